import { sum } from '../../support/numbers.js';
import { LineKernels } from './line-modes.js';

/** A vertex, edge, face or interior of a simplex. */
export interface SimplexPlace {
  /** Rising. */
  corners: number[];
  /** For each of its modes, the order of a kernel towards each corner after the first. */
  orders: number[][];
}

/** All lists of `length` whole numbers whose sum is at most `most`, by rising sum. */
export function ordersUpTo(length: number, most: number): number[][] {
  let lists: number[][] = most < 0 ? [] : [[]];
  for (let k = 0; k < length; k++)
    lists = lists.flatMap((list) => Array.from({ length: most - sum(list) + 1 }, (_, n) => [...list, n]));
  return lists.sort((a, b) => sum(a) - sum(b));
}

/**
 * All polynomials of some degree on a triangle or tetrahedron, as modes of its places (Szabó and Babuška, 1991).
 * With barycentric coordinates λ, a mode of the corners a, b, c… is λ_a · λ_b ψ(λ_b − λ_a) · λ_c ψ(λ_c − λ_a)….
 * Along an edge these are the line's modes. Neighbours agree on a place if they list its corners in the same order.
 */
export class SimplexBasis {
  /** Those that have modes: the vertices, the edges, the faces and the interior, in this order. */
  readonly places: SimplexPlace[];
  readonly size: number;
  /** At [a * corners + b], for a < b. */
  private readonly kernels: LineKernels[];
  /** For each mode: its first corner, the number of the others, and each of those with its order. */
  private readonly recipes: Int32Array;

  constructor(
    readonly dimension: number,
    readonly degree: number,
  ) {
    const all = Array.from({ length: dimension + 1 }, (_, corner) => corner);
    this.places = Array.from({ length: 2 ** all.length - 1 }, (_, k) => all.filter((a) => ((k + 1) >> a) & 1))
      .map((corners) => ({ corners, orders: ordersUpTo(corners.length - 1, degree - corners.length) }))
      .filter(({ orders }) => orders.length > 0)
      .sort((a, b) => a.corners.length - b.corners.length);
    this.size = sum(this.places.map(({ orders }) => orders.length));
    this.kernels = Array.from({ length: all.length ** 2 }, () => new LineKernels(degree - 1));
    this.recipes = Int32Array.from(
      this.places.flatMap(({ corners: [first, ...others], orders }) =>
        orders.flatMap((order) => [first, others.length, ...others.flatMap((b, k) => [b, order[k]])]),
      ),
    );
  }

  /** From the barycentric coordinates and their gradients. All gradients lie at [number * dimension + axis]. */
  at(hats: Float64Array, hatGradients: Float64Array, values: Float64Array, gradients: Float64Array): void {
    const { dimension, kernels, recipes } = this;
    const corners = dimension + 1;
    for (let a = 0; a < corners; a++)
      for (let b = a + 1; b < corners; b++) kernels[a * corners + b].at(hats[b] - hats[a]);
    for (let mode = 0, next = 0; mode < this.size; mode++) {
      const a = recipes[next++];
      const at = mode * dimension;
      let value = hats[a];
      for (let k = 0; k < dimension; k++) gradients[at + k] = hatGradients[a * dimension + k];
      for (let left = recipes[next++]; left > 0; left--) {
        const b = recipes[next++];
        const order = recipes[next++];
        const kernel = kernels[a * corners + b];
        const factor = hats[b] * kernel.values[order];
        const byA = -value * hats[b] * kernel.slopes[order];
        const byB = value * kernel.values[order] - byA;
        for (let k = 0; k < dimension; k++) {
          gradients[at + k] =
            factor * gradients[at + k] +
            byA * hatGradients[a * dimension + k] +
            byB * hatGradients[b * dimension + k];
        }
        value *= factor;
      }
      values[mode] = value;
    }
  }
}
