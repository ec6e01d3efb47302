// How often the error bars of `accuracy` miss, on plane cells that had no part in choosing the rule.
import { barsOf, moduliOf } from '../dist/analysis/homogenize/accuracy/bars.js';
import { GRIDS_FITTED } from '../dist/analysis/homogenize/accuracy/error-bar.js';
import { parseCase, runCase } from '../dist/index.js';
import { linePlot } from '../dist/report/plot/line-plot.js';
import { sum } from '../dist/support/numbers.js';
import { seededRandom } from '../dist/support/random.js';

const elastic = (E, nu) => ({ model: 'elastic', E, nu });
const PROPELLANT = { binder: elastic(7.39, 0.4991), filler: elastic(32450, 0.1433) };
const GLASS_EPOXY = { binder: elastic(3.2, 0.37), filler: elastic(73, 0.22) };
const SOFT_FILLER = { binder: elastic(200, 0.3), filler: elastic(2, 0.4) };
const MATERIALS = [PROPELLANT, GLASS_EPOXY, PROPELLANT, SOFT_FILLER];

const random = seededRandom(7);
const array = (fraction) => ({
  particles: [{ center: [random(), random()], radius: Math.sqrt(fraction / Math.PI), material: 'filler' }],
});
const pack = ([fraction, gap], k) => ({
  pack: {
    fraction,
    gap,
    seed: 11 + k,
    sizes: [0.26, 0.18].map((diameter) => ({ diameter, share: 0.5, material: 'filler' })),
  },
});
const FAMILIES = [
  {
    name: 'Square arrays',
    fillings: [0.2, 0.35, 0.433, 0.5, 0.55, 0.6, 0.7, 0.7].map(array),
    starts: [10, 11, 12, 13],
    maxGrid: 80,
    fine: 320,
  },
  {
    name: 'Random packs',
    fillings: [
      [0.3, 0.02],
      [0.55, 0.01],
      [0.45, 0.005],
      [0.4, 0.02],
      [0.5, 0.015],
      [0.4, 0.003],
    ].map(pack),
    starts: [24, 26, 28, 31],
    maxGrid: 160,
    fine: 560,
  },
];

async function solve(materials, filling, cells, accuracy) {
  const cell = { size: [1, 1], grid: [cells, cells], matrix: 'binder', ...filling };
  const spec = {
    version: 1,
    analysis: 'homogenize',
    materials,
    cell,
    accuracy,
    solver: { method: 'direct' },
  };
  return (await runCase(parseCase(spec), { ranks: 1 })).result;
}

/** Of moduli or of their bars, in one order. */
const flattened = ({ stiffness, isotropic, engineering: { youngs, shear, poisson }, cubic }) => [
  ...stiffness.flatMap((row, i) => row.slice(i)),
  ...['bulk', 'shear', 'E', 'nu'].map((key) => isotropic[key]),
  ...[youngs, shear, poisson].flatMap(Object.values),
  cubic.axialShear,
];

/** Extrapolated at second order from a fine grid and one of half as many cells a side. */
async function converged(materials, filling, cells) {
  const valuesOn = async (count) => flattened(moduliOf((await solve(materials, filling, count)).stiffness));
  const [coarse, fine] = [await valuesOn(cells / 2), await valuesOn(cells)];
  return fine.map((value, k) => value + (value - coarse[k]) / 3);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const ratiosOf = (samples) => samples.map(({ error, value, truth }) => error / Math.abs(value - truth));

function rowOf(name, samples) {
  const ratios = ratiosOf(samples);
  const gains = samples.map(({ extrapolated, value, truth }) =>
    Math.abs((extrapolated - truth) / (value - truth)),
  );
  const counts = [samples.length, ratios.filter((r) => r < 1).length, ratios.filter((r) => r > 3).length];
  return [name, ...counts, Math.min(...ratios), median(ratios), median(gains)];
}

export default async function errorBars() {
  const rows = [
    ['', 'bars', 'missed', 'over 3 times', 'least bar/error', 'median', 'extrapolated/finest error'],
  ];
  const series = [];
  for (const { name, fillings, starts, maxGrid, fine } of FAMILIES) {
    const samples = [];
    for (const [k, filling] of fillings.entries()) {
      const materials = MATERIALS[k % MATERIALS.length];
      const truths = await converged(materials, filling, fine);
      for (const start of starts) {
        const { grids } = (await solve(materials, filling, start, { target: 1e-6, maxGrid })).accuracy;
        for (let count = GRIDS_FITTED; count <= grids.length; count++)
          samples.push(
            ...flattened(barsOf(grids.slice(0, count))).map((bar, q) => ({ ...bar, truth: truths[q] })),
          );
      }
    }
    const sorted = ratiosOf(samples).sort((a, b) => a - b);
    series.push({ name, points: sorted.map((ratio, k) => [k / sorted.length, ratio]) });
    rows.push(
      rowOf(
        `${name}, steady`,
        samples.filter(({ steady }) => steady),
      ),
    );
    rows.push(
      rowOf(
        `${name}, unsteady`,
        samples.filter(({ steady }) => !steady),
      ),
    );
  }
  const total = (column) => sum(rows.slice(1).map((row) => row[column]));
  return {
    plot: linePlot({
      title: 'Error bars',
      x: { label: 'Share of bars' },
      y: { label: 'Bar over true error', log: true },
      series,
    }),
    data: rows,
    table: rows,
    figures: [{ name: 'share of bars that miss', value: total(2) / total(1), atMost: 0.05 }],
  };
}
