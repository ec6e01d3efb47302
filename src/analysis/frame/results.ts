import { type Beam, type BeamPoint, ROW } from '../../fem/beams/beam.js';
import { stationAt, toGlobal, toLocal } from '../../fem/beams/centreline.js';
import { fibreStress, sectionForces, stateAt } from '../../fem/beams/energies.js';
import { norm, times } from '../../geometry/vectors.js';
import { addRows } from '../../linalg/rows.js';
import { sum } from '../../support/numbers.js';
import type { FrameModel } from './model.js';
import type { Equilibrium } from './statics.js';
import type { MemberResult, Motion, Resultant, SectionResult, StaticsResult } from './types.js';

/** The steps between an element's stations. */
export const STEPS = 20;
const RIM_POINTS = 72;

const resultantOf = (six: ArrayLike<number>): Resultant => {
  const values = Array.from(six);
  return { force: values.slice(0, 3), moment: values.slice(3, 6) };
};

export const motionOf = ({ axes }: BeamPoint, state: readonly number[]): Motion => ({
  displacement: toGlobal(axes, state),
  rotation: toGlobal(axes, state.slice(3)),
});

/** The fibres among which the stress is least and greatest. */
function outerFibres({ description }: Beam, state: readonly number[]): number[][] {
  const {
    extent: [dy, dz],
    bore,
  } = description.section;
  if (bore === undefined) return [-dy, dy].flatMap((y) => [-dz, dz].map((z) => [y / 2, z / 2]));
  const steepest = Math.atan2(state[ROW.bendY], -state[ROW.bendZ]);
  return Array.from({ length: RIM_POINTS }, (_, k) => {
    const angle = steepest + (2 * Math.PI * k) / RIM_POINTS;
    return [(dy / 2) * Math.cos(angle), (dz / 2) * Math.sin(angle)];
  });
}

function sectionAt(beam: Beam, share: number, unknowns: Float64Array): SectionResult {
  const point = beam.at(share);
  const state = stateAt(point, unknowns);
  const stresses = outerFibres(beam, state).map(([y, z]) => fibreStress(beam, state, y, z));
  return {
    at: point.position,
    ...motionOf(point, state),
    ...resultantOf(sectionForces(beam, state)),
    stress: [Math.min(...stresses), Math.max(...stresses)],
  };
}

function membersOf(model: FrameModel, { state, forces }: Equilibrium): MemberResult[] {
  const members = new Map<string, MemberResult>();
  model.problem.elements.forEach(({ member: name, line }, b) => {
    const member = members.get(name) ?? { name, length: 0, ends: [], stations: [] };
    members.set(name, member);
    const endAt = (end: number): Resultant => {
      const { axes } = stationAt(line, end);
      const local = (first: number): number[] =>
        times(2 * end - 1, toLocal(axes, forces[b].subarray(6 * end + first)));
      return { force: local(0), moment: local(3) };
    };
    member.ends = [member.ends.at(0) ?? endAt(0), endAt(1)];
    const own = model.ofPiece(b, state);
    for (let k = member.length > 0 ? 1 : 0; k <= STEPS; k++) {
      const distance = member.length + (k / STEPS) * line.length;
      member.stations.push({ distance, ...sectionAt(model.beams[b], k / STEPS, own) });
    }
    member.length += line.length;
  });
  return [...members.values()];
}

export function staticsResult(model: FrameModel, equilibrium: Equilibrium): StaticsResult {
  const { state, forces, energy, iterations } = equilibrium;
  const { nodes, elements, probes } = model.problem;
  const members = membersOf(model, equilibrium);
  const stations = members.flatMap(({ name, stations }) =>
    stations.map((station) => ({ ...station, member: name })),
  );
  const residual = new Float64Array(state.length);
  forces.forEach((force, k) => addRows(force, model.pieces[k].slots, residual, 1));
  const named = nodes.flatMap(({ name, held, springs }, n) => {
    if (name === undefined) return [];
    const [motion, unbalanced] = [state, residual].map((all) => [...model.ofPiece(elements.length + n, all)]);
    const reaction = motion.map(
      (moved, field) => (held[field] === undefined ? 0 : unbalanced[field]) - springs[field] * moved,
    );
    return [
      { name, motion, reaction, isGrounded: held.some((value) => value !== undefined) || sum(springs) > 0 },
    ];
  });
  return {
    energy,
    iterations,
    maxDisplacement: stations.reduce((most, { displacement }) => Math.max(most, norm(displacement)), 0),
    maxStress: stations
      .map(({ stress, member, at }) => ({ value: Math.max(-stress[0], stress[1]), member, at }))
      .reduce((most, each) => (each.value > most.value ? each : most)),
    nodes: named.map(({ name, motion }) => ({
      name,
      displacement: motion.slice(0, 3),
      rotation: motion.slice(3),
    })),
    reactions: named
      .filter(({ isGrounded }) => isGrounded)
      .map(({ name, reaction }) => ({ name, ...resultantOf(reaction) })),
    members,
    probes: probes.map(({ name, element, share }) => ({
      name,
      member: elements[element].member,
      ...sectionAt(model.beams[element], share, model.ofPiece(element, state)),
    })),
  };
}
