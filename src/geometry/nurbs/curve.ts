import { placed, type Placement } from '../placement.js';
import type { Bezier } from './bezier.js';

/** A NURBS curve in the plane (Piegl and Tiller, 1997), which starts and ends at a control point. */
export interface NurbsCurve {
  degree: number;
  /** Ascending; degree + 1 more than the points. The first and the last come degree + 1 times, others up to degree times. */
  knots: number[];
  points: number[][];
  /** Positive. */
  weights: number[];
}

export const planeDistance = (one: ArrayLike<number>, other: ArrayLike<number>): number =>
  Math.hypot(one[0] - other[0], one[1] - other[1]);

/** Whole numbers from 0. */
export const uniformKnots = (count: number, degree: number): number[] =>
  Array.from({ length: count + degree + 1 }, (_, k) => Math.max(0, Math.min(k, count) - degree));

const homogeneous = ({ points, weights }: NurbsCurve, k: number): number[] => [
  weights[k] * points[k][0],
  weights[k] * points[k][1],
  weights[k],
];

const between = (one: number[], other: number[], share: number): number[] =>
  one.map((x, k) => x + share * (other[k] - x));

/** De Boor's scheme on one span, with a parameter of its own for each step. */
function blossom(curve: NurbsCurve, span: number, parameterOf: (step: number) => number): number[] {
  const { degree, knots } = curve;
  const first = span - degree;
  const rows = Array.from({ length: degree + 1 }, (_, j) => homogeneous(curve, first + j));
  for (let step = 1; step <= degree; step++) {
    for (let j = degree; j >= step; j--) {
      const [low, high] = [knots[first + j], knots[span + j + 1 - step]];
      rows[j] = between(rows[j - 1], rows[j], (parameterOf(step) - low) / (high - low));
    }
  }
  return rows[degree];
}

function arcOf(curve: NurbsCurve, span: number): Bezier {
  const arc = new Float64Array(3 * (curve.degree + 1));
  for (let j = 0; j <= curve.degree; j++)
    arc.set(
      blossom(curve, span, (step) => curve.knots[step <= j ? span + 1 : span]),
      3 * j,
    );
  return arc;
}

/** One arc for each span between distinct knots. */
export function arcsOf(curve: NurbsCurve): Bezier[] {
  const { degree, knots, points } = curve;
  return points.flatMap((_, span) =>
    span >= degree && knots[span] < knots[span + 1] ? [arcOf(curve, span)] : [],
  );
}

export const lineBetween = (from: number[], to: number[]): NurbsCurve => ({
  degree: 1,
  knots: [0, 0, 1, 1],
  points: [from, to],
  weights: [1, 1],
});

/** In four quarters, from the end of the first half-axis towards that of the second. */
export function ellipseOf(center: readonly number[], [first, second]: readonly number[][]): NurbsCurve {
  const steps = [1, 1, 0, -1, -1, -1, 0, 1, 1];
  return {
    degree: 2,
    knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4],
    points: steps.map((step, k) =>
      [0, 1].map((axis) => center[axis] + step * first[axis] + steps[(k + 6) % 8] * second[axis]),
    ),
    weights: steps.map((_, k) => (k % 2 === 0 ? 1 : Math.SQRT1_2)),
  };
}

export const placedCurve = (placement: Placement, curve: NurbsCurve): NurbsCurve => ({
  ...curve,
  points: curve.points.map((point) => placed(placement, point).slice(0, 2)),
});
