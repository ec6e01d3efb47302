import { expect, test } from 'vitest';
import { intensitiesOf } from '../../dist/verify/cracks/factors.js';
import { loadShipped } from '../../dist/verify/shipped.js';

test.each([
  ['interaction', 0.005],
  ['contour', 0.005],
  ['cutoff', 0.005],
  ['least-squares', 0.01],
])('the %s method finds the K of a pressurized centre crack', async (method, tolerance) => {
  const set = [`extraction.method=${method}`, 'loads=[{on: slit, pressure: 1}]'];
  const tips = await intensitiesOf('crack-strip', set, { ranks: 1 });
  expect(tips).toHaveLength(2);
  // Isida (1971), for a crack across half of a strip.
  for (const { K } of tips)
    expect(Math.abs(K[0] / (1.1867 * Math.sqrt(Math.PI / 2)) - 1)).toBeLessThan(tolerance);
});

test('K depends on neither the partition nor the ranks', async () => {
  const one = await intensitiesOf('crack-strip', ['solver.method=direct'], { ranks: 1 });
  const solver = 'solver={method: feti-dp, subdomains: 6, tolerance: 1e-10}';
  const many = await intensitiesOf('crack-strip', [solver], { ranks: 2 });
  one.forEach(({ K, radius }, tip) => {
    expect(many[tip].radius).toBe(radius);
    expect(many[tip].K[0]).toBeCloseTo(K[0], 6);
  });
});

test('keys that a method cannot honour are refused before the solve', () => {
  const load = (name, set) => () => loadShipped('fracture', name, [set]);
  expect(load('crack-penny', 'extraction.method=cutoff')).toThrow(/needs plane stress or plane strain/);
  expect(load('crack-strip', 'extraction.power=4')).toThrow(/for the method least-squares/);
  expect(load('crack-penny', 'extraction.stations=1e6')).toThrow(/from 1 to 1000/);
});
