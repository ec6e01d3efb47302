import { SolveError } from '../../support/errors.js';
import type { Pencil } from './pencil.js';
import { Search } from './search.js';

export interface ModeOptions {
  count: number;
  /** The modes of a problem near this one, with the same unknowns. */
  start?: readonly Float64Array[];
  /** On the relative residual. The eigenvalues' error goes as its square. */
  tolerance?: number;
  /** Told after each iteration how many modes have converged. */
  onProgress?: (settled: number) => void;
}

export interface EigenSummary {
  iterations: number;
  /** Of one vector each. */
  solves: number;
  residual: number;
  /** What showed that no mode was missed. */
  check: 'sturm' | 'deflated-search';
}

export interface Modes {
  /** Ascending. There are fewer than were asked for only if the problem has no more. */
  values: number[];
  /** Each has its largest entry positive. */
  vectors: Float64Array[];
  /** For each value, a cautious bound on the relative error that the rounding of the matrices may cause. */
  roundings: number[];
  summary: EigenSummary;
}

interface Pair {
  value: number;
  vector: Float64Array;
  /** Of xᵀ B x. */
  mass: number;
  /** The relative error that the rounding of A's entries may cause in θ. */
  rounding: number;
}

const TOLERANCE = 1e-7;
/** Values of θ this near, relatively, are one root to the checks. */
const SAME_ROOT = 1e-4;
/** What rounding may do is taken as this many times its estimate. */
const SAFETY = 4;
const WORST_ROUNDING = 0.05;
const MOST_SEARCHES = 8;

/** The shift s that makes K + s M of a free body definite, as a share of a typical Kᵢᵢ / Mᵢᵢ. */
export const SHIFT_SHARE = 1e-10;

/** The vectors of a converged search, with θ as their Rayleigh quotients. */
function pairsOf(pencil: Pencil, { subspace }: Search): Pair[] {
  const pairs = subspace.vectors.map((vector) => {
    const gross = pencil.diagonal.map((entry, k) => entry * vector[k]);
    const forces = [pencil.massTimes(vector), pencil.stiffnessTimes(vector), gross];
    const [mass, stiffness, grossStiffness] = subspace.works(forces, vector);
    return { value: mass / stiffness, vector, mass, rounding: SAFETY * Number.EPSILON * grossStiffness };
  });
  if (pairs.some(({ rounding }) => !(rounding < WORST_ROUNDING)))
    throw new SolveError(
      'Rounding errors swamp the lowest modes: the model is all but free to move, or its stiffnesses differ too widely.',
    );
  return pairs.sort((a, b) => b.value - a.value);
}

/** A bound just above the last θ, and clear of all the others. */
function boundAbove(pairs: readonly Pair[]): number {
  let bound = 0;
  for (const { value, rounding } of [...pairs].reverse()) {
    const margin = Math.max(SAME_ROOT, rounding);
    if (bound === 0 || bound > value * (1 - margin)) bound = Math.max(bound, value * (1 + margin));
  }
  return bound;
}

/**
 * The pairs of largest θ, with none missed. Where the pencil can count, as many must have been found above a bound as there
 * are (Sturm's check). Elsewhere a new search from random vectors, beside those found, must converge to a θ below that bound.
 */
function largestPairs(pencil: Pencil, options: ModeOptions): { pairs: Pair[]; summary: EigenSummary } {
  const { count, start = [], tolerance = TOLERANCE } = options;
  const { countAbove } = pencil;
  const search = new Search(pencil, options.onProgress);
  for (const vector of start) search.subspace.add(vector.slice());
  search.seed(Math.max(0, count - search.subspace.size));
  for (let attempt = 0; attempt < MOST_SEARCHES; attempt++) {
    search.converge(count, tolerance);
    const { residual } = search;
    const pairs = pairsOf(pencil, search);
    const bound = boundAbove(pairs);
    const found = pairs.filter(({ value }) => value > bound).length;
    let existing = pairs.length === 0 ? 0 : (countAbove?.(bound) ?? NaN);
    const check = Number.isNaN(existing) ? 'deflated-search' : 'sturm';
    if (check === 'deflated-search') {
      search.seed(1);
      const again = search.converge(count + 1, Math.max(tolerance, SAME_ROOT));
      existing = again.filter((value) => value > bound).length;
    }
    if (existing === found)
      return { pairs, summary: { iterations: search.iterations, solves: search.solves, residual, check } };
    search.seed(Math.min(count, Math.abs(existing - found)));
  }
  throw new SolveError(`A mode was still missing after ${MOST_SEARCHES} searches, so none is reported.`);
}

/** Scaled by a factor, and turned so that the entry of largest size is positive. */
function upright({ comm }: Pencil, vector: Float64Array, factor: number): Float64Array {
  const extremes = new Float64Array(2);
  for (const entry of vector)
    extremes[entry < 0 ? 1 : 0] = Math.max(extremes[entry < 0 ? 1 : 0], Math.abs(entry));
  comm.allReduce(extremes, 'max');
  const scale = extremes[0] >= extremes[1] ? factor : -factor;
  return vector.map((entry) => scale * entry);
}

/**
 * The lowest ω² of K x = ω² M x, for a pencil of A = K + shift M and B = M, with xᵀ M x = 1. An ω² that rounding cannot tell
 * from zero, as of a rigid motion, is 0. Collective.
 */
export function vibrationModes(pencil: Pencil, shift: number, options: ModeOptions): Modes {
  const { pairs, summary } = largestPairs(pencil, options);
  return {
    values: pairs.map(({ value, rounding }) =>
      Math.abs(1 - shift * value) < rounding ? 0 : 1 / value - shift,
    ),
    vectors: pairs.map(({ vector, mass }) => upright(pencil, vector, 1 / Math.sqrt(mass))),
    roundings: pairs.map(({ value, rounding }) => rounding / Math.abs(1 - shift * value)),
    summary,
  };
}

/** The lowest positive λ of A x = λ B x, with xᵀ A x = 1. Collective. */
export function criticalModes(pencil: Pencil, options: ModeOptions): Modes {
  const { pairs, summary } = largestPairs(pencil, options);
  return {
    values: pairs.map(({ value }) => 1 / value),
    vectors: pairs.map(({ vector }) => upright(pencil, vector, 1)),
    roundings: pairs.map(({ rounding }) => rounding),
    summary,
  };
}
