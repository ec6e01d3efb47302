import { LocalErrors } from '../../fem/adaptive/local-error.js';
import { CORNERS, cornerValues, MODES } from '../../fem/adaptive/quad-point.js';
import { QuadSystems } from '../../fem/adaptive/quad-system.js';
import { addScaled } from '../../linalg/rows.js';
import { type Quad, Quadtrees } from '../../mesh/quadtree.js';
import type { SolverSummary } from '../../solver/options.js';
import { range, sum } from '../../support/numbers.js';
import type { Holds } from '../part/holds.js';
import type { RankContext } from '../rank-context.js';
import { correctionOn } from './correction.js';
import { formsOf } from './forms.js';
import type { AdaptiveProblem, AdaptiveStep } from './problem.js';
import { holdsOn } from './supports.js';

/** What is kept of each leaf: its squared indicator, a(u, u), f · u, the size of the terms of a(u, u), and its surplus. */
const [SQUARE, ENERGY, WORK, TERMS, SURPLUS] = [0, 1, 2, 3, 4];
/** A squared error below this share of the energy's terms is rounding. */
const ROUNDING = 1e-24;

/**
 * The mesh and the solution, which every rank holds. Each integrates, solves and estimates on its own patches.
 * `solve` is collective.
 */
export class AdaptiveModel {
  readonly mesh: Quadtrees;
  readonly systems: QuadSystems;
  /** In rows of one a field, for all nodes. */
  values = new Float64Array(0);
  hanging = new Map<number, number[]>();
  holds?: Holds;
  /** This rank's share of the last solve. */
  share = { subdomains: 0, nodes: 0 };
  private readonly errors: LocalErrors;
  private readonly stride: number;
  /** By the quad's id. */
  private measures = new Float64Array(0);

  constructor(
    readonly context: RankContext,
    readonly problem: AdaptiveProblem,
  ) {
    this.mesh = new Quadtrees(problem.patches);
    this.systems = new QuadSystems(this.mesh, formsOf(problem), problem.fields);
    this.errors = new LocalErrors(this.systems);
    this.stride = SURPLUS + (MODES - CORNERS) * problem.fields;
  }

  /** The square of a leaf's indicator. */
  squareOf({ id }: Quad): number {
    return this.measures[id * this.stride + SQUARE];
  }

  /** Of all nine modes: the solution with its estimated error, which has the better gradients. */
  amplitudesOf(quad: Quad): Float64Array {
    const amplitudes = new Float64Array(this.systems.size);
    const corners = cornerValues(quad, this.values, amplitudes.subarray(0, CORNERS * this.problem.fields));
    amplitudes.set(
      this.measures.subarray(quad.id * this.stride + SURPLUS, (quad.id + 1) * this.stride),
      corners.length,
    );
    return amplitudes;
  }

  /** The nodes whose mean a node is: itself, unless it hangs. */
  mastersOf(node: number): number[] {
    return this.hanging.get(node) ?? [node];
  }

  /** A local solve frees only the nodes of the leaves that are new, and holds the rest as they were. */
  solve(kind: AdaptiveStep['solve']): { step: AdaptiveStep; summary: SolverSummary } {
    const { mesh, problem, context } = this;
    const firstNew = this.measures.length / this.stride;
    const all = mesh.leaves();
    const holds = context.stopwatch.time('refinement', () => this.extendValues());
    const mastersOf = ({ nodes }: Quad): number[] => nodes.flatMap((node) => this.mastersOf(node));
    const free =
      kind === 'local' ? new Set(all.filter(({ id }) => id >= firstNew).flatMap(mastersOf)) : undefined;
    const leaves = free ? all.filter((leaf) => mastersOf(leaf).some((node) => free.has(node))) : all;
    const patches = this.ownPatches(leaves);
    const { change, summary, share } = correctionOn(this, patches, holds, free);
    this.share = share;
    addScaled(1, change, this.values);
    this.settleHanging();
    context.stopwatch.time('estimate', () => this.measure(leaves, patches.flat()));

    const total = (column: number): number =>
      sum(all.map(({ id }) => this.measures[id * this.stride + column]));
    const square = total(SQUARE) > ROUNDING * total(TERMS) ? total(SQUARE) : 0;
    const energy = Math.max(0, total(ENERGY));
    const unknowns = problem.fields * (mesh.points.length - this.hanging.size);
    const step = {
      solve: kind,
      elements: all.length,
      unknowns,
      solved: free ? problem.fields * free.size : unknowns,
      energy: energy / 2,
      work: total(WORK),
      estimate: Math.sqrt(square),
      error: square && Math.sqrt(square / (energy + square)),
    };
    return { step, summary };
  }

  /** Gives the new nodes the values that the last solution has there, and all nodes those of the supports. */
  private extendValues(): Holds {
    const { mesh, problem } = this;
    const known = this.values;
    this.values = new Float64Array(problem.fields * mesh.points.length);
    this.values.set(known);
    for (let node = known.length / problem.fields; known.length > 0 && node < mesh.points.length; node++)
      this.setToMean(node, mesh.amid[node]);
    this.hanging = mesh.hangingNodes();
    const holds = (this.holds = holdsOn(problem, mesh));
    holds.clearHeld(this.values);
    addScaled(1, holds.given, this.values);
    this.settleHanging();
    return holds;
  }

  private settleHanging(): void {
    for (const [node, ends] of this.hanging) this.setToMean(node, ends);
  }

  private setToMean(node: number, others: readonly number[]): void {
    const { fields } = this.problem;
    for (let i = 0; i < fields; i++)
      this.values[node * fields + i] =
        sum(others.map((other) => this.values[other * fields + i])) / others.length;
  }

  /** The leaves of each of this rank's patches. Ranks take runs of patches, with about as many leaves each. */
  private ownPatches(leaves: readonly Quad[]): Quad[][] {
    const { rank, size } = this.context.comm;
    const byPatch = this.problem.patches.map((): Quad[] => []);
    for (const leaf of leaves) byPatch[leaf.patch].push(leaf);
    let before = 0;
    return byPatch.filter(({ length }) => {
      before += length;
      return length > 0 && Math.floor((size * (before - length / 2)) / leaves.length) === rank;
    });
  }

  private measure(leaves: readonly Quad[], own: readonly Quad[]): void {
    const { stride, systems, values } = this;
    const fresh = new Float64Array(stride * this.mesh.quads.length);
    const corners = new Float64Array(CORNERS * systems.fields);
    for (const leaf of own) {
      const { square, surplus } = this.errors.of(leaf, values);
      const { matrix, forces } = systems.of(leaf);
      const at = leaf.id * stride;
      fresh[at + SQUARE] = square;
      fresh.set(surplus, at + SURPLUS);
      cornerValues(leaf, values, corners).forEach((value, i) => {
        fresh[at + WORK] += forces[i] * value;
        fresh[at + TERMS] += matrix[i * systems.size + i] * value ** 2;
        for (let j = 0; j < corners.length; j++)
          fresh[at + ENERGY] += value * matrix[i * systems.size + j] * corners[j];
      });
    }
    this.context.comm.allReduce(fresh, 'sum');
    const renewed = new Set(leaves.map(({ id }) => id));
    for (const id of range(this.measures.length / stride))
      if (!renewed.has(id)) fresh.set(this.measures.subarray(id * stride, (id + 1) * stride), id * stride);
    this.measures = fresh;
  }
}
