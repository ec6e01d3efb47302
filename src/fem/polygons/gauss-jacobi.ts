import type { LineRule } from '../quadrature.js';

/** The Gauss rule on [0, 1] for the weight t^power, with power above −1. Its weights sum to 1 / (1 + power). */
export function gaussJacobi(count: number, power: number): LineRule {
  // The orthonormal polynomials obey link(k + 1) pₖ₊₁ = (t − middle(k)) pₖ − link(k) pₖ₋₁.
  const middle = (k: number): number =>
    k === 0 ? (power + 1) / (power + 2) : (1 + power ** 2 / ((2 * k + power) * (2 * k + power + 2))) / 2;
  const link = (k: number): number =>
    k === 0 ? 0 : (k * (k + power)) / ((2 * k + power) * Math.sqrt((2 * k + power) ** 2 - 1));
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    // From the left, Newton's method finds the least root that has not been divided out.
    for (let step = 1, round = 0; Math.abs(step) > 1e-15 && round < 100; round++) {
      let [previous, value, previousSlope, slope, squares] = [0, Math.sqrt(1 + power), 0, 0, 0];
      for (let k = 0; k < count; k++) {
        const [offset, down, up] = [points[i] - middle(k), link(k), link(k + 1)];
        squares += value * value;
        [previousSlope, slope] = [slope, (value + offset * slope - down * previousSlope) / up];
        [previous, value] = [value, (offset * value - down * previous) / up];
      }
      for (let j = 0; j < i; j++) slope -= value / (points[i] - points[j]);
      step = value / slope;
      points[i] -= step;
      weights[i] = 1 / squares;
    }
  }
  return { points, weights };
}
