import type { Communicator } from '../../comm/communicator.js';
import type { LinearModel } from '../../fem/assemble.js';
import type { BlockOperator } from '../../linalg/sparse/block-operator.js';
import type { SubdomainVectors } from '../../solver/method.js';
import { addVectors, type Excitation, massFactor, type SecondOrderSystem } from '../../solver/newmark.js';
import type { SolverSummary } from '../../solver/options.js';
import { SharedNodes } from '../../solver/shared-nodes.js';
import { interpolate } from '../../support/numbers.js';
import { withoutTasks } from '../../support/progress.js';
import { FactoredPart, type LinearPart, stateOf } from '../part/linear.js';
import { operatorOf, PartMass } from '../part/mass.js';
import type { PartModel } from '../part/part-model.js';
import type { Dynamics } from '../part/problem.js';
import { combined } from '../part/values.js';
import type { RankContext } from '../rank-context.js';

/** The time at the end of a step. */
export const timeOf = ({ time, steps }: Dynamics, step: number): number => (time * step) / steps;

/** The summary of several solves: that of the slowest, with the largest residual. */
export const slowerOf = (one: SolverSummary | undefined, other: SolverSummary): SolverSummary => ({
  ...(one && one.iterations > other.iterations ? one : other),
  residual: Math.max(one?.residual ?? 0, other.residual),
});

/** A linear part with its mass, factored once for all steps. Calls are collective. */
export class MovingPart implements SecondOrderSystem {
  readonly comm: Communicator;
  readonly factored: FactoredPart;
  /** The c of the factored K + c M. */
  readonly massFactor: number;
  /** Of the last solve. */
  summary!: SolverSummary;
  private readonly mass: PartMass;
  private readonly shared: SharedNodes;
  private readonly stiffnesses: BlockOperator[] = [];
  /** For each column of the loads, the forces that strain the part as its warming does. */
  private readonly thermalForces: (Float64Array[] | undefined)[];

  constructor(
    context: RankContext,
    model: Pick<PartModel, 'parts' | 'decomposition' | 'solver' | 'plan'>,
    readonly part: Omit<LinearPart, 'factors'>,
    private readonly amplitudes: number[][][],
    private readonly dynamics: Dynamics,
  ) {
    this.comm = model.decomposition.comm;
    this.shared = new SharedNodes(model.decomposition, part.physics.fields);
    this.massFactor = massFactor(dynamics, timeOf(dynamics, 1));
    const densities = model.plan.materials.map(({ density = 0 }) => density);
    this.mass = context.stopwatch.time(
      'assembly',
      () => new PartMass(model.parts, densities, part.physics.fields),
    );
    // The steps tell the progress, and not each of their solves.
    const progress = withoutTasks(context.progress);
    this.factored = new FactoredPart({ ...context, progress }, model, {
      ...part,
      shift: (stiffness, s) => {
        this.stiffnesses[s] = operatorOf(stiffness);
        this.mass.addTo(stiffness, s, this.massFactor);
      },
    });
    this.thermalForces = part.loads.map(({ warming, forces }, s) => {
      const zeros = (): Float64Array => new Float64Array(forces.length / amplitudes.length);
      const ofColumn = (column: number): Float64Array => {
        const warmed = this.modelWith(
          s,
          amplitudes.map((_, c) => Number(c === column)),
        );
        return stateOf(warmed, zeros(), zeros(), []).reactions.map((force) => -force);
      };
      return warming && [...amplitudes.keys()].map(ofColumn);
    });
  }

  /** Of the amplitudes, at the end of a step. */
  factorsAt(step: number): number[] {
    return this.amplitudes.map((points) => interpolate(points, timeOf(this.dynamics, step)));
  }

  /** A subdomain, warmed as these factors have it. */
  modelWith(s: number, factors: readonly number[]): LinearModel {
    const { warming } = this.part.loads[s];
    return { ...this.factored.models[s], warming: warming && combined(warming, factors) };
  }

  /** The supports move by differences of their amplitudes: Newmark's own rule would ring after each corner. */
  excitationAt(step: number): Excitation {
    const timeStep = timeOf(this.dynamics, 1);
    const [now, next] = [this.factorsAt(step), this.factorsAt(step + 1)];
    const last = step > 0 ? this.factorsAt(step - 1) : now.map((factor, c) => 2 * factor - next[c]);
    const givenBy = (factors: number[]) => this.part.holds.map(({ given }) => combined(given, factors));
    const loads = this.part.loads.map(({ forces }) => combined(forces, now));
    this.thermalForces.forEach((columns, s) =>
      columns?.forEach((own, c) => addVectors(now[c], [own], [loads[s]])),
    );
    return {
      loads,
      given: {
        displacement: givenBy(now),
        velocity: givenBy(next.map((factor, c) => (factor - last[c]) / (2 * timeStep))),
        acceleration: givenBy(next.map((factor, c) => (factor - 2 * now[c] + last[c]) / timeStep ** 2)),
      },
    };
  }

  addStiffnessProduct(alpha: number, x: SubdomainVectors, y: SubdomainVectors): void {
    this.stiffnesses.forEach((stiffness, s) => stiffness.addProduct(alpha, x[s], y[s], 1));
  }

  addMassProduct(alpha: number, x: SubdomainVectors, y: SubdomainVectors): void {
    this.mass.addProduct(alpha, x, y);
  }

  solve(forces: SubdomainVectors): SubdomainVectors {
    this.shared.evenOut(forces);
    const { solution, summary } = this.factored.solveHeld(forces);
    this.summary = summary;
    return solution;
  }

  clearHeld(x: SubdomainVectors): void {
    this.part.holds.forEach((holds, s) => holds.clearHeld(x[s]));
  }

  release(): void {
    for (const each of [this.factored, this.mass, ...this.stiffnesses]) each.release();
  }
}
