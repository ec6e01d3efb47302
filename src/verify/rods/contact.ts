import { sum } from '../../support/numbers.js';
import { type CheckGroup, comparisonsOf } from '../check.js';
import { runRods } from './published.js';

/** Slender cantilevers touch at the shorter one's tip alone, where their deflections differ by the gap. */
export const leaves: CheckGroup = async (options) => {
  const [load, long, short, gap, bending] = [2, 400, 250, 0.5, (200_000 * 6 * 4 ** 3) / 12];
  const influence = (short ** 2 * (3 * long - short)) / (6 * bending);
  const force = (load * influence - gap) / ((2 * short ** 3) / (3 * bending));
  const { contacts, reactions, probes } = await runRods('rod-leaves', [], options);
  const [{ normalForce, at = [] }] = contacts;
  return [
    ...comparisonsOf('Two leaves', 'beam theory', 0.01, [
      ['contact force', force, normalForce],
      ['its place', short, at[0]],
      ['tip deflection', (load * long ** 3) / (3 * bending) - force * influence, -probes[0].displacement[1]],
    ]),
    ...comparisonsOf('Two leaves', 'equilibrium', 1e-4, [
      ['sum of the reactions', load, sum(reactions.map((reaction) => reaction.force[1]))],
      ['contact force and the reaction of the loaded leaf', load, normalForce + reactions[0].force[1]],
      ['moment of the contact force', reactions[1].moment[2], normalForce * at[0]],
    ]),
  ];
};

/** The beam stays in contact over π / β, where β⁴ = k / 4EI. */
export const liftOff: CheckGroup = async (options) => {
  const { contacts, rods } = await runRods('rod-lift-off', [], options);
  const [[from, to]] = contacts[0].zones;
  const half = Math.PI / 2 / ((0.144 * 6) / ((4 * 200_000 * 6 ** 4) / 12)) ** 0.25;
  const offsets = rods[0].nodes.map((s) => s - 250);
  return comparisonsOf('Beam that lifts off', 'Weitsman (1970)', 0.005, [
    ['length in contact', 2 * half, to - from],
    ['node at the edge of contact', half, offsets.sort((a, b) => Math.abs(a - half) - Math.abs(b - half))[0]],
  ]);
};
