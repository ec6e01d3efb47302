import { SolveError } from '../../support/errors.js';
import { largestSize } from '../../support/numbers.js';
import { type Random, seededRandom } from '../../support/random.js';
import type { Pencil } from './pencil.js';
import { Subspace } from './subspace.js';

/** The most pairs that one iteration improves, and how many beyond those wanted it improves too. */
const [BLOCK, GUARDS] = [8, 2];
/** The basis grows by this many vectors between restarts, or by as many as are wanted. */
const GROWTH = 48;
/** A θ below these shares of the largest one, and of the most negative one, counts as zero. */
const [MASSLESS, UNSTRESSED] = [1e-15, 1e-7];
/** If fewer θ than wanted are positive after this many iterations, they are counted. */
const PATIENCE = 4;
const MOST_ITERATIONS_A_BLOCK = 300;

/**
 * Block Davidson with thick restarts, preconditioned by A⁻¹: with exact solves it spans the spaces of shift-and-invert block
 * Lanczos. See Stathopoulos, Saad and Wu (1998). Calls are collective.
 */
export class Search {
  readonly subspace: Subspace;
  iterations = 0;
  solves = 0;
  /** The largest of the last pairs': |B x − θ A x| / θ in the norm of A⁻¹, which bounds the relative error of θ. */
  residual = 0;
  private readonly random: Random;

  constructor(
    private readonly pencil: Pencil,
    private readonly onProgress?: (settled: number) => void,
  ) {
    this.subspace = new Subspace(pencil);
    this.random = seededRandom(1 + pencil.comm.rank);
  }

  /** Widens the subspace by the deflections under random forces, enough to find `count` more pairs. */
  seed(count: number): void {
    const { diagonal } = this.pencil;
    for (let left = count + GUARDS; left > 0; left -= BLOCK) {
      const forces = Array.from({ length: Math.min(left, BLOCK) }, () =>
        diagonal.map((stiffness) => Math.sqrt(Math.abs(stiffness)) * (this.random() - 0.5)),
      );
      for (const x of this.solve(forces)) this.subspace.add(x);
    }
  }

  /** The largest positive θ, at most `count`. Their vectors become the basis. */
  converge(count: number, tolerance: number): Float64Array {
    const { subspace } = this;
    const { countAbove } = this.pencil;
    // The pairs before `settled` have converged, and those from `checked` to it did so in the present subspace.
    let [wanted, settled, checked] = [count, 0, 0];
    const residuals: number[] = [];
    for (let step = 0; step < MOST_ITERATIONS_A_BLOCK * Math.ceil(count / BLOCK); step++) {
      const pairs = subspace.ritzPairs();
      const { values } = pairs;
      const floor = Math.max(MASSLESS * largestSize(values), -UNSTRESSED * (values.at(-1) ?? 0));
      const positives = values.filter((value) => value > floor).length;
      if (step === PATIENCE && positives < wanted) {
        const available = floor > 0 && countAbove ? countAbove(floor) : positives;
        if (available < wanted) wanted = available;
      }
      wanted = Math.min(wanted, subspace.size);
      if (settled >= wanted && checked === 0) {
        this.residual = largestSize(residuals.slice(0, wanted));
        subspace.shrink(pairs, wanted);
        return values.slice(0, wanted);
      }
      if (settled >= wanted) settled = checked = 0;

      const end = Math.min(settled + BLOCK, wanted + GUARDS, subspace.size);
      const active = Array.from({ length: end - settled }, (_, k) => settled + k);
      const forces = active.map((k) => subspace.residual(pairs, k));
      const corrections = this.solve(forces).filter((correction, c) => {
        subspace.project(correction);
        const [square] = subspace.works([forces[c]], correction);
        const value = values[active[c]];
        residuals[active[c]] = value > floor ? Math.sqrt(Math.abs(square)) / value : Infinity;
        return !(residuals[active[c]] <= tolerance);
      });
      while (settled < Math.min(end, wanted) && residuals[settled] <= tolerance) settled++;
      this.iterations++;
      this.onProgress?.(settled);
      if (settled >= Math.min(end, wanted)) continue;

      checked = settled;
      if (subspace.size >= count + BLOCK + Math.max(GROWTH, count)) subspace.shrink(pairs, count + BLOCK);
      for (const correction of corrections) subspace.add(correction);
    }
    throw new SolveError(
      `The search for modes did not converge: after ${this.iterations} iterations, mode ${settled + 1} has a relative ` +
        `residual of ${(residuals.at(settled) ?? 1).toExponential(1)}, above ${tolerance}.`,
    );
  }

  private solve(forces: Float64Array[]): Float64Array[] {
    this.solves += forces.length;
    return this.pencil.solve(forces);
  }
}
