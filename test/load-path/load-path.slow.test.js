import { describe, expect, test } from 'vitest';
import { bondsOfBodies } from '../../dist/analysis/load-path/bonds.js';
import { groupBySize } from '../../dist/analysis/load-path/sizes.js';
import { IncompleteRun, parseCase, registerMaterial } from '../../dist/index.js';
import { passes } from '../../dist/verify/check.js';
import { cohesiveInclusion } from '../../dist/verify/debonding/inclusion.js';
import { cohesiveLaminate, cohesivePoint } from '../../dist/verify/debonding/planes.js';
import { patchTests } from '../../dist/verify/mixed-hyperelastic/patch.js';
import { expectClose } from '../material/samples.js';
import { BILINEAR, DISCS, expectSameCurve, FILLER, follow, plainCell, RUBBER, SPHERES } from './cases.js';

const last = ({ history }) => history.at(-1);
const pure = (binder, loading, dimension = 3) => ({
  analysis: 'load-path',
  materials: { binder },
  cell: plainCell(dimension),
  loading,
});
const LAYERS = {
  size: [693, 693],
  grid: [5, 2],
  matrix: 'binder',
  layers: [{ axis: 'x', from: 100, to: 400.069, material: 'filler' }],
};

test.each([
  ['a cohesive point', cohesivePoint],
  ['a cohesive laminate', cohesiveLaminate],
  ['a cohesive disc', cohesiveInclusion(2)],
  ['patch tests', patchTests],
])('the quick checks of `verify` pass: %s', async (_, group) => {
  const comparisons = await group({ ranks: 1 });
  expect(comparisons.length).toBeGreaterThan(0);
  expect(comparisons.filter((comparison) => !passes(comparison))).toEqual([]);
});

describe('controls', () => {
  const solid = { model: 'elastic', E: 10, nu: 0.25, expansion: 1e-3 };

  test('a component keeps its control and its value until a segment names it', async () => {
    const loading = [
      { strain: { xx: 0.01 }, stress: { yy: 0, zz: 0 }, time: 2, steps: 2 },
      { stress: { xy: 0.4 }, steps: 1 },
      { stress: { xx: 0 }, duration: 4, steps: 2 },
    ];
    const { history } = await follow(pure(solid, loading));
    expect(history.map(({ time }) => time)).toEqual([0, 1, 2, 3, 5, 7]);
    expectClose(history[3].strain, [0.01, -0.0025, -0.0025, 0, 0, 0.1], 1e-8);
    expectClose(history[4].stress, [0.05, 0, 0, 0, 0, 0.4], 1e-8);
    expectClose(history[5].work, 0.02, 1e-8);
  });

  test('a free solid follows the temperature and the pressure', async () => {
    const loading = [
      { stress: { xx: 0, yy: 0, zz: 0 }, temperature: 30, steps: 1 },
      { pressure: 0.2, steps: 1 },
    ];
    const { history } = await follow({ ...pure(solid, loading), temperature: 20 });
    expectClose(history[1].dilatation, 0.03, 1e-8);
    expectClose(history[2].stress, [-0.2, -0.2, -0.2, 0, 0, 0], 1e-8);
    expectClose(history[2].strain[0] - history[1].strain[0], -0.01, 1e-8);
  });

  test('at finite strain the pressure follows the surface', async () => {
    const rubber = { model: 'neo-hookean', mu: 1, kappa: 10 };
    const { dilatation } = last(
      await follow(pure(rubber, [{ stress: { xx: 0, yy: 0, zz: 0 }, pressure: 3, steps: 2 }])),
    );
    expectClose(dilatation, -0.3, 1e-7);
  });

  test('a Mooney–Rivlin bar doubles its length as the closed form says', async () => {
    const rubber = { model: 'mooney-rivlin', C10: 1, C01: 0.3, kappa: 1e5 };
    const { stress } = last(
      await follow(pure(rubber, [{ strain: { xx: 1 }, stress: { yy: 0, zz: 0 }, steps: 4 }])),
    );
    expectClose(stress[0], 2 * (2 - 1 / 4) * (1 + 0.3 / 2), 1e-4);
  });

  test('a path with no load stays at rest', async () => {
    for (const binder of [solid, RUBBER]) {
      const { stress } = last(await follow(pure(binder, [{ steps: 2 }], 2)));
      expect(Math.max(...stress.map(Math.abs))).toBeLessThan(1e-13);
    }
  });
});

describe('interfaces', () => {
  test.each(['bonded', 'tied'])('a %s pack has the stiffness that homogenize finds', async (model) => {
    const { materials, cell } = DISCS;
    const { stiffness } = await follow({ analysis: 'homogenize', materials, cell });
    const result = await follow({
      ...DISCS,
      interface: { model },
      loading: [{ strain: { xy: 0.01 }, steps: 1 }],
    });
    expectClose(
      last(result).stress,
      stiffness.map((row) => 0.01 * row[2]),
      1e-6,
    );
    expectClose(result.frames[0].secant, stiffness, model === 'bonded' ? 1e-7 : 1e-4);
  });

  test('a cycle unloads along the secant, and does no new damage', async () => {
    const cycle = [
      { strain: { xx: 0.004 }, steps: 2 },
      { strain: { xx: 0.008 }, steps: 2 },
    ];
    const loading = [
      { strain: { xx: 0.008 }, stress: { yy: 0 }, steps: 8 },
      { repeat: 2, segments: cycle },
    ];
    const { history } = await follow({ ...DISCS, loading });
    const at = (time) => history.find((point) => point.time === time);
    expect(at(1).dissipated).toBeGreaterThan(0.05 * at(1).work);
    expectClose(at(4).stress[0], at(1).stress[0] / 2, 2e-3);
    expectClose(at(5).dissipated, at(1).dissipated, 5e-3);
    expectClose(at(5).stored + at(5).dissipated + at(5).viscous, at(5).work, 0.01);
  });

  test('of two equal planes only one opens, and it closes again with its first stiffness', async () => {
    const { history } = await follow({
      ...DISCS,
      cell: LAYERS,
      loading: [{ strain: { xx: 1.5e-3 } }, { strain: { xx: -1e-4 } }],
    });
    const { failed, dissipated, stress } = history.at(-1);
    expectClose(failed, 0.5);
    expectClose(dissipated, 0.01875 / 693, 1e-3);
    expectClose(stress[0], -1e-4 / (1 / 2347.26 + 2 / (693 * (0.05 / 0.015))), 1e-4);
  });

  test('closed faces slide with no damage', async () => {
    const result = await follow({
      ...DISCS,
      cell: LAYERS,
      loading: [{ strain: { xx: -1e-4, xy: 0.03 }, steps: 2 }],
    });
    expect(last(result).stress[2]).toBeGreaterThan(0.1);
    expect(last(result).damaged).toBe(0);
  });

  test('particles that come loose leave the stiffness of a porous binder', async () => {
    const materials = { binder: { model: 'elastic', E: 7, nu: 0.3 }, filler: FILLER };
    const result = await follow({
      ...DISCS,
      materials,
      loading: [
        { strain: { xx: 0.1, yy: 0.1 }, steps: 4 },
        { strain: { xx: 0.2, yy: 0.2 }, steps: 2 },
      ],
      stepping: { maxDamage: 0.3 },
    });
    const porous = await follow({
      analysis: 'homogenize',
      cell: DISCS.cell,
      materials: { ...materials, filler: { ...FILLER, E: 1e-7 } },
    });
    expect(last(result).failed).toBeGreaterThan(0.7);
    expectClose(
      last(result).stress,
      porous.stiffness.map((row) => 0.2 * (row[0] + row[1])),
      0.01,
    );
  });

  test('a class gives its particles their own strength', async () => {
    const result = await follow({
      ...DISCS,
      interface: { ...BILINEAR, classes: [{ minDiameter: 70, strength: 50 }, { material: 'binder' }] },
    });
    expect(last(result).damagedBySize[0]).toBe(0);
    expect(last(result).damagedBySize[1]).toBeGreaterThan(0.2);
    expect(result.warnings).toEqual([expect.stringContaining('interface.classes[1]')]);
  });

  test('scatter has a mean of 1 and the given deviation, and follows its seed', () => {
    const particles = new Array(20_000).fill({ radius: 1, material: 'filler' });
    const factorsOf = (seed) => [
      ...bondsOfBodies({
        microstructure: { particles, layers: [] },
        interfaces: [{ ...BILINEAR, scatter: 0.3 }],
        seed,
      }).factors,
    ];
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    expect(mean(factorsOf(1))).toBeCloseTo(1, 2);
    expect(Math.sqrt(mean(factorsOf(1).map((factor) => (factor - 1) ** 2)))).toBeCloseTo(0.3, 2);
    expect(factorsOf(2)[0]).not.toBe(factorsOf(1)[0]);
  });

  test('particles are grouped by their discrete sizes, or in four bins', () => {
    const counts = (radii) => groupBySize(radii.map((radius) => ({ radius }))).map(({ count }) => count);
    expect(counts([10, 130, 100, 99, 9.8, 10])).toEqual([1, 2, 3]);
    expect(counts(Array.from({ length: 100 }, (_, k) => 1.03 ** k))).toEqual([25, 25, 25, 25]);
    expect(counts([])).toEqual([]);
  });
});

describe.each([
  ['discs', DISCS],
  ['discs at finite strain', { ...DISCS, materials: { binder: RUBBER, filler: FILLER } }],
  ['spheres', SPHERES],
  [
    'spheres at finite strain',
    {
      ...SPHERES,
      materials: { binder: RUBBER, filler: FILLER },
      interface: { model: 'exponential', strength: 0.5, opening: 1.5 },
      loading: [{ strain: { xx: 0.1 }, stress: { yy: 0, zz: 0 }, steps: 4 }],
    },
  ],
])('%s', (_, data) => {
  test('follow one curve whatever the solver and the ranks', async () => {
    const reference = await follow({ ...data, solver: { reuse: false } });
    expect(last(reference).damaged).toBeGreaterThan(0.1);
    expectClose(
      last(reference).stored + last(reference).dissipated + last(reference).viscous,
      last(reference).work,
      0.01,
    );
    expectSameCurve(await follow({ ...data, solver: { subdomains: 4 } }, { ranks: 2 }), reference);
    if (data === DISCS) expectSameCurve(await follow(data, { ranks: 3 }), reference);
  });
});

test('a stress that the cell cannot carry ends the run, which keeps its curve', async () => {
  const failure = await follow({ ...DISCS, cell: LAYERS, loading: [{ stress: { xx: 0.06 } }] }).catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(IncompleteRun);
  expect(failure.message).toMatch(/cannot carry the given stress at time 0\.83/);
  expect(failure.run.result.complete).toBe(false);
  expectClose(last(failure.run.result).stress[0], 0.05, 0.01);
});

test.each([
  ['a stress after it has failed', [{ strain: { xx: 0.002 } }, { stress: { xx: 0.001 } }]],
  ['a shear stress while it fails', [{ strain: { xx: 0.005 }, stress: { xy: 0.002 } }]],
])('a laminate does not carry %s', async (_, loading) => {
  const failure = await follow({ ...DISCS, cell: LAYERS, loading }).catch((error) => error);
  expect(failure.message).toMatch(/cannot carry the given stress/);
  expect(Math.max(...last(failure.run.result).strain)).toBeLessThan(1);
});

test.each([
  [BILINEAR, 0.5, 1, 0.01875],
  [{ ...BILINEAR, opening: 1e-4 }, 0.001, 20, undefined],
  [{ model: 'exponential', strength: 0.05, opening: 0.05 }, 0.05, 20, undefined],
])(
  'the peak and the energy of %j do not depend on the length of the segment',
  async (law, xx, steps, energy) => {
    const result = await follow({
      ...DISCS,
      cell: LAYERS,
      interface: law,
      loading: [{ strain: { xx }, steps }],
    });
    expectClose(result.peak.stress, 0.05, 0.01);
    if (energy) expectClose(last(result).dissipated, energy / 693, 0.02);
    expect(result.warnings).toEqual([]);
  },
);

test.each(['bilinear', 'exponential'])(
  'a brittle %s pack snaps to the end, and spends no more than its fracture energy',
  async (model) => {
    const cell = { ...DISCS.cell, grid: [13, 13] };
    const law = { model, strength: 0.5, opening: model === 'bilinear' ? 0.2 : 0.02 };
    const result = await follow({
      ...DISCS,
      cell,
      interface: law,
      loading: [{ strain: { xx: 0.05 }, stress: { yy: 0 } }],
      stepping: { maxDamage: 0.3 },
    });
    expect(result.effort.snaps).toBeGreaterThan(0);
    expect(last(result).dissipated).toBeLessThan((0.05 * 2 * Math.PI * (41 + 27 + 25)) / 160 ** 2);
    expect(result.warnings).toEqual([]);
  },
);

test('the peak leaves out the pressure, and a cell cannot turn inside out', async () => {
  const solid = { model: 'elastic', E: 10, nu: 0 };
  const loading = [
    { stress: { xx: 0, yy: 0, zz: 0 }, pressure: 1, steps: 1 },
    { strain: { xx: -0.08 }, steps: 1 },
  ];
  expectClose((await follow(pure(solid, loading))).peak.stress, 0.2, 1e-7);
  await expect(follow(pure(RUBBER, [{ strain: { xy: 2.5 } }], 2))).rejects.toThrow(IncompleteRun);
});

describe('a registered law', () => {
  registerMaterial('maxwell', new URL('../../examples/maxwell-law.js', import.meta.url));
  const binder = { model: 'maxwell', bulk: 1000, shear: 1, branch: 2, tau: 0.5 };
  const loading = [
    { strain: { xy: 0.01 }, time: 1, steps: 2 },
    { time: 2, steps: 3 },
  ];

  test('relaxes as its closed form says, on several ranks', async () => {
    const { stress } = last(await follow(pure(binder, loading, 2), { ranks: 2 }));
    expectClose(stress[2], 0.01 * (1 + 2 * 0.5 * (1 - Math.exp(-2)) * Math.exp(-2)), 1e-8);
  });

  test('is blamed by name for what it throws', async () => {
    await expect(follow(pure({ ...binder, tau: 0 }, loading, 2))).rejects.toThrow(
      /maxwell-law.js.*Expected positive/,
    );
    expect(() => registerMaterial('elastic', import.meta.url)).toThrow('built in');
    expect(() => registerMaterial('mine', './law.js')).toThrow('absolute path');
  });
});

test.each([
  [{ loading: [] }, 'loading: Expected at least one segment'],
  [{ loading: [{ strain: { zz: 0.1 } }] }, 'loading[0].strain.zz: Expected xx, yy or xy'],
  [{ loading: [{ strain: { xx: 0.1 }, stress: { xx: 0 } }] }, 'loading[0].stress.xx: Expected either'],
  [{ loading: [{ strain: { xx: -5 } }] }, 'Write 5% as 0.05'],
  [{ loading: [{ stian: { xx: 0.1 } }] }, 'Did you mean "strain"?'],
  [{ loading: [{ pressure: 1 }] }, 'loading[0].pressure: A pressure does nothing'],
  [{ loading: [{ time: 1, duration: 1 }] }, 'either time or duration'],
  [{ loading: [{ repeat: 2 }] }, 'loading[0].segments: Missing'],
  [{ loading: [{ repeat: 1e9, segments: [{}] }] }, 'at most 100,000 steps'],
  [{ interface: { model: 'bilinear', strength: 1 } }, 'interface.opening: Missing'],
  [{ interface: { model: 'tied', strength: 1 } }, 'interface.strength: A tied interface never opens'],
  [{ interface: { ...BILINEAR, classes: [{ material: 'filer' }] } }, 'Did you mean "filler"?'],
  [{ interface: { ...BILINEAR, classes: [{ strength: 1 }] } }, 'interface.classes[0]: Expected material'],
  [{ materials: { filler: FILLER, binder: { model: 'neohookean' } } }, 'Did you mean "neo-hookean"?'],
  [
    { materials: { filler: FILLER, binder: { model: 'neo-hookean', mu: 1, nu: 0.3 } } },
    'materials.binder: Expected either mu and kappa',
  ],
  [{ materials: { filler: FILLER, binder: { ...RUBBER, kapa: 1 } } }, 'materials.binder.kapa: Unknown key'],
])('bad input is refused: %j', (change, message) => {
  expect(() => parseCase({ ...DISCS, ...change })).toThrow(message);
});

test('times that do not rise are read as lengths, with a warning', () => {
  const { problem, warnings } = parseCase({ ...DISCS, loading: [{ time: 2 }, { time: 2 }] });
  expect(problem.segments.map(({ time }) => time)).toEqual([2, 4]);
  expect(warnings).toEqual([expect.stringContaining('do not rise')]);
});
