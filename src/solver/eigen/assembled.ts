import { serialCommunicator } from '../../comm/serial.js';
import { prescribe } from '../../fem/prescribe.js';
import { addScaled } from '../../linalg/rows.js';
import { type BlockMatrix, diagonalOf } from '../../linalg/sparse/block-matrix.js';
import { BlockOperator } from '../../linalg/sparse/block-operator.js';
import {
  analyse,
  type CholeskyFactor,
  factorize,
  NotPositiveDefinite,
} from '../../linalg/sparse/cholesky.js';
import { negativeEigenvalues } from '../../linalg/sparse/inertia.js';
import type { Symbolic } from '../../linalg/sparse/symbolic.js';
import { invariant } from '../../support/errors.js';
import { criticalModes, type ModeOptions, type Modes, SHIFT_SHARE, vibrationModes } from './modes.js';
import { asRows, copyRows, type Pencil } from './pencil.js';

/** A structure on one rank. Its second matrix must have the pattern of its stiffness. Neither is changed. */
export interface Assembled {
  stiffness: BlockMatrix;
  /** Three for each node of the pattern, to order the elimination. */
  coordinates: Float64Array;
  /** The unknowns that supports keep at 0. */
  held?: readonly number[];
}

/** How often the shift is raised a hundredfold before the stiffness counts as indefinite. */
const MOST_RAISES = 2;

/** first + factor × second. */
function sumOf(first: BlockMatrix, factor: number, second: BlockMatrix): BlockMatrix {
  invariant(first.values.length === second.values.length, 'the two matrices differ in their patterns');
  const values = first.values.slice();
  addScaled(factor, second.values, values);
  return { pattern: first.pattern, values };
}

/** A = K + shift B, factored. Throws `NotPositiveDefinite`. It must be released. */
export class AssembledPencil implements Pencil {
  readonly comm = serialCommunicator();
  readonly diagonal: Float64Array;
  private readonly held: readonly number[];
  private readonly symbolic: Symbolic;
  private readonly factor: CholeskyFactor;
  private readonly operators: BlockOperator[];

  constructor(
    private readonly structure: Assembled,
    private readonly second: BlockMatrix,
    private readonly shift = 0,
  ) {
    const { stiffness, coordinates, held = [] } = structure;
    this.held = held;
    this.symbolic = analyse(stiffness.pattern, coordinates);
    const shifted = this.supported(shift);
    this.diagonal = diagonalOf(shifted);
    this.factor = factorize(this.symbolic, shifted);
    const nodes = stiffness.pattern.offsets.length - 1;
    this.operators = [shifted, second].map((each) => BlockOperator.fromMatrix(each, [0, nodes], [0, nodes]));
  }

  stiffnessTimes(x: Float64Array): Float64Array {
    return this.product(this.operators[0], x);
  }

  massTimes(x: Float64Array): Float64Array {
    return this.product(this.operators[1], x);
  }

  solve(forces: readonly Float64Array[]): Float64Array[] {
    const rows = asRows(forces);
    this.factor.solve(rows, forces.length);
    const solutions = forces.map(({ length }) => new Float64Array(length));
    copyRows(rows, solutions);
    for (const solution of solutions) this.conform(solution);
    return solutions;
  }

  conform(x: Float64Array): void {
    for (const unknown of this.held) x[unknown] = 0;
  }

  readonly countAbove = (bound: number): number =>
    negativeEigenvalues(this.symbolic, this.supported(this.shift - 1 / bound));

  release(): void {
    for (const each of [this.factor, ...this.operators]) each.release();
  }

  private product(operator: BlockOperator, x: Float64Array): Float64Array {
    const force = new Float64Array(x.length);
    operator.addProduct(1, x, force, 1);
    this.conform(force);
    return force;
  }

  /** K + factor B, in which each held unknown stands alone with a positive entry. */
  private supported(factor: number): BlockMatrix {
    const matrix = sumOf(this.structure.stiffness, factor, this.second);
    prescribe(matrix, new Float64Array(0), 0, new Map(this.held.map((unknown) => [unknown, []])));
    return matrix;
  }
}

function withPencil(pencil: AssembledPencil, find: (pencil: Pencil) => Modes): Modes {
  try {
    return find(pencil);
  } finally {
    pencil.release();
  }
}

/** The median of Kᵢᵢ / Mᵢᵢ. */
function typicalRatio(stiffness: BlockMatrix, mass: BlockMatrix): number {
  const masses = diagonalOf(mass);
  const ratios = diagonalOf(stiffness)
    .map((entry, k) => entry / masses[k])
    .filter((ratio) => ratio > 0 && ratio < Infinity)
    .sort();
  return ratios.at(ratios.length >> 1) ?? 0;
}

/**
 * The lowest ω² of K x = ω² M x, with xᵀ M x = 1. The structure may be free, and unknowns may lack mass. A stiffness that is
 * indefinite, as beyond buckling, gives a negative ω² or throws `NotPositiveDefinite`.
 */
export function lowestModes(structure: Assembled & { mass: BlockMatrix }, options: ModeOptions): Modes {
  const { stiffness, mass } = structure;
  for (let raises = 0, shift = SHIFT_SHARE * typicalRatio(stiffness, mass); ; raises++, shift *= 100) {
    try {
      return withPencil(new AssembledPencil(structure, mass, shift), (pencil) =>
        vibrationModes(pencil, shift, options),
      );
    } catch (error) {
      if (!(error instanceof NotPositiveDefinite) || raises === MOST_RAISES) throw error;
    }
  }
}

/**
 * The lowest positive λ of (K + λ G) x = 0, with xᵀ K x = 1. The geometric stiffness G is negative under compression. Throws
 * `NotPositiveDefinite` if the structure is not held.
 */
export function bucklingModes(
  structure: Assembled & { geometric: BlockMatrix },
  options: ModeOptions,
): Modes {
  const { pattern, values } = structure.geometric;
  const softening = { pattern, values: values.map((value) => -value) };
  return withPencil(new AssembledPencil(structure, softening), (pencil) => criticalModes(pencil, options));
}
