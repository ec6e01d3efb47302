import type { Segment } from '../../geometry/nurbs/crossings.js';

// `points` has two coordinates a vertex.

export const segmentOf = (points: ArrayLike<number>, a: number, b: number): Segment => [
  points[2 * a],
  points[2 * a + 1],
  points[2 * b],
  points[2 * b + 1],
];

export const doubleArea = (points: ArrayLike<number>, a: number, b: number, c: number): number =>
  (points[2 * b] - points[2 * a]) * (points[2 * c + 1] - points[2 * a + 1]) -
  (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * c] - points[2 * a]);

export const centreOf = (points: ArrayLike<number>, [a, b, c]: readonly number[]): number[] =>
  [0, 1].map((axis) => (points[2 * a + axis] + points[2 * b + axis] + points[2 * c + axis]) / 3);

export const pairKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
