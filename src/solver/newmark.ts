import { type Communicator, overRanks } from '../comm/communicator.js';
import { addScaled, innerProduct } from '../linalg/rows.js';
import { sum } from '../support/numbers.js';
import type { SubdomainVectors } from './method.js';

/** The weights of Newmark (1959), and Rayleigh's damping C = mass · M + stiffness · K. */
export interface NewmarkRule {
  beta: number;
  gamma: number;
  damping: { mass: number; stiffness: number };
}

/** All holders of a node have its whole values. */
export interface Motion {
  displacement: SubdomainVectors;
  velocity: SubdomainVectors;
  acceleration: SubdomainVectors;
}

export const MOTION_KEYS = ['displacement', 'velocity', 'acceleration'] as const;

/** The matrices of M a + C v + K u = f, and the supports. Forces are the subdomains' shares. */
export interface SecondOrderSystem {
  comm: Communicator;
  /** y ← y + α K x, and y ← y + α M x. */
  addStiffnessProduct(alpha: number, x: SubdomainVectors, y: SubdomainVectors): void;
  addMassProduct(alpha: number, x: SubdomainVectors, y: SubdomainVectors): void;
  /** (K + c M)⁻¹ f with the supports at 0, for the c of `massFactor`. It may overwrite the forces. Collective. */
  solve(forces: SubdomainVectors): SubdomainVectors;
  /** Makes a vector 0 along all that the supports hold. */
  clearHeld(x: SubdomainVectors): void;
}

/** What acts at one time. `given` is the motion of the supports, and 0 elsewhere. */
export interface Excitation {
  loads: SubdomainVectors;
  given: Motion;
}

/** The last three are sums over the steps. */
export interface Energies {
  kinetic: number;
  strain: number;
  /** By the loads and the supports. */
  work: number;
  damped: number;
  /** Given up to forces that fade after the space has changed, such as those across a crack's new faces. */
  released: number;
}

export const zerosLike = (x: SubdomainVectors): SubdomainVectors =>
  x.map(({ length }) => new Float64Array(length));

export const copyOf = (x: SubdomainVectors): SubdomainVectors => x.map((own) => own.slice());

export const addVectors = (alpha: number, x: SubdomainVectors, y: SubdomainVectors): void =>
  x.forEach((own, s) => addScaled(alpha, own, y[s]));

/** This rank's share of the product of whole values with shares. */
export const ownProduct = (x: SubdomainVectors, shares: SubdomainVectors): number =>
  sum(x.map((own, s) => innerProduct(own, shares[s])));

/** How the force M a + C v + K u at a step's end changes with u: by `stiffness` · K + `mass` · M. */
function tangentOf({ beta, gamma, damping }: NewmarkRule, timeStep: number) {
  const rate = gamma / (beta * timeStep);
  return { stiffness: 1 + rate * damping.stiffness, mass: 1 / (beta * timeStep ** 2) + rate * damping.mass };
}

/** The c of the one matrix K + c M that all steps solve with. */
export function massFactor(rule: NewmarkRule, timeStep: number): number {
  const { mass, stiffness } = tangentOf(rule, timeStep);
  return mass / stiffness;
}

/** Equal steps through time, with the balance of energy. Call `start` or `resume` first. All calls are collective. */
export class Newmark {
  readonly energies: Energies = { kinetic: 0, strain: 0, work: 0, damped: 0, released: 0 };
  /** M a + C v + K u: the loads with the reactions. */
  forces: SubdomainVectors = [];
  private dampingForces: SubdomainVectors = [];
  /** The part of `forces` that is neither a load nor a reaction. */
  private fading?: SubdomainVectors;

  /** It changes the `motion` in place. */
  constructor(
    private readonly system: SecondOrderSystem,
    private readonly rule: NewmarkRule,
    private readonly timeStep: number,
    readonly motion: Motion,
  ) {}

  /**
   * Finds the first acceleration with the steps' own matrix in place of M, which is right to second order. A mode too fast
   * for the step gets none, so a sudden load does not make it ring. The first energy counts as work.
   */
  start({ loads, given }: Excitation): void {
    const { system, rule, timeStep, motion, energies } = this;
    this.impose(given);
    const change = system.solve(this.unbalanced(loads));
    addVectors(
      1 / (rule.beta * timeStep ** 2 * tangentOf(rule, timeStep).stiffness),
      change,
      motion.acceleration,
    );
    this.measure();
    energies.work = energies.kinetic + energies.strain;
  }

  /** Goes on from a motion that was saved or, with the present `loads`, from one that was carried over from another space. */
  resume(energies: Energies, loads?: SubdomainVectors): void {
    Object.assign(this.energies, energies);
    this.measure();
    if (!loads) return;
    this.fading = copyOf(this.forces);
    addVectors(-1, loads, this.fading);
    this.system.clearHeld(this.fading);
  }

  /** With what acts at its end. */
  step({ loads, given }: Excitation): void {
    const { system, rule, timeStep, energies, forces, dampingForces, fading } = this;
    const { beta, gamma } = rule;
    const { displacement, velocity, acceleration } = this.motion;
    const before = copyOf(displacement);
    // The motion at the step's end, if the displacement stayed as it is.
    velocity.forEach((v, s) => {
      const a = acceleration[s];
      for (let k = 0; k < v.length; k++) {
        const next = (1 - 1 / (2 * beta)) * a[k] - v[k] / (beta * timeStep);
        v[k] += timeStep * ((1 - gamma) * a[k] + gamma * next);
        a[k] = next;
      }
    });
    this.impose(given);
    const change = system.solve(this.unbalanced(loads));
    const share = 1 / tangentOf(rule, timeStep).stiffness;
    addVectors(share, change, displacement);
    addVectors((share * gamma) / (beta * timeStep), change, velocity);
    addVectors(share / (beta * timeStep ** 2), change, acceleration);
    this.measure();

    const move = copyOf(displacement);
    addVectors(-1, before, move);
    const [work, damped, fadingWork] = overRanks(system.comm, [
      (ownProduct(move, forces) + ownProduct(move, this.forces)) / 2,
      (ownProduct(move, dampingForces) + ownProduct(move, this.dampingForces)) / 2,
      fading ? ownProduct(move, fading) / 2 : 0,
    ]);
    energies.work += work - fadingWork;
    energies.damped += damped;
    energies.released -= fadingWork;
    this.fading = undefined;
  }

  private impose(given: Motion): void {
    for (const key of MOTION_KEYS) {
      this.system.clearHeld(this.motion[key]);
      addVectors(1, given[key], this.motion[key]);
    }
  }

  /** f − M a − C v − K u. */
  private unbalanced(loads: SubdomainVectors): SubdomainVectors {
    const { system, rule, motion } = this;
    const [rest, onStiffness, onMass] = [loads, motion.displacement, motion.acceleration].map(copyOf);
    addVectors(rule.damping.stiffness, motion.velocity, onStiffness);
    addVectors(rule.damping.mass, motion.velocity, onMass);
    system.addStiffnessProduct(-1, onStiffness, rest);
    system.addMassProduct(-1, onMass, rest);
    return rest;
  }

  private measure(): void {
    const { system, energies } = this;
    const { damping } = this.rule;
    const { displacement, velocity, acceleration } = this.motion;
    const [forces, momentum, dampingForces] = [0, 1, 2].map(() => zerosLike(displacement));
    system.addStiffnessProduct(1, displacement, forces);
    system.addMassProduct(1, velocity, momentum);
    [energies.strain, energies.kinetic] = overRanks(system.comm, [
      ownProduct(displacement, forces) / 2,
      ownProduct(velocity, momentum) / 2,
    ]);
    addVectors(damping.mass, momentum, dampingForces);
    if (damping.stiffness > 0) system.addStiffnessProduct(damping.stiffness, velocity, dampingForces);
    addVectors(1, dampingForces, forces);
    system.addMassProduct(1, acceleration, forces);
    [this.forces, this.dampingForces] = [forces, dampingForces];
  }
}
