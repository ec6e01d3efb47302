import { boxesOf, widened, type Box } from '../../../geometry/box-tree.js';
import { framed, frontLength, stationAt } from '../../../geometry/crack/stations.js';
import type { Front, Station } from '../../../geometry/crack/types.js';
import { cross, dot, minus, plus, unit } from '../../../geometry/vectors.js';
import { range } from '../../../support/numbers.js';

/** Where the sections of a tube come near to meeting, their distance is taken as no less than this share. */
const LEAST_STRETCH = 0.1;

/** Corners of the front, and more between them, with tangents that are averaged over twice the `span`. */
function sectionsOf(front: Front, span: number): Station[] {
  const length = frontLength(front);
  if (length === 0) return front.stations;
  const corners = [...front.stations.map(({ along }) => along), ...(front.isClosed ? [length] : [])];
  const places = corners.flatMap((along, k) => {
    const gap = k > 0 ? along - corners[k - 1] : 0;
    const count = k > 0 ? Math.ceil(gap / span) : 1;
    return Array.from({ length: count }, (_, step) => along - (gap * (count - 1 - step)) / count);
  });
  return places.map((along) => {
    const { at, tangent, normal } = stationAt(front, along);
    const reach = Math.min(span, front.isClosed ? length / 8 : Math.min(along, length - along));
    const chord = minus(stationAt(front, along + reach).at, stationAt(front, along - reach).at);
    return framed(at, reach > 1e-6 * span ? unit(chord) : tangent, normal, along);
  });
}

/** The angular rate at which one frame turns into the next, on their own axes. */
function turnBetween(one: Station, other: Station): number[] {
  const axes = ['ahead', 'normal', 'tangent'] as const;
  const twice = axes.reduce((total, axis) => plus(total, cross(one[axis], other[axis])), [0, 0, 0]);
  return axes.map((axis) => dot(twice, one[axis]) / (2 * (other.along - one.along)));
}

const STRAIGHT = [0, 0, 0];

/**
 * Coordinates round a front: the distance along it, and x and y in the section there. The frame turns without jumps,
 * even on a polyline. `locate` fills the fields.
 */
export class Tube {
  /** Rows: ahead, normal and tangent. */
  readonly frame = new Float64Array(9);
  x = 0;
  y = 0;
  along = 0;
  /** The frame's rate of turning along the front, on its own axes. */
  turn = STRAIGHT;
  /** The length of a fibre through the point, over that of the front. */
  stretch = 1;
  readonly box: Box;
  private readonly sections: Station[];
  private readonly turns: number[][];
  private side = 0;

  /** The tip of an axisymmetric part is a ring round the y axis. */
  constructor(
    readonly front: Front,
    readonly radius: number,
    isAxisymmetric: boolean,
  ) {
    const sections = (this.sections = sectionsOf(front, radius / 2));
    this.turns = sections.slice(1).map((section, k) => turnBetween(sections[k], section));
    const points = Float64Array.from(sections.flatMap(({ at }) => at));
    this.box = widened(boxesOf(points, range(sections.length), sections.length), radius);
    const [{ at, ahead, normal, tangent }] = sections;
    this.frame.set([...ahead, ...normal, ...tangent]);
    if (isAxisymmetric) this.turn = [-ahead[1] / at[0], -normal[1] / at[0], 0];
  }

  /** Starts the next search near this distance along the front. */
  startAt(along: number): void {
    this.side = Math.max(
      this.turns.findLastIndex((_, k) => this.sections[k].along <= along),
      0,
    );
  }

  locate(point: ArrayLike<number>): void {
    const { frame, sections } = this;
    const share = sections.length > 1 ? this.sectionThrough(point) : 0;
    const from = sections[this.side].at;
    const to = (sections[this.side + 1] ?? sections[0]).at;
    this.x = this.y = 0;
    for (let k = 0; k < 3; k++) {
      const offset = point[k] - from[k] - share * (to[k] - from[k]);
      this.x += offset * frame[k];
      this.y += offset * frame[3 + k];
    }
    this.stretch = Math.max(1 + this.turn[0] * this.y - this.turn[1] * this.x, LEAST_STRETCH);
  }

  /** Walks to the side whose end sections have the point between them. It sets the frame, and returns the share. */
  private sectionThrough(point: ArrayLike<number>): number {
    const { sections, frame } = this;
    const count = this.turns.length;
    let [past, short] = [0, 0];
    for (let step = 0; step <= count; step++) {
      past = heightOver(sections[this.side], point);
      short = -heightOver(sections[this.side + 1], point);
      const next = this.side + (past < 0 ? -1 : short < 0 ? 1 : 0);
      const isOff = next < 0 || next === count;
      if (next === this.side || step === count || (isOff && !this.front.isClosed)) break;
      this.side = (next + count) % count;
    }
    const one = sections[this.side];
    const other = sections[this.side + 1];
    const share = past <= 0 ? 0 : short <= 0 ? 1 : past / (past + short);
    this.along = one.along + share * (other.along - one.along);
    this.turn = past < 0 || short < 0 ? STRAIGHT : this.turns[this.side];
    for (let k = 0; k < 3; k++) {
      frame[3 + k] = one.normal[k] + share * (other.normal[k] - one.normal[k]);
      frame[6 + k] = one.tangent[k] + share * (other.tangent[k] - one.tangent[k]);
    }
    setUnitCross(frame, 0);
    setUnitCross(frame, 1);
    setUnitCross(frame, 2);
    return share;
  }
}

const heightOver = ({ at, tangent }: Station, point: ArrayLike<number>): number =>
  (point[0] - at[0]) * tangent[0] + (point[1] - at[1]) * tangent[1] + (point[2] - at[2]) * tangent[2];

/** Makes one row of a frame from the two that follow it. */
function setUnitCross(frame: Float64Array, row: number): void {
  const a = 3 * ((row + 1) % 3);
  const b = 3 * ((row + 2) % 3);
  const x = frame[a + 1] * frame[b + 2] - frame[a + 2] * frame[b + 1];
  const y = frame[a + 2] * frame[b] - frame[a] * frame[b + 2];
  const z = frame[a] * frame[b + 1] - frame[a + 1] * frame[b];
  const length = Math.sqrt(x * x + y * y + z * z);
  frame[3 * row] = x / length;
  frame[3 * row + 1] = y / length;
  frame[3 * row + 2] = z / length;
}
