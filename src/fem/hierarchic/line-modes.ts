import { Matrix } from '../../linalg/dense/matrix.js';

// The reference line runs from 0 to 1, as for all elements, and ξ = 2t − 1.

/** out[k] ← P_k(ξ), for as many as it holds. */
export function legendreAt(t: number, out: Float64Array): Float64Array {
  const xi = 2 * t - 1;
  out[0] = 1;
  if (out.length > 1) out[1] = xi;
  for (let k = 2; k < out.length; k++) out[k] = ((2 * k - 1) * xi * out[k - 1] - (k - 1) * out[k - 2]) / k;
  return out;
}

/**
 * The modes of a line up to some degree (Szabó and Babuška, 1991): 1 − t and t, and then the integrated Legendre
 * polynomials φ_j = (P_j − P_{j−2}) / √(4j − 2). Those vanish at both ends, and their slopes by ξ are orthonormal.
 * A higher degree adds modes and changes none.
 */
export class LineModes {
  /** At the last point. The slopes are by t. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly legendre: Float64Array;

  constructor(readonly degree: number) {
    [this.values, this.slopes, this.legendre] = [0, 1, 2].map(() => new Float64Array(degree + 1));
    this.slopes.set([-1, 1]);
  }

  at(t: number): this {
    const { values, slopes, legendre } = this;
    legendreAt(t, legendre);
    values[0] = 1 - t;
    values[1] = t;
    for (let j = 2; j < values.length; j++) {
      const norm = Math.sqrt(4 * j - 2);
      values[j] = (legendre[j] - legendre[j - 2]) / norm;
      slopes[j] = norm * legendre[j - 1];
    }
    return this;
  }
}

/** The modes φ_{n+2} with their zeros at the ends divided out: φ_{n+2} = t (1 − t) ψ_n, where ψ_n is a multiple of P′_{n+1}. */
export class LineKernels {
  /** At the last point. The slopes are by ξ. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly norms: Float64Array;

  constructor(count: number) {
    [this.values, this.slopes] = [0, 1].map(() => new Float64Array(count));
    this.norms = this.values.map((_, n) => (-2 * Math.sqrt(4 * n + 6)) / ((n + 2) * (n + 1)));
  }

  at(xi: number): void {
    const { values, slopes, norms } = this;
    for (let n = 0, value = 1, slope = 0, before = 0, slopeBefore = 0; n < values.length; n++) {
      values[n] = norms[n] * value;
      slopes[n] = norms[n] * slope;
      const next = ((2 * n + 3) * xi * value - (n + 2) * before) / (n + 1);
      const nextSlope = ((2 * n + 3) * (xi * slope + value) - (n + 2) * slopeBefore) / (n + 1);
      before = value;
      slopeBefore = slope;
      value = next;
      slope = nextSlope;
    }
  }
}

/** A row for each point, and a column for each mode. */
export interface LineTable {
  values: Matrix;
  slopes: Matrix;
}

export function tabulateModes(degree: number, points: ArrayLike<number>): LineTable {
  const line = new LineModes(degree);
  const [values, slopes] = [0, 1].map(() => new Matrix(points.length, degree + 1));
  for (let q = 0; q < points.length; q++) {
    line.at(points[q]);
    for (let j = 0; j <= degree; j++) {
      values.set(q, j, line.values[j]);
      slopes.set(q, j, line.slopes[j]);
    }
  }
  return { values, slopes };
}
