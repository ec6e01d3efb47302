import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadCase, parseCase, runCase, writeResults } from '../../dist/index.js';

const plate = {
  version: 1,
  analysis: 'fracture',
  materials: { solid: { model: 'elastic', E: 100, nu: 0.3, density: 1 } },
  part: { plane: 'strain', shape: { box: { from: [0, 0], to: [2, 1] } }, grid: [10, 5] },
  cracks: [
    {
      name: 'edge',
      polyline: [
        [-0.1, 0.43],
        [0.7, 0.47],
      ],
    },
  ],
  supports: [{ name: 'base', on: { y: 0 } }],
  loads: [{ on: { y: 1 }, traction: [0, 0.1] }],
  enrichment: { refinement: { size: 0.03, slope: 1 } },
  probes: [{ name: 'corner', at: [0, 1] }],
  dynamics: { time: 0.1, steps: 5, start: 'equilibrium' },
};
const racing = { growth: { length: 0.05, toughness: 0.15 } };
const runOf = (keys, options) => runCase(parseCase({ ...plate, ...keys }), { ranks: 1, ...options });
const run = async (keys, options) => (await runOf(keys, options)).result;
const tipOf = ({ fronts }) => fronts[0].stations[0];

test('a crack below its toughness keeps the K of the body at rest', async () => {
  const resting = await run({ dynamics: undefined });
  const { steps, growth } = await run({ growth: { length: 0.5, toughness: 10 } });
  expect(growth.steps).toBe(0);
  expect(tipOf(steps[5]).K[0] / tipOf(resting).K[0]).toBeCloseTo(1, 4);
});

test('a running crack balances its energy, and takes the same path on other ranks and after a stop', async () => {
  const whole = await run(racing);
  expect(whole.growth.steps).toBeGreaterThan(1);
  whole.steps.forEach(({ energies: { work, ...rest } }, k) => {
    expect(Object.values(rest).reduce((total, each) => total + each) / work).toBeCloseTo(1, 6);
    expect(rest.lost).toBeGreaterThanOrEqual((whole.steps[k - 1]?.energies.lost ?? 0) - 1e-12 * work);
  });

  const directory = mkdtempSync(join(tmpdir(), 'fetipack-running-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const progress = ({ detail }) => {
    if (detail?.startsWith('step 3')) writeFileSync(join(directory, 'checkpoint.stop'), '');
  };
  await expect(run(racing, { checkpoint: { directory }, progress })).rejects.toThrow('--resume');
  const resumed = await runOf(
    { ...racing, solver: { method: 'feti-dp', subdomains: 5, tolerance: 1e-10 } },
    { ranks: 3, checkpoint: { directory, resume: true } },
  );
  expect(tipOf(resumed.result).at[1]).toBeCloseTo(tipOf(whole).at[1], 6);
  expect(tipOf(resumed.result).K[0] / tipOf(whole).K[0]).toBeCloseTo(1, 4);
  await writeResults(resumed, directory);
  const read = (name) => readFileSync(join(directory, name), 'utf8');
  expect(read('history.csv')).toMatch(/^time,base_force_x,.*corner_displacement_y,.*released,lost/);
  expect(read('intensities.csv')).toMatch(/^step,time,.*,speed/);
  expect(read('report.html')).toContain('Speed of the fastest front');
});

test.each(['discontinuous', 'xfem', 'wrap-around'])(
  'a steady drift passes unchanged through the cuts of %s',
  async (method) => {
    const drift = [0.02, -0.01];
    const keys = {
      supports: [],
      enrichment: method === 'discontinuous' ? plate.enrichment : method,
      growth: { length: 0.05, speed: 3 },
    };
    const loads = [...plate.loads, { on: { y: 0 }, traction: [0, -0.1] }];
    const probeWith = async (velocity) =>
      (await run({ ...keys, loads, dynamics: { time: 0.15, steps: 3, velocity } })).steps[3].probes[0];
    const [still, moving] = [await probeWith([0, 0]), await probeWith(drift)];
    for (const axis of [0, 1]) expect((moving[axis] - still[axis]) / (0.15 * drift[axis])).toBeCloseTo(1, 3);
  },
);

test('the pieces of a body that is cut through fly on', async () => {
  const { growth, steps } = await run({
    growth: { length: 0.3, speed: 4 },
    dynamics: { time: 0.6, steps: 6, start: 'equilibrium' },
  });
  expect(growth.ended).toBe('cut-through');
  expect(steps[6].energies.kinetic).toBeGreaterThan(steps[5].energies.kinetic);
});

test('the front of the example twists towards the plane of symmetry', async () => {
  const set = [
    'dynamics.steps=6',
    'dynamics.time=6.0e-5',
    'enrichment={ degree: 1, refinement: { size: 2 } }',
    'growth.toughness=25',
  ];
  const { result } = await runCase(loadCase('examples/fracture/twisting-crack.yaml', { set }), { ranks: 1 });
  const [first, last] = [result.steps[0], result].map(({ fronts: [{ stations }] }) =>
    Math.abs(stations[0].at[0] - stations.at(-1).at[0]),
  );
  expect(last).toBeLessThan(0.7 * first);
});

test.each([
  [{ growth: { length: 0.05 } }, 'a toughness, or a speed'],
  [{ growth: { length: 0.05, speed: 1, steps: 3 } }, 'for growth at rest'],
  [{ growth: { length: 0.05, speed: 1 }, dynamics: undefined }, 'needs dynamics'],
  [
    {
      growth: {
        length: 0.05,
        speed: [
          [1, 1],
          [0, 2],
        ],
      },
    },
    'a time later',
  ],
  [{ growth: { length: 0.05, speed: 50 } }, 'Rayleigh waves'],
])('%j is refused', async (keys, message) => {
  await expect(run(keys)).rejects.toThrow(message);
});

const holed = {
  ...plate.part,
  shape: { difference: [plate.part.shape, { sphere: { center: [1.1, 0.5], radius: 0.25 } }] },
};

test('a crack that runs into a hole is blunted, and has not cut through', async () => {
  const { growth, fronts } = await run({ part: holed, growth: { length: 0.05, speed: 3 } });
  expect(fronts).toEqual([]);
  expect(growth.ended).toBe('blunted');
});

test('a crack with no front cannot run', async () => {
  const cracks = [
    {
      name: 'edge',
      polyline: [
        [-0.1, 0.43],
        [1.1, 0.5],
      ],
    },
  ];
  await expect(run({ part: holed, cracks, ...racing })).rejects.toThrow('No crack has a front');
});

test('a body that starts in equilibrium stays there on several subdomains', async () => {
  const { steps } = await run({ solver: { method: 'direct' } }, { ranks: 2 });
  expect(tipOf(steps[5]).K[0] / tipOf(steps[0]).K[0]).toBeCloseTo(1, 6);
});
