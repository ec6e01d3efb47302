import { assembleStiffness, type LinearModel } from '../../fem/assemble.js';
import { type Numbers, stiffnessInputs } from '../../fem/congruence.js';
import { addDense } from '../../fem/nonlinear/term.js';
import { pointTotal } from '../../fem/patch-mesh.js';
import type { LinearLaw, Physics } from '../../fem/physics.js';
import { addStressForces, dot, visitStresses } from '../../fem/stresses.js';
import { addScaled } from '../../linalg/rows.js';
import type { BlockMatrix } from '../../linalg/sparse/block-matrix.js';
import { LinearSolver, type LinearSolverSetup } from '../../solver/linear-solver.js';
import type { SubdomainVectors } from '../../solver/method.js';
import type { SolverSummary } from '../../solver/options.js';
import type { SolverSequence } from '../../solver/sequence.js';
import { addSquares } from '../../solver/side-vectors.js';
import type { RankContext } from '../rank-context.js';
import type { Holds } from './holds.js';
import type { Film, PartLoads } from './loads.js';
import type { PartModel } from './part-model.js';
import { combined } from './values.js';

/** One subdomain in equilibrium. */
export interface PartState {
  solution: Float64Array;
  /** At each quadrature point. */
  stresses: Float64Array;
  /** Its share of the loads, and of the forces that the supports must add. */
  loads: Float64Array;
  reactions: Float64Array;
  energy: number;
}

export interface LinearPart {
  physics: Physics;
  /** One for each material. */
  laws: LinearLaw[];
  holds: Holds[];
  loads: PartLoads[];
  /** Of each column of the loads. */
  factors: number[];
  /** Changes a subdomain's stiffness in place before the supports hold it, as to K + c M. Not for a `sequence`. */
  shift?: (stiffness: BlockMatrix, subdomain: number) => void;
}

/** Rounding in a sum of element forces, relative to their size. */
const ROUNDING = 1e-14;

/** Solves for what must be added to the given values. Collective. */
export function solveLinearPart(
  context: RankContext,
  model: Pick<PartModel, 'parts' | 'decomposition' | 'solver'>,
  part: LinearPart,
): { states: PartState[]; summary: SolverSummary } {
  const factored = new FactoredPart(context, model, part);
  try {
    return factored.solve(part.factors);
  } finally {
    factored.release();
  }
}

/** A linear part, ready for any number of loads. Every call is collective. */
export class FactoredPart {
  /** One for each subdomain, with no warming. */
  readonly models: LinearModel[];
  private readonly solver: LinearSolver;

  /** An outer loop gives its `sequence`, which then owns the factors: they last until its next solver. */
  constructor(
    private readonly context: RankContext,
    { parts, decomposition, solver: options }: Pick<PartModel, 'parts' | 'decomposition' | 'solver'>,
    private readonly part: Omit<LinearPart, 'factors'>,
    private readonly sequence?: SolverSequence,
  ) {
    const { physics, laws, holds, loads } = part;
    const models = (this.models = parts.map(({ space, patchMaterial }) => ({
      space,
      physics,
      laws,
      patchMaterial,
    })));
    const setup: LinearSolverSetup = {
      decomposition,
      fields: physics.fields,
      twinOf: [...parts.keys()],
      matrixOf: (s) => {
        const matrix = stiffnessOf(models[s], loads[s].films);
        part.shift?.(matrix, s);
        holds[s].holdMatrix(matrix);
        return matrix;
      },
      options,
      stopwatch: context.stopwatch,
      progress: context.progress,
    };
    const inputsOf = (s: number): Numbers[] => [
      ...stiffnessInputs(models[s]),
      ...loads[s].films.flatMap(({ nodes, matrix }) => [nodes, matrix]),
      holds[s].unknowns,
      [...holds[s].conditions.values()].flat().flatMap(({ direction }) => direction),
    ];
    this.solver = sequence?.next(setup, inputsOf) ?? new LinearSolver(setup);
  }

  /** With these factors on the columns of the loads and of the given values. */
  solve(factors: number[]): { states: PartState[]; summary: SolverSummary } {
    const { stopwatch } = this.context;
    const { holds, loads } = this.part;
    const models = this.models.map((model, s): LinearModel => {
      const { warming } = loads[s];
      return { ...model, warming: warming && combined(warming, factors) };
    });
    const stateAt = (s: number, solution: Float64Array): PartState =>
      stateOf(models[s], solution, combined(loads[s].forces, factors), loads[s].films);
    const starts = holds.map(({ given }) => combined(given, factors));
    const forces = stopwatch.time('assembly', () =>
      starts.map((start, s) => {
        const isAtRest = !models[s].warming && start.every((value) => value === 0);
        return isAtRest
          ? combined(loads[s].forces, factors)
          : stateAt(s, start).reactions.map((force) => -force);
      }),
    );
    const { solution, summary } = this.solveHeld(forces);
    const states = stopwatch.time('stresses', () =>
      solution.map((change, s) => {
        addScaled(1, starts[s], change);
        return stateAt(s, change);
      }),
    );
    return { states, summary };
  }

  /**
   * Under the subdomains' shares of some forces, with every support at 0, as in an adjoint problem. The forces have rows of
   * `width` values, and are overwritten.
   */
  solveHeld(forces: SubdomainVectors, width = 1): { solution: SubdomainVectors; summary: SolverSummary } {
    const { holds } = this.part;
    const clearHeld = (vector: Float64Array, s: number): void => {
      for (const unknown of holds[s].unknowns) vector.fill(0, unknown * width, (unknown + 1) * width);
    };
    const shares = forces.map((own, s) => {
      const squares = new Float64Array(width);
      addSquares(own, 0, own.length, squares);
      holds[s].frames.turn(own, width);
      clearHeld(own, s);
      return { forces: own, noise: squares.map((square) => ROUNDING ** 2 * square) };
    });
    const answer = this.solver.solve(shares, width);
    answer.solution.forEach((own, s) => {
      clearHeld(own, s);
      holds[s].frames.turnBack(own, width);
    });
    return answer;
  }

  release(): void {
    if (!this.sequence) this.solver.release();
  }
}

export function stiffnessOf(model: LinearModel, films: readonly Film[]): BlockMatrix {
  const matrix = assembleStiffness(model);
  for (const film of films)
    addDense(matrix, film.nodes, film.nodes.length, 1, film.matrix, film.nodes.length);
  return matrix;
}

/** It takes the films' losses from `loads`, in place. */
export function stateOf(
  model: LinearModel,
  solution: Float64Array,
  loads: Float64Array,
  films: Film[],
): PartState {
  const { space, physics } = model;
  const { components } = physics;
  const stresses = new Float64Array(components * pointTotal(space.mesh));
  let energy = 0;
  visitStresses(
    model,
    [new Array<number>(components).fill(0)],
    solution,
    ({ point, volume, strain, stress }) => {
      stresses.set(stress, components * point);
      energy += (volume / 2) * dot(components, strain, 0, stress, 0);
    },
  );
  for (const film of films) filmLosses(film, solution).forEach((loss, a) => (loads[film.nodes[a]] -= loss));
  const reactions = loads.map((load) => -load);
  addStressForces(1, space, physics, stresses, reactions);
  return { solution, stresses, loads, reactions, energy };
}

/** What each node of a film would lose to surroundings at 0. */
export const filmLosses = ({ nodes, matrix }: Film, temperatures: Float64Array): number[] =>
  nodes.map((_, a) =>
    nodes.reduce((total, node, b) => total + matrix[a * nodes.length + b] * temperatures[node], 0),
  );
