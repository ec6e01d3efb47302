import { AXES, cross, dot, minus, plus, times } from '../../geometry/vectors.js';
import { sum } from '../../support/numbers.js';
import type { BeamDescription } from './beam.js';
import { type Station, toLocal } from './centreline.js';
import type { Term } from './energies.js';

/**
 * A rigid slice or lump, as a few particles with its mass and its first and second moments. A particle at r moves by
 * u + θ × r + ½ θ × (θ × r). Without the last term, a spinning disc would lose its stiffness against tilting.
 */
export interface RigidBody {
  particles: {
    mass: number;
    offset: number[];
    /** The displacement that each field gives it. */
    motions: number[][];
  }[];
  /** The axes about which its turning counts. */
  turning: number[][];
}

/** A steady rotation at a unit rate. */
export interface SpinAxis {
  center: number[];
  direction: number[];
}

/** `first` is ∫ r dm, and `second` the diagonal of ∫ r rᵀ dm. */
function rigidBody(mass: number, first: number[], second: number[], turning: number[][]): RigidBody {
  const reach = Math.sqrt(sum(second.map(Math.abs)) / mass);
  const outer = AXES.flatMap((axis, k) =>
    (reach > 0 && second[k] !== 0 ? [reach, -reach] : []).map((arm) => ({
      mass: second[k] / (2 * arm ** 2) + first[k] / (2 * arm),
      offset: times(arm, axis),
    })),
  );
  const middle = { mass: mass - sum(outer.map((particle) => particle.mass)), offset: [0, 0, 0] };
  const particles = [middle, ...outer].map((particle) => ({
    ...particle,
    motions: [...AXES, ...turning.map((axis) => cross(axis, particle.offset))],
  }));
  return { particles, turning };
}

/** Of a unit length. Euler's theory keeps only the inertia of twisting. */
export function sliceOf({
  section,
  material: { density },
  line,
  theory,
  treatment,
}: BeamDescription): RigidBody {
  const { area, Iy, Iz } = section;
  const outward = treatment === 'straight' ? 0 : density * Iz * line.curvature;
  const turning = theory === 'euler' ? AXES.slice(0, 1) : AXES;
  return rigidBody(density * area, [0, outward, 0], [0, density * Iz, density * Iy], turning);
}

/** With its moments of inertia about the three axes. */
export const lumpOf = (mass: number, inertia: number[]): RigidBody =>
  rigidBody(
    mass,
    [0, 0, 0],
    inertia.map((own) => sum(inertia) / 2 - own),
    AXES,
  );

type Particle = RigidBody['particles'][number];

function overParticles(
  { particles }: RigidBody,
  entry: (particle: Particle, i: number, j: number) => number,
): Term[] {
  const fields = [...particles[0].motions.keys()];
  return fields.flatMap((i) =>
    fields.map((j): Term => [i, j, sum(particles.map((particle) => particle.mass * entry(particle, i, j)))]),
  );
}

export const massTerms = (body: RigidBody): Term[] =>
  overParticles(body, ({ motions }, i, j) => dot(motions[i], motions[j]));

/** In the station's axes: the spin's direction, and the centrifugal acceleration at an offset. */
function spinSeenFrom({ position, axes }: Station, { center, direction }: SpinAxis) {
  const axis = toLocal(axes, direction);
  const arm = toLocal(axes, minus(position, center));
  const outward = (vector: number[]): number[] => plus(vector, axis, -dot(axis, vector));
  return { axis, outward, pullAt: (offset: number[]) => outward(plus(arm, offset)) };
}

/** Skew, and proportional to the rate. */
export function coriolisTerms(body: RigidBody, station: Station, spin: SpinAxis): Term[] {
  const { axis } = spinSeenFrom(station, spin);
  return overParticles(body, ({ motions }, i, j) => 2 * dot(motions[i], cross(axis, motions[j])));
}

/** The stiffness of the centrifugal field, which goes with the square of the rate. */
export function softeningTerms(body: RigidBody, station: Station, spin: SpinAxis): Term[] {
  const { outward, pullAt } = spinSeenFrom(station, spin);
  return overParticles(body, ({ motions, offset }, i, j) => {
    const linear = dot(motions[i], outward(motions[j]));
    if (i < 3 || j < 3) return -linear;
    const twice = plus(cross(body.turning[i - 3], motions[j]), cross(body.turning[j - 3], motions[i]));
    return -linear - dot(twice, pullAt(offset)) / 2;
  });
}

/** The force and the moment, in the body's axes, from an acceleration at each offset. */
function loadOf({ particles }: RigidBody, accelerationAt: (offset: number[]) => number[]): number[] {
  return particles[0].motions.map((_, i) =>
    sum(particles.map(({ mass, offset, motions }) => mass * dot(motions[i], accelerationAt(offset)))),
  );
}

export const weightOf = (body: RigidBody, { axes }: Station, gravity: number[]): number[] =>
  loadOf(body, () => toLocal(axes, gravity));

export const centrifugalLoad = (body: RigidBody, station: Station, spin: SpinAxis): number[] =>
  loadOf(body, spinSeenFrom(station, spin).pullAt);
