import { expect, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';

test('the struck plate keeps its energy, and moves alike on several ranks with FETI-DP', async () => {
  const set = ['part.grid=[40, 12]', 'dynamics.steps=30'];
  const run = async (ranks, more = []) =>
    (await runCase(loadCase('examples/struck-plate.yaml', { set: [...set, ...more] }), { ranks })).result;
  const [serial, torn] = [await run(1), await run(3, ['solver={ method: feti-dp, subdomains: 6 }'])];
  const total = ({ energies }) => energies.kinetic + energies.strain;
  expect(total(serial.history[30]) / total(serial.history[5])).toBeCloseTo(1, 7);
  expect(torn.history[30].probes[1][0] / serial.history[30].probes[1][0]).toBeCloseTo(1, 6);
  expect(torn.largest.vonMises.value / serial.largest.vonMises.value).toBeCloseTo(1, 6);
});
