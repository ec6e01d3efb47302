import { overRanks } from '../../../comm/communicator.js';
import type { Cracks } from '../../../geometry/crack/types.js';
import { inSpace } from '../../../geometry/vectors.js';
import type { SubdomainVectors } from '../../../solver/method.js';
import { addVectors, copyOf, type Motion, MOTION_KEYS, Newmark, zerosLike } from '../../../solver/newmark.js';
import { requireSupported } from '../../part/free-motion.js';
import { solveLinearPart } from '../../part/linear.js';
import { Probes } from '../../part/probes.js';
import type { Dynamics, Value } from '../../part/problem.js';
import { evaluatorOf } from '../../part/values.js';
import { MovingPart, timeOf } from '../../transient/moving-part.js';
import { Approximation, type FractureSetting } from '../approximation.js';
import type { Extracted } from '../equilibrium.js';
import { planExtraction } from '../extraction/extract.js';
import { FieldSearch } from '../field.js';
import type { Meshing } from '../meshing.js';
import { type FieldsAt, JET, project } from './projection.js';
import { motionAt } from './transfer.js';

/** Of the part's size: the step of the differences of a formula. */
const STEP = 1e-6;

/** A body in motion while its cracks stand as they are. Call `start` or `takeOver` first. Calls are collective. */
export class Stage {
  readonly approximation: Approximation;
  readonly system: MovingPart;
  readonly newmark: Newmark;
  private readonly search: FieldSearch;
  private readonly probes: Probes;
  private measure?: ReturnType<typeof planExtraction>;

  constructor(
    private readonly setting: FractureSetting,
    private readonly dynamics: Dynamics,
    cracks: Cracks,
    meshing?: Meshing,
  ) {
    const { context, plan } = setting;
    const approximation = (this.approximation = new Approximation(setting, cracks, {
      hasMass: true,
      meshing,
    }));
    const { model, linear } = approximation;
    this.system = new MovingPart(context, { ...model, plan }, linear, plan.mechanics.amplitudes, dynamics);
    const { loads } = this.system.excitationAt(0);
    const [displacement, velocity, acceleration] = MOTION_KEYS.map(() => zerosLike(loads));
    this.newmark = new Newmark(this.system, dynamics, timeOf(dynamics, 1), {
      displacement,
      velocity,
      acceleration,
    });
    this.probes = new Probes(approximation.cut);
    this.search = new FieldSearch(approximation, plan);
  }

  start(): void {
    const { approximation, system, newmark, dynamics } = this;
    const excitation = system.excitationAt(0);
    if (dynamics.start === 'equilibrium') addVectors(1, this.equilibrium(), newmark.motion.displacement);
    if (dynamics.velocity) {
      const [velocity] = project(approximation, system, this.formulasAt(dynamics.velocity), [
        excitation.given.velocity,
      ]);
      addVectors(1, velocity, newmark.motion.velocity);
    }
    newmark.start(excitation);
  }

  /** Goes on with the motion that an earlier stage had after this step. Gives the energy that is lost on the way. */
  takeOver({ approximation: earlier, newmark: { motion, energies } }: Stage, step: number): number {
    const { approximation, system, newmark } = this;
    const { loads, given } = system.excitationAt(step);
    const givens = MOTION_KEYS.map((key) => given[key]);
    const carried = this.setting.context.stopwatch.time('transfer', () =>
      project(approximation, system, motionAt(earlier, motion, approximation), givens),
    );
    MOTION_KEYS.forEach((key, f) => addVectors(1, carried[f], newmark.motion[key]));
    newmark.resume(energies);
    const [before, after] = [energies, newmark.energies].map(({ kinetic, strain }) => kinetic + strain);
    // The norm of the projection is not quite the energy. With supports that have moved, scaling would not be sure to help.
    const [isMoved] = overRanks(system.comm, [Number(isAnyMoved(given))], 'max');
    if (after > before && !isMoved)
      for (const key of MOTION_KEYS)
        addVectors(Math.sqrt(before / after) - 1, newmark.motion[key], newmark.motion[key]);
    newmark.resume(energies, loads);
    return before - newmark.energies.kinetic - newmark.energies.strain;
  }

  /** The present state, which is that of this step. */
  extract(step: number): Extracted {
    const { approximation, system, newmark } = this;
    const { displacement, acceleration } = newmark.motion;
    const reactions = copyOf(newmark.forces);
    addVectors(-1, system.excitationAt(step).loads, reactions);
    const amplitudes = {
      displacements: displacement,
      accelerations: acceleration,
      factors: system.factorsAt(step),
    };
    // One subdomain answers for all of the energy.
    const { firstSubdomain } = approximation.model.decomposition;
    const states = reactions.map((own, s) => ({
      reactions: own,
      energy: firstSubdomain + s === 0 ? newmark.energies.strain : 0,
    }));
    const { context, plan, depth } = this.setting;
    return context.stopwatch.time('extraction', () => {
      const field = this.search.fieldOf(amplitudes);
      this.measure ??= planExtraction(field, approximation.cut.cracks, depth, plan.extraction);
      return { approximation, amplitudes, states, solver: system.summary, field, ...this.measure(field) };
    });
  }

  /** The displacement of each. */
  readProbes(): number[][] {
    const { samplers, cut } = this.approximation;
    const { displacement } = this.newmark.motion;
    return this.probes.readAt(cut.dimension, ({ part, element }, at) => {
      const sampler = samplers[part].load(element, inSpace(at));
      return at.map((_, i) => sampler.valueOf(displacement[part], cut.dimension, i));
    });
  }

  private equilibrium(): SubdomainVectors {
    const { cut, model, linear, vertexHolds } = this.approximation;
    requireSupported(
      cut,
      vertexHolds.holds.map((holds) => holds.directions()),
      false,
    );
    const { states } = solveLinearPart(this.setting.context, model, {
      ...linear,
      factors: this.system.factorsAt(0),
    });
    return states.map(({ solution }) => solution);
  }

  private formulasAt(components: readonly Value[]): FieldsAt {
    const { plan } = this.setting;
    const step = STEP * plan.size;
    const formulas = components.map((value) => evaluatorOf(value, plan, ['dynamics', 'velocity']));
    return (_, __, position, jets) =>
      formulas.forEach((at, i) => {
        jets[JET * i] = at(position);
        for (let k = 0; k < plan.dimension; k++)
          jets[JET * i + 1 + k] = (at(position.with(k, position[k] + step)) - jets[JET * i]) / step;
      });
  }
}

const isAnyMoved = (given: Motion): boolean =>
  MOTION_KEYS.some((key) => given[key].some((own) => own.some((value) => value !== 0)));
