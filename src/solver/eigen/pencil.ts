import type { Communicator } from '../../comm/communicator.js';

/**
 * The problem B x = θ A x, whose largest θ are wanted. A is positive definite, and B only symmetric. For vibration
 * A = K + s M and B = M, so that ω² = 1/θ − s; for buckling A = K, and the load factor is 1/θ.
 *
 * On several ranks every call is collective. A displacement then has the same value at all holders of an unknown, and a force is
 * split among them, so that the ranks' plain products of the two add up to the work.
 */
export interface Pencil {
  readonly comm: Communicator;
  /** This rank's share of the diagonal of A, which is as long as its vectors. */
  readonly diagonal: Float64Array;
  /** A x. */
  stiffnessTimes(x: Float64Array): Float64Array;
  /** B x. */
  massTimes(x: Float64Array): Float64Array;
  /** A⁻¹ f of each, with the supports at 0. A few digits are enough: errors slow the search but do not enter its answer. */
  solve(forces: readonly Float64Array[]): Float64Array[];
  /** Rids a displacement, in place, of what breaks the supports or differs between its holders. */
  conform(x: Float64Array): void;
  /** How many θ exceed a positive bound, if the inertia of A − B / bound is to be had; NaN if it broke down. */
  countAbove?: (bound: number) => number;
}

/** Vectors of `length` values as one block, stored by rows. They start at `first`. */
export function asRows(
  vectors: readonly Float64Array[],
  first = 0,
  length = vectors[0].length,
): Float64Array {
  const width = vectors.length;
  const rows = new Float64Array(length * width);
  vectors.forEach((vector, c) => {
    for (let k = 0; k < length; k++) rows[k * width + c] = vector[first + k];
  });
  return rows;
}

/** The reverse of `asRows`. */
export function copyRows(rows: Float64Array, vectors: readonly Float64Array[], first = 0): void {
  const width = vectors.length;
  vectors.forEach((vector, c) => {
    for (let k = 0; k * width < rows.length; k++) vector[first + k] = rows[k * width + c];
  });
}
