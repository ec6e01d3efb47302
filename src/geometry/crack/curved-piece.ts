import { type Box, boxesMeet, widened } from '../box-tree.js';
import { arcAt } from '../nurbs/bezier.js';
import { planeDistance } from '../nurbs/curve.js';
import { angleBetween, type Run } from '../nurbs/run.js';
import { RunFeature } from '../solid/curve-surface.js';
import { minus } from '../vectors.js';

const SAMPLES = 8;
/** In a sampling segment's length: how far its ends and its middle may be from the curve. */
const SAMPLE = { end: 1e-7, middle: 0.25 };
/** In the finest spacing. */
const SMALL = 3;
/** In the coarsest spacing, the least radius that chords follow. In a tighter bend a whole element may lie on the curve. */
const TIGHT = 1.5;

/** A curved run of a crack in the plane. The mesh follows it by one chord in each element. */
export class CurvedPiece extends RunFeature {
  readonly box: Box;

  constructor(run: Run, tolerance: number) {
    super(run, tolerance);
    this.box = widened(run.box, tolerance);
  }

  /** Whether an edge between two of its points is a chord, and no short cut between distant parts of it. */
  spans(one: Float64Array, other: Float64Array): boolean {
    const { run } = this;
    const middle = one.map((x, axis) => (x + other[axis]) / 2);
    const length = planeDistance(one, other);
    const [low, high] = [one, other].map((point) => run.nearest(point).t).sort((a, b) => a - b);
    const staysNear = (from: number, to: number): boolean => {
      for (let k = 1; k < SAMPLES; k++)
        if (planeDistance(run.path.at((from + ((to - from) * k) / SAMPLES) % 1), middle) > length)
          return false;
      return true;
    };
    return staysNear(low, high) || (run.isLoop && staysNear(high, low + 1));
  }
}

/** Whether a segment, by its ends, is one of those that stand for a run. */
export function isSampledBy(run: Run, [one, other]: number[][]): boolean {
  const length = planeDistance(one, other);
  const isWithin = (share: number, reach: number): boolean =>
    run.nearest(
      Float64Array.from(one, (x, axis) => x + share * (other[axis] - x)),
      reach * length,
    ).distance < Infinity;
  return isWithin(0, SAMPLE.end) && isWithin(1, SAMPLE.end) && isWithin(0.5, SAMPLE.middle);
}

/** Its ends. One that may fit into an element has its middle too, or it could not open. */
export function cornersOf({ path, box }: Run, spacing: number): number[][] {
  const isSmall = planeDistance(box, box.subarray(3)) < SMALL * spacing;
  return (isSmall ? [0, 0.5, 1] : [0, 1]).map((t) => [...path.at(t).subarray(0, 2), 0]);
}

/** A run that does not is cut by the segments that sample it. */
export const suitsChords = ({ isStraight, flats }: Run, coarsest: number): boolean =>
  !isStraight &&
  flats.every(({ arc }) => {
    const [start, end] = [arcAt(arc, 0), arcAt(arc, 1)];
    return (
      TIGHT * coarsest * Math.abs(angleBetween(start.subarray(2), end.subarray(2))) <=
      planeDistance(start, end)
    );
  });

/** The places where a run passes from one side to the other of a second one, which is moved. */
export function crossingsOf(run: Run, other: Run, move: readonly number[]): number[][] {
  if (
    !boxesMeet(
      run.box,
      other.box.map((bound, k) => bound + move[k % 3]),
    )
  )
    return [];
  const placeAt = (t: number): number[] => [...run.path.at(t).subarray(0, 2), 0];
  const seenAt = (t: number): Float64Array => Float64Array.from(minus(placeAt(t), move));
  const isLeft = (t: number): boolean => other.value(seenAt(t)) < 0;
  const size = planeDistance(run.box, run.box.subarray(3));
  return run.flats.flatMap(({ from, to }) =>
    Array.from({ length: SAMPLES }, (_, k) => {
      let [low, high] = [k, k + 1].map((step) => from + ((to - from) * step) / SAMPLES);
      const startsLeft = isLeft(low);
      if (startsLeft === isLeft(high)) return [];
      for (let step = 0; step < 45; step++) {
        if (isLeft((low + high) / 2) === startsLeft) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      return other.nearest(seenAt(low)).distance < 1e-9 * size ? [placeAt(low)] : [];
    }).flat(),
  );
}
