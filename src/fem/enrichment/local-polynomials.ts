import { ordersUpTo } from '../hierarchic/simplex-basis.js';
import type { LocalFunctions } from './partition-of-unity.js';

/** The monomials but 1, up to a degree along each axis, and up to the highest of those in all. */
export class LocalPolynomials {
  readonly count: number;
  /** Three a monomial. */
  private readonly exponents: Int32Array;
  /** Of one coordinate, at [axis * stride + exponent]. */
  private readonly powers: Float64Array;
  private readonly slopes: Float64Array;
  private readonly stride: number;

  /** `period` has 0 for an axis that is not periodic. */
  constructor(
    private readonly degrees: readonly number[],
    private readonly period: readonly number[],
  ) {
    const highest = Math.max(...degrees);
    const exponents = ordersUpTo(degrees.length, highest)
      .slice(1)
      .filter((list) => list.every((exponent, axis) => exponent <= degrees[axis]));
    this.count = exponents.length;
    this.stride = highest + 1;
    this.exponents = Int32Array.from(exponents.flatMap(([x, y, z = 0]) => [x, y, z]));
    this.powers = new Float64Array(3 * this.stride).fill(1);
    this.slopes = new Float64Array(3 * this.stride);
  }

  /** Those of (x − centre) / size, or nothing if there are none. */
  about(centre: readonly number[], sizes: readonly number[]): LocalFunctions[] {
    const { count, exponents, powers, slopes, stride, degrees, period } = this;
    const dimension = degrees.length;
    const evaluate: LocalFunctions['evaluate'] = (_, position, values, gradients) => {
      for (let axis = 0; axis < dimension; axis++) {
        let offset = position[axis] - centre[axis];
        if (period[axis] > 0) offset -= period[axis] * Math.round(offset / period[axis]);
        for (let n = 1, at = axis * stride + 1; n <= degrees[axis]; n++, at++) {
          const lower = powers[at - 1] / sizes[axis];
          slopes[at] = n * lower;
          powers[at] = offset * lower;
        }
      }
      for (let f = 0; f < count; f++) {
        const x = exponents[3 * f];
        const y = exponents[3 * f + 1] + stride;
        const z = exponents[3 * f + 2] + 2 * stride;
        values[f] = powers[x] * powers[y] * powers[z];
        gradients[f * dimension] = slopes[x] * powers[y] * powers[z];
        gradients[f * dimension + 1] = powers[x] * slopes[y] * powers[z];
        if (dimension === 3) gradients[f * dimension + 2] = powers[x] * powers[y] * slopes[z];
      }
    };
    return count > 0 ? [{ label: 0, count, evaluate }] : [];
  }
}
