import { denseKernel } from '../../linalg/dense/index.js';
import type { Eigenpairs } from '../../linalg/dense/kernel.js';
import { Matrix } from '../../linalg/dense/matrix.js';
import { addScaled, innerProduct } from '../../linalg/rows.js';
import { SolveError } from '../../support/errors.js';
import type { Pencil } from './pencil.js';

/** A vector that keeps less than this share of its squared length adds nothing but rounding. */
const DEPENDENT = 1e-24;
const MOST_PASSES = 4;

function combination(vectors: readonly Float64Array[], weights: Float64Array): Float64Array {
  const total = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => addScaled(weights[k], vector, total));
  return total;
}

/** A basis V with Vᵀ A V = I, its products with A and B, and the small matrix Vᵀ B V. Calls are collective. */
export class Subspace {
  vectors: Float64Array[] = [];
  private stiffnessForces: Float64Array[] = [];
  private massForces: Float64Array[] = [];
  /** The rows of the lower triangle. */
  private projected: Float64Array[] = [];

  constructor(private readonly pencil: Pencil) {}

  get size(): number {
    return this.vectors.length;
  }

  /** The work of each force along x. */
  works(forces: readonly Float64Array[], x: Float64Array): Float64Array {
    const works = Float64Array.from(forces, (force) => innerProduct(force, x));
    this.pencil.comm.allReduce(works, 'sum');
    return works;
  }

  /** Takes from x, in place, its part within the subspace, and returns the squared length of that part. */
  project(x: Float64Array): number {
    const parts = this.works(this.stiffnessForces, x);
    this.vectors.forEach((vector, k) => addScaled(-parts[k], vector, x));
    return innerProduct(parts, parts);
  }

  /** Widens the subspace by x, which it keeps and changes, unless x lies within it. */
  add(x: Float64Array): void {
    const { pencil } = this;
    const within = this.project(x);
    for (let pass = 1; pass < MOST_PASSES; pass++) {
      const left = this.project(x);
      pencil.conform(x);
      const force = pencil.stiffnessTimes(x);
      const [square] = this.works([force], x);
      if (!(square > DEPENDENT * within)) return;
      if (left > square) continue;
      const scale = 1 / Math.sqrt(square);
      for (const vector of [x, force]) for (let k = 0; k < x.length; k++) vector[k] *= scale;
      this.vectors.push(x);
      this.stiffnessForces.push(force);
      this.massForces.push(pencil.massTimes(x));
      this.projected.push(this.works(this.massForces, x));
      return;
    }
  }

  /** The best θ that the subspace holds, descending, with their weights on the basis. */
  ritzPairs(): Eigenpairs {
    const { comm } = this.pencil;
    const { size } = this;
    const small = new Matrix(size, size);
    this.projected.forEach((row, i) => row.forEach((value, j) => small.set(i, j, value)));
    if (!small.data.every(Number.isFinite))
      throw new SolveError('The search for modes met numbers that are out of range. Try other units.');
    const pairs = { values: new Float64Array(size), vectors: new Matrix(size, size) };
    // One rank decides, as two machines might choose different vectors for a repeated root.
    if (comm.rank === 0 && size > 0) {
      const { values, vectors } = denseKernel().eigenAbove(small, -Infinity);
      pairs.values.set(values);
      pairs.vectors.copyFrom(vectors);
    }
    for (const numbers of [pairs.values, pairs.vectors.data]) comm.allReduce(numbers, 'sum');
    return pairs;
  }

  /** B x − θ A x of one of the pairs. */
  residual({ values, vectors }: Eigenpairs, k: number): Float64Array {
    const force = combination(this.massForces, vectors.column(k));
    addScaled(-values[k], combination(this.stiffnessForces, vectors.column(k)), force);
    return force;
  }

  /** Makes the first `count` of the pairs the whole basis. */
  shrink({ values, vectors }: Eigenpairs, count: number): void {
    const turned = (basis: Float64Array[]): Float64Array[] =>
      Array.from({ length: count }, (_, k) => combination(basis, vectors.column(k)));
    this.vectors = turned(this.vectors);
    this.stiffnessForces = turned(this.stiffnessForces);
    this.massForces = turned(this.massForces);
    this.projected = this.vectors.map((_, k) => new Float64Array(k + 1).fill(values[k], k));
  }
}
