import { runningTotals } from '../../linalg/sparse/block-matrix.js';

/** u, v, w, βx and βy. A point at the height z moves by (u + z βx, v + z βy, w). */
export const FIELDS = 5;
export const [U, V, W, BETA_X, BETA_Y] = [0, 1, 2, 3, 4];

export const ALL_FREE: readonly number[][] = [U, V, W, BETA_X, BETA_Y].map((field, _, all) =>
  all.map((other) => Number(other === field)),
);

/** The unknowns that the supports leave. Those of one function are a node of the matrices. */
export class Freedoms {
  /** For each function, its node, or −1 if it is held wholly. */
  readonly nodeOf: Int32Array;
  /** See `BlockPattern`. */
  readonly offsets: Int32Array;
  readonly count: number;

  /** For each function, the orthonormal combinations of its fields that are free. */
  constructor(readonly axes: readonly (readonly number[][])[]) {
    let nodes = 0;
    this.nodeOf = Int32Array.from(axes, ({ length }) => (length > 0 ? nodes++ : -1));
    this.offsets = runningTotals(axes.map(({ length }) => length).filter((length) => length > 0));
    this.count = this.offsets[nodes];
  }

  /** From the unknowns to all fields of all functions. */
  expand(unknowns: ArrayLike<number>): Float64Array {
    const fields = new Float64Array(FIELDS * this.axes.length);
    let unknown = 0;
    this.axes.forEach((own, k) => {
      for (const axis of own) {
        for (let i = 0; i < FIELDS; i++) fields[FIELDS * k + i] += axis[i] * unknowns[unknown];
        unknown++;
      }
    });
    return fields;
  }
}
