import { expect, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';

const spring = (...set) => loadCase('examples/verify/rod-spring.yaml', { set });

test('a helix carries its load to its seat', async () => {
  const { result } = await runCase(
    spring('rods.wire.helix.turns=0.5', 'expansion.order=2', 'expansion.family=h'),
  );
  const [{ force, moment }] = result.reactions;
  expect(force[2]).toBeCloseTo(-1, 4);
  expect(moment[1]).toBeCloseTo(-10, 3);
});

test('turns that overlap, and a rod that nothing holds, are refused', async () => {
  expect(() => spring('rods.wire.helix.pitch=1')).toThrow(/pitch: The turns run into each other/);
  await expect(runCase(spring('supports=[]'))).rejects.toThrow(/can move as a rigid body/);
});
