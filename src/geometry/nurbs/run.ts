import { type Box, BoxTree, emptyBox, includePoint, widened } from '../box-tree.js';
import type { LevelSet } from '../level-set.js';
import { arcAt, type Bezier, degreeOf, partOfArc } from './bezier.js';
import { meetLine, type Segment, segmentLength } from './crossings.js';
import { arcsOf, type NurbsCurve, planeDistance } from './curve.js';
import { Path } from './path.js';

/** In radians: a joint that turns by more is a corner. */
const KINK = 0.01;
/** Arcs are halved for searches until their control polygons turn by no more than this. */
const FLAT = 0.2;
const MOST_HALVINGS = 10;
/** In an arc's parameter. Arcs overlap by this much, so that no crossing is lost at a joint. */
const OVERLAP = 1e-9;

const at = new Float64Array(4);

const controlPoint = (arc: Bezier, k: number): number[] => [
  arc[3 * k] / arc[3 * k + 2],
  arc[3 * k + 1] / arc[3 * k + 2],
];

/** The angle from one direction to another, anticlockwise. */
export const angleBetween = ([x, y]: Iterable<number>, [u, v]: Iterable<number>): number =>
  Math.atan2(x * v - y * u, x * u + y * v);

/** The arc itself turns by no more. */
function turnOf(arc: Bezier): number {
  const points = Array.from({ length: degreeOf(arc) + 1 }, (_, k) => controlPoint(arc, k));
  const legs = points.slice(1).map(([x, y], k) => [x - points[k][0], y - points[k][1]]);
  return legs.slice(1).reduce((total, leg, k) => total + Math.abs(angleBetween(legs[k], leg)), 0);
}

/** A nearly straight part of a run, between two of its parameters. */
interface Flat {
  arc: Bezier;
  from: number;
  to: number;
}

function flatsOf(arc: Bezier, from: number, to: number, halvings = 0): Flat[] {
  if (halvings === MOST_HALVINGS || turnOf(arc) <= FLAT) return [{ arc, from, to }];
  const middle = (from + to) / 2;
  return [
    ...flatsOf(partOfArc(arc, 0, 0.5), from, middle, halvings + 1),
    ...flatsOf(partOfArc(arc, 0.5, 1), middle, to, halvings + 1),
  ];
}

function boxOfArc(arc: Bezier): Box {
  const box = emptyBox();
  for (let k = 0; k < arc.length; k += 3) includePoint(box, arc[k] / arc[k + 2], arc[k + 1] / arc[k + 2], 0);
  return box;
}

/** The parameter of a flat arc's point that is nearest to a place, by false position with the Illinois rule. */
function footOn(arc: Bezier, point: ArrayLike<number>): number {
  const receding = (t: number): number => {
    arcAt(arc, t, at);
    return (at[0] - point[0]) * at[2] + (at[1] - point[1]) * at[3];
  };
  let [before, slopeBefore, last, slopeLast] = [0, receding(0), 1, receding(1)];
  if (slopeBefore >= 0 || slopeLast <= 0)
    return planeDistance(arcAt(arc, 0, at), point) <= planeDistance(arcAt(arc, 1, at), point) ? 0 : 1;
  for (let iteration = 0; iteration < 40 && Math.abs(last - before) > 1e-14; iteration++) {
    const t = last - (slopeLast * (last - before)) / (slopeLast - slopeBefore);
    if (Math.abs(t - last) < 1e-14) return t;
    const slope = receding(t);
    if (slope < 0 === slopeLast < 0) slopeBefore /= 2;
    else [before, slopeBefore] = [last, slopeLast];
    [last, slopeLast] = [t, slope];
  }
  return last;
}

/** A stretch of curves with no corner, ready for searches. As a level set it is negative to its left. */
export class Run implements LevelSet {
  readonly flats: Flat[];
  readonly isStraight: boolean;
  /** It ends where it starts, perhaps in a corner. */
  readonly isLoop: boolean;
  private readonly tree: BoxTree;

  constructor(readonly path: Path) {
    this.flats = path.arcs.flatMap((arc, k) => flatsOf(arc, path.breaks[k], path.breaks[k + 1]));
    this.tree = new BoxTree(this.flats.map(({ arc }) => boxOfArc(arc)));
    this.isStraight = path.arcs.length === 1 && isLine(path.arcs[0]);
    const { box } = this;
    this.isLoop = planeDistance(path.at(0), path.at(1)) <= 1e-9 * planeDistance(box, box.subarray(3));
  }

  get box(): Box {
    return this.tree.box;
  }

  /** False only if it misses the box. */
  touches(box: Box): boolean {
    return this.tree.some(box, () => true);
  }

  /** The distance is infinite if no point is within `reach`. */
  nearest(point: Float64Array, reach = Infinity): { t: number; distance: number } {
    const best = { t: 0, distance: Infinity };
    const distanceTo = (k: number): number => {
      const { arc, from, to } = this.flats[k];
      const foot = footOn(arc, point);
      const distance = planeDistance(arcAt(arc, foot, at), point);
      if (distance < Math.min(best.distance, reach))
        Object.assign(best, { t: (1 - foot) * from + foot * to, distance });
      return distance;
    };
    this.tree.nearest(point, distanceTo, reach);
    return best;
  }

  /** The height over the tangent at the nearest point. */
  value(point: Float64Array): number {
    const [x, y, dx, dy] = this.path.at(this.nearest(point).t, at);
    return ((point[0] - x) * dy - (point[1] - y) * dx) / (Math.hypot(dx, dy) || 1);
  }

  gradient(point: Float64Array, out: Float64Array): void {
    const [, , dx, dy] = this.path.at(this.nearest(point).t, at);
    const speed = Math.hypot(dx, dy) || 1;
    out.set([dy / speed, -dx / speed, 0]);
  }

  /** How far along a segment it crosses it, ascending. Places within `tolerance` of each other count once. */
  crossings(segment: Segment, tolerance: number): number[] {
    const box = emptyBox();
    for (const end of [0, 2]) includePoint(box, segment[end], segment[end + 1], 0);
    const apart = tolerance / segmentLength(segment);
    return this.tree
      .meeting(widened(box, tolerance))
      .flatMap((k) => meetLine(this.flats[k].arc, segment, -OVERLAP, 1 + OVERLAP).crossings)
      .flatMap(({ along }) => (along > 0 && along < 1 ? [along] : []))
      .sort((a, b) => a - b)
      .filter((along, k, all) => k === 0 || along - all[k - 1] > apart);
  }
}

const isLine = (arc: Bezier): boolean => turnOf(arc) < 1e-12;

const goesOn = (one: Bezier, other: Bezier): boolean =>
  Math.abs(angleBetween(arcAt(one, 1).subarray(2), arcAt(other, 0).subarray(2))) <= KINK;

/** Whether there is a corner where one run follows another. */
export const meetInCorner = ({ path: { arcs } }: Run, { path: other }: Run): boolean =>
  !goesOn(arcs[arcs.length - 1], other.arcs[0]);

/** Corners near enough to a closed outline of runs to stand for it, in its order. */
export const polygonOf = (runs: readonly Run[]): number[][] =>
  runs.flatMap(({ flats }) => flats.map(({ arc }) => controlPoint(arc, 0)));

/** Splits a curve at its corners, and at both ends of each straight span. */
export function runsOf(curve: NurbsCurve): Run[] {
  const arcs = arcsOf(curve);
  const knots = [...new Set(curve.knots)];
  const isFirst = (arc: Bezier, k: number): boolean =>
    k === 0 || isLine(arc) || isLine(arcs[k - 1]) || !goesOn(arcs[k - 1], arc);
  const starts = arcs.flatMap((arc, k) => (isFirst(arc, k) ? [k] : []));
  return starts.map((first, run) => {
    const own = arcs.slice(first, starts[run + 1]);
    const spans = own.map((_, k) => knots[first + k + 1] - knots[first + k]);
    return new Run(new Path(own, spans));
  });
}
