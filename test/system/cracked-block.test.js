import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';
import { scratch } from '../case/scratch.js';
import { FAMILIES, fetipackOnMpi, skipMpiTests } from '../helpers/mpi.js';

const BLOCK = resolve('bench/cracked-block.yaml');
const SMALL = [
  'part.grid=[4, 4, 4]',
  'cracks=[{ penny: { center: [0.48, 0.51, 0.53], normal: [1, 2, 6], radius: 0.25, sides: 12 } }]',
  'enrichment.refinement.size=0.2',
  'extraction.stations=3',
];
const TORN = 'solver={ method: feti-dp, subdomains: 7, tolerance: 1e-10 }';

const solve = async (file, set, ranks = 1) => (await runCase(loadCase(file, { set }), { ranks })).result;
const factorsOf = ({ fronts }) => fronts.flatMap(({ stations }) => stations.flatMap(({ K }) => K));

test.skipIf(skipMpiTests)('a cracked block has the same K on MPI as by the direct method', async () => {
  const cwd = scratch({});
  const set = [...SMALL, TORN].flatMap((setting) => ['--set', setting]);
  expect((await fetipackOnMpi(FAMILIES[0], 3, cwd, 'run', BLOCK, '--out', 'out', ...set)).status).toBe(0);
  const torn = JSON.parse(readFileSync(join(cwd, 'out', 'result.json'), 'utf8'));
  const direct = await solve(BLOCK, [...SMALL, 'solver.method=direct']);
  expect(torn.solver.unknowns).toBe(direct.solver.unknowns);
  factorsOf(direct).forEach((K, k) => expect(factorsOf(torn)[k]).toBeCloseTo(K, 5));
});

test('FETI-DP solves a cube whose subdomains a crack cuts in two', async () => {
  const set = ['part.grid=[5, 5, 5]', 'enrichment.degree=2', TORN];
  const { probes, solver } = await solve('examples/verify/defem-split.yaml', set, 2);
  expect(probes.map(({ displacement }) => displacement[0].toFixed(8))).toEqual(['0.10000000', '0.20000000']);
  expect(solver.iterations).toBeLessThan(25);
});
