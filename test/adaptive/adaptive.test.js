import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseCase } from '../../dist/case/load.js';
import { runCase } from '../../dist/case/run.js';

const domain = {
  points: { a: [0, 0], b: [1, 0], c: [2, 0], d: [2, 1], e: [1.2, 1], f: [0, 1] },
  patches: [{ corners: ['a', 'b', 'e', 'f'] }, { corners: ['b', 'e', 'd', 'c'] }],
};
const bar = {
  version: 1,
  analysis: 'adaptive',
  materials: { steel: { model: 'elastic', E: 100, nu: 0.25 } },
  domain: { ...domain, plane: 'stress' },
  supports: [
    { on: ['a', 'f'], along: 'normal' },
    { on: 'a', displacement: { y: 0 } },
  ],
  loads: [{ on: ['c', 'd'], pressure: -2 }],
  probes: [{ at: [2, 1] }],
};
const clamped = { ...bar, supports: [{ on: ['a', 'f'] }], accuracy: 0.02 };
const run = async (data, options) => (await runCase(parseCase(data), { ranks: 1, ...options })).result;

test('a uniform stress is exact across hanging nodes, also between patches', async () => {
  const { probes, error, mesh } = await run({
    ...bar,
    refine: [{ on: { patch: 'a-b-e-f' } }, { on: 'e', times: 3 }],
    quantities: { trace: 'sxx + syy + x' },
  });
  expect(mesh.hangingNodes).toBeGreaterThan(5);
  expect(probes[0].displacement[0]).toBeCloseTo(0.04, 10);
  expect(probes[0].displacement[1]).toBeCloseTo(-0.005, 10);
  expect(probes[0].quantities.trace).toBeCloseTo(4, 8);
  expect(error).toBeLessThan(1e-8);
});

test('every term of a general system enters as its weak form says', async () => {
  // u = (x, 1) has g = (1, 0, 0, 0). D and E balance A g + Bᵀu and B g + C u, and ε balances γ u.
  const { probes, error } = await run({
    version: 1,
    analysis: 'adaptive',
    fields: 2,
    coefficients: {
      mix: {
        A: 2,
        B: [
          [0.1, 0.2, 0, 0],
          [0.3, 0, 0, 0.4],
        ],
        C: [
          [3, 1],
          [1, 2],
        ],
      },
    },
    domain,
    supports: [
      {
        on: ['b', 'e'],
        gamma: [
          [2, 1],
          [1, 3],
        ],
      },
    ],
    loads: [
      { D: ['2.3 + 0.1 * x', '0.2 * x', 0, 0.4] },
      { E: ['1.1 + 3 * x', '2.3 + x'] },
      { on: ['b', 'e'], epsilon: ['2 * x + 1', 'x + 3'] },
    ],
    refine: [{ on: 'b', times: 2 }],
    probes: [{ at: [1.7, 0.4] }],
  });
  expect(probes[0].value[0]).toBeCloseTo(1.7, 9);
  expect(probes[0].value[1]).toBeCloseTo(1, 9);
  expect(error).toBeLessThan(1e-8);
});

test('a run that stops short says so, and resumes to the same mesh', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'adaptive-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const adaptation = { local: 0 };
  await expect(
    run({ ...clamped, adaptation: { local: 0, steps: 2 } }, { checkpoint: { directory } }),
  ).rejects.toThrow(/short of the accuracy of 2%.*2 steps/);
  const resumed = await run({ ...clamped, adaptation }, { checkpoint: { directory, resume: true } });
  const whole = await run({ ...clamped, adaptation });
  expect(resumed.history.map(({ elements }) => elements)).toEqual(
    whole.history.map(({ elements }) => elements),
  );
});

test('FETI-DP on the patches agrees with the direct method, through local solves', async () => {
  const direct = await run(clamped);
  const iterative = await run({ ...clamped, solver: { method: 'feti-dp' } });
  expect(direct.history.some(({ solved, unknowns }) => solved < unknowns)).toBe(true);
  expect(direct.history.at(-1).solve).toBe('full');
  expect(iterative.energy / direct.energy).toBeCloseTo(1, 7);
});

test.each([
  [{ supports: [{ on: 'a' }] }, /not held: it can turn/],
  [{ loads: [{ on: ['a', 'c'], pressure: 1 }] }, /No patch has a side/],
  [{ loads: [{ on: ['a', 'b'], epsilon: [1, 0] }] }, /takes pressure, traction or bodyForce/],
  [{ domain: { ...bar.domain, cracks: [['a', 'b']] } }, /on the boundary/],
  [{ domain: { ...bar.domain, patches: [{ corners: ['a', 'b', 'f', 'e'] }] } }, /folds over/],
  [{ probes: [{ at: [3, 0] }] }, /outside the domain/],
  [{ accuracy: 5 }, /write 0.05/],
])('refuses %j', (change, message) => {
  expect(() => parseCase({ ...bar, ...change })).toThrow(message);
});
