import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadCase } from '../../dist/case/load.js';
import { runCase } from '../../dist/case/run.js';

const example = (name) => fileURLToPath(new URL(`../../examples/${name}.yaml`, import.meta.url));
const run = async (name, set, ranks = 1) =>
  (await runCase(loadCase(example(name), { set }), { ranks })).result;

const STRIP = 'verify/corner-slanted-crack';
const EXACT = [1.5078, -0.7294];
const COARSE = ['part.grid=[9, 22]', 'extraction={ method: interaction }'];
const factorsOf = ({ fronts }) => fronts[0].stations[0].K.slice(0, 2);
const missOf = (result, exact = EXACT) =>
  Math.hypot(...factorsOf(result).map((K, mode) => K - exact[mode])) / Math.hypot(...exact);

describe.each([
  ['{ method: discontinuous, degree: 3 }', 0.001, 1],
  ['{ method: gfem, degree: 3, refinement: false, radius: 0.15 }', 0.002, 2],
  ['{ method: wrap-around }', 0.01, 2],
  // Its false jumps lengthen this crack by a cell, which is a fifth.
  ['{ method: visibility }', 0.2, 1],
])('the enrichment %s', (enrichment, tolerance, ranks) => {
  test(`gives the same K by FETI-DP on ${ranks} ranks as directly on one`, async () => {
    const set = [...COARSE, `enrichment=${enrichment}`];
    const direct = await run(STRIP, [...set, 'solver.method=direct']);
    const torn = await run(STRIP, [...set, 'solver={ method: feti-dp, subdomains: 7 }'], ranks);
    expect(missOf(direct)).toBeLessThan(tolerance);
    expect(missOf(torn, factorsOf(direct))).toBeLessThan(1e-6);
    expect(torn.solver.iterations).toBeLessThan(25);
  });
});

test.each([
  [2, 0.01],
  [3, 0.001],
])('degree %i keeps K of a nearly incompressible strip within %f', async (degree, tolerance) => {
  const set = [
    ...COARSE,
    `enrichment={ degree: ${degree} }`,
    'part.plane=strain',
    'materials.plate.nu=0.4991',
  ];
  expect(missOf(await run(STRIP, set))).toBeLessThan(tolerance);
});

test('the notched beam has the same amplitudes by both methods, and at two degrees', async () => {
  const amplitudesOf = async (set) =>
    (await run('fracture/notched-beam', set)).corners[0].terms.map(({ amplitude }) => amplitude);
  const given = await amplitudesOf([]);
  const other = await amplitudesOf(['enrichment.degree=3', 'extraction.method=contour']);
  expect(given[0]).toBeCloseTo(14.24, 1);
  given.forEach((amplitude, mode) => expect(other[mode] / amplitude).toBeCloseTo(1, 2));
});

test.each([
  ['{ method: gfem, degree: 8 }', /enrichment.degree: Expected a whole number from 1 to 7/],
  ['{ method: visibility, degree: [1, 1, 1] }', /Expected one degree, or 2, got 3/],
  ['{ method: wrap-around, layers: 2 }', /enrichment.layers: Unknown key/],
])('%s is refused', async (enrichment, message) => {
  await expect(run(STRIP, [`enrichment=${enrichment}`])).rejects.toThrow(message);
});

test("a crack within one node's cells is refused on the grid's functions", async () => {
  const set = ['enrichment=wrap-around', 'cracks=[{ name: speck, polyline: [[0.4, 1.1], [0.6, 1.1]] }]'];
  await expect(run(STRIP, set)).rejects.toThrow(/Two fronts of the crack speck lie within two cells/);
});
