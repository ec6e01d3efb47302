import { overRanks } from '../../comm/communicator.js';
import { pointStarts, pointTotal, kindOf } from '../../fem/patch-mesh.js';
import { visitStresses } from '../../fem/stresses.js';
import { vonMises } from '../../material/stress-measures.js';
import type { SubdomainVectors } from '../../solver/method.js';
import { addVectors, copyOf, type Energies, MOTION_KEYS, Newmark, zerosLike } from '../../solver/newmark.js';
import type { SolverSummary } from '../../solver/options.js';
import { rounded } from '../../support/wording.js';
import type { Checkpoints } from '../checkpoint/checkpoints.js';
import { nodeRows } from '../checkpoint/row-names.js';
import type { Table } from '../checkpoint/tables.js';
import type { PartState } from '../part/linear.js';
import { largestDisplacement } from '../part/mechanics.js';
import { nodeCount, type PartModel } from '../part/part-model.js';
import type { Probes } from '../part/probes.js';
import type { Dynamics, Mechanics } from '../part/problem.js';
import { resultantsOf, rowsByName } from '../part/resultants.js';
import { combined } from '../part/values.js';
import type { RankContext } from '../rank-context.js';
import { type Frame, frameSteps } from './frames.js';
import { type MovingPart, slowerOf, timeOf } from './moving-part.js';
import type { TransientStep } from './results.js';

interface Common {
  history: TransientStep[];
  frameSteps: number[];
  energies: Energies;
  slowest?: SolverSummary;
}

const NO_STRAIN = [[0, 0, 0, 0, 0, 0]];

/** A part on its way through time, with what is kept of each step. Calls are collective. */
export class TransientRun {
  history: TransientStep[] = [];
  frames: Frame[] = [];
  slowest?: SolverSummary;
  readonly newmark: Newmark;
  private readonly kept: Set<number>;

  constructor(
    private readonly context: RankContext,
    private readonly model: PartModel,
    private readonly system: MovingPart,
    private readonly mechanics: Mechanics & { dynamics: Dynamics },
    private readonly probes: Probes,
  ) {
    const { dynamics } = mechanics;
    const [displacement, velocity, acceleration] = MOTION_KEYS.map(() =>
      model.parts.map((part) => new Float64Array(nodeCount(part) * model.dimension)),
    );
    this.newmark = new Newmark(system, dynamics, timeOf(dynamics, 1), {
      displacement,
      velocity,
      acceleration,
    });
    this.kept = frameSteps(dynamics);
  }

  /** The steps taken. */
  get step(): number {
    return this.history.length - 1;
  }

  start(displacement: SubdomainVectors | undefined, velocity: SubdomainVectors | undefined): void {
    const { newmark } = this;
    addVectors(1, displacement ?? [], newmark.motion.displacement);
    addVectors(1, velocity ?? [], newmark.motion.velocity);
    newmark.start(this.system.excitationAt(0));
    this.record(0);
  }

  resume(checkpoints: Checkpoints): void {
    const { newmark } = this;
    checkpoints.restore(({ history, frameSteps: steps, energies, slowest }: Common) => {
      const zeros = (): SubdomainVectors => zerosLike(newmark.motion.displacement);
      this.frames = steps.map((step) => ({ step, displacement: zeros(), velocity: zeros() }));
      [this.history, this.slowest] = [history, slowest];
      Object.assign(newmark.energies, energies);
      return this.tables();
    });
    newmark.resume(newmark.energies);
  }

  /** To the end. Gives the reason if it stops before. */
  async march(checkpoints?: Checkpoints): Promise<string | undefined> {
    const { dynamics } = this.mechanics;
    while (this.step < dynamics.steps) {
      const step = this.step + 1;
      if (checkpoints && (await checkpoints.isStopped()))
        return `The run was asked to stop, at time ${rounded(timeOf(dynamics, this.step), 6)}.${this.save(checkpoints) ? ' Add --resume to go on from there.' : ''}`;
      if (checkpoints?.isDue()) this.save(checkpoints);
      const detail = `step ${step}, time ${rounded(timeOf(dynamics, step), 4)}`;
      this.context.progress({ kind: 'progress', task: 'Stepping', done: this.step / dynamics.steps, detail });
      this.newmark.step(this.system.excitationAt(step));
      this.record(step);
    }
    return undefined;
  }

  /** At the quadrature points of each subdomain. */
  stressesOf({ step, displacement }: Pick<Frame, 'step' | 'displacement'>): Float64Array[] {
    const factors = this.system.factorsAt(step);
    return this.model.parts.map(({ space }, s) => {
      const stresses = new Float64Array(6 * pointTotal(space.mesh));
      visitStresses(this.system.modelWith(s, factors), NO_STRAIN, displacement[s], ({ point, stress }) =>
        stresses.set(stress, 6 * point),
      );
      return stresses;
    });
  }

  /** The present ones, of this step. The reactions also move the supports' own mass. */
  states(step: number): Omit<PartState, 'energy'>[] {
    const { system, newmark } = this;
    const { displacement } = newmark.motion;
    const stresses = this.stressesOf({ step, displacement });
    const reactions = copyOf(newmark.forces);
    addVectors(-1, system.excitationAt(step).loads, reactions);
    return system.part.loads.map(({ forces }, s) => ({
      solution: displacement[s],
      stresses: stresses[s],
      loads: combined(forces, system.factorsAt(step)),
      reactions: reactions[s],
    }));
  }

  private record(step: number): void {
    const { model, system, probes, mechanics } = this;
    const { displacement, velocity } = this.newmark.motion;
    const { kinetic, strain, work, damped } = this.newmark.energies;
    const states = this.context.stopwatch.time('stresses', () => this.states(step));
    const resultants = resultantsOf(model, system.part.holds, states, rowsByName(mechanics.supports), false);
    const forces = resultants.map(({ force }) => force);
    let greatest = 0;
    for (const { stresses } of states)
      for (let at = 0; at < stresses.length; at += 6) greatest = Math.max(greatest, vonMises(stresses, at));
    this.history.push({
      time: timeOf(mechanics.dynamics, step),
      maxDisplacement: largestDisplacement(model, states),
      maxVonMises: overRanks(system.comm, [greatest], 'max')[0],
      load: forces[forces.length - 1],
      reactions: forces.slice(0, -1),
      probes: probes.readNodal(displacement, model.dimension),
      velocities: probes.readNodal(velocity, model.dimension),
      stresses: probes.read(6, ({ part, element }, _, c) =>
        meanStress(model, part, element, states[part].stresses, c),
      ),
      energies: { kinetic, strain, work, damped },
      iterations: system.summary.iterations,
    });
    this.slowest = slowerOf(this.slowest, system.summary);
    if (this.kept.has(step))
      this.frames.push({ step, displacement: copyOf(displacement), velocity: copyOf(velocity) });
  }

  private save(checkpoints: Checkpoints): boolean {
    const { history, frames, slowest, newmark } = this;
    const common = {
      history,
      frameSteps: frames.map(({ step }) => step),
      energies: newmark.energies,
      slowest,
    };
    return checkpoints.save<Common>({ common, tables: this.tables() });
  }

  private tables(): Table[][] {
    const vectors = [
      ...MOTION_KEYS.map((key) => this.newmark.motion[key]),
      ...this.frames.flatMap(({ displacement, velocity }) => [displacement, velocity]),
    ];
    return this.model.parts.map((part, s) => [
      { ...nodeRows(part), columns: vectors.map((each) => each[s]) },
    ]);
  }
}

/** One component, over the points of a subdomain's element. */
function meanStress(
  model: PartModel,
  s: number,
  element: number,
  stresses: Float64Array,
  component: number,
): number {
  const { mesh } = model.parts[s].space;
  const patch = model.topologies[s].patches[element];
  const { weights } = kindOf(mesh, patch);
  const first = pointStarts(mesh)[patch] + (element - mesh.patchStart[patch]) * weights.length;
  const weighted = weights.reduce(
    (total, weight, q) => total + weight * stresses[6 * (first + q) + component],
    0,
  );
  return weighted / weights.reduce((total, weight) => total + weight);
}
