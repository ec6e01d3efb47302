import { describe, expect, test } from 'vitest';
import { parseCase, runCase } from '../../dist/index.js';

const slit = (...polylines) => polylines.map((polyline, k) => ({ name: `c${k}`, polyline }));
const PART = { plane: 'stress', box: { from: [0, -1], to: [1, 1] }, grid: [8, 16], material: 'soft' };
const STRIP = {
  version: 1,
  analysis: 'fracture',
  materials: { soft: { model: 'elastic', E: 1000, nu: 0 }, stiff: { model: 'elastic', E: 5000, nu: 0 } },
  part: PART,
  cracks: slit([
    [-0.1, -0.2],
    [0.43, 0.12],
  ]),
  enrichment: { method: 'xfem' },
  supports: [
    { on: { y: -1 }, displacement: { y: 0 } },
    { on: { near: [0, -1] }, displacement: { x: 0 } },
  ],
  loads: [{ on: { y: 1 }, traction: [0, 1] }],
};

const solve = async (keys, enrichment = {}, ranks = 1) =>
  (await runCase(parseCase({ ...STRIP, enrichment: { method: 'xfem', ...enrichment }, ...keys }), { ranks }))
    .result;
const factorsOf = ({ fronts }) => fronts.flatMap(({ stations }) => stations[stations.length >> 1].K);
const gap = (one, other) => Math.hypot(...one.map((K, k) => K - other[k])) / Math.hypot(...other);

const VARIANTS = [
  {},
  { integration: 'schwarz-christoffel', disc: { rule: 'chebyshev' } },
  { integration: 'smoothing' },
  { integration: 'hybrid' },
  { polygons: { functions: 'laplace' } },
];

let forked;

describe.each(VARIANTS)('with %j', (enrichment) => {
  test('a crack along the load leaves the stress uniform', async () => {
    const cracks = slit([
      [0.41, -0.5],
      [0.41, 0.43],
    ]);
    const { energy } = await solve({ cracks }, { ...enrichment, radius: 0 });
    expect(energy * 1000).toBeCloseTo(1, 5);
  });

  test('a forked crack through an inclusion has the factors of the default method', async () => {
    const keys = {
      part: {
        ...PART,
        grid: [14, 28],
        inclusions: [{ shape: { sphere: { center: [0.3, 0.15], radius: 0.12 } }, material: 'stiff' }],
      },
      cracks: slit(
        [
          [-0.1, 0.05],
          [0.23, 0.02],
          [0.52, 0.36],
        ],
        [
          [0.23, 0.02],
          [0.51, -0.33],
        ],
      ),
    };
    forked ??= factorsOf(await solve({ ...keys, enrichment: { method: 'discontinuous' } }));
    expect(gap(factorsOf(await solve(keys, enrichment)), forked)).toBeLessThan(0.05);
  });
});

test.each([{}, { interface: 'abs' }, { interface: 'ridge' }, { polygons: {} }])(
  'a slanted interface is exact with %j',
  async (enrichment) => {
    const inclusions = [
      { shape: { halfSpace: { point: [0, 0.03], normal: [0.6, -0.8] } }, material: 'stiff' },
    ];
    // A unit tension across the interface.
    const loads = [
      { on: { x: 1 }, traction: [0.36, -0.48] },
      { on: { x: 0 }, traction: [-0.36, 0.48] },
      { on: { y: 1 }, traction: [-0.48, 0.64] },
      { on: { y: -1 }, traction: [0.48, -0.64] },
    ];
    const { probes } = await solve(
      {
        part: { ...PART, inclusions },
        cracks: [],
        supports: [{ on: { near: [0, -1] } }, { on: { near: [1, -1] }, displacement: { y: 0 } }],
        loads,
        probes: [{ at: [0.5, 0.39] }, { at: [0.5, 0.42] }, { at: [0.2, 0.9] }],
      },
      enrichment,
    );
    for (const { vonMises } of probes) expect(vonMises).toBeCloseTo(1, 4);
  },
);

test('two cracks that cross in one element leave four free pieces', async () => {
  const ends = [{ y: -1 }, { y: 1 }, { x: 0, y: [-0.25, 0.25] }, { x: 1, y: [-0.25, 0.25] }];
  const { energy, maxDisplacement } = await solve({
    cracks: slit(
      [
        [-0.1, -0.6],
        [1.1, 0.67],
      ],
      [
        [-0.1, 0.62],
        [1.1, -0.5],
      ],
    ),
    supports: ends.map((on, k) => ({ on, displacement: [0.001 * k, 0] })),
    loads: [],
  });
  expect(maxDisplacement).toBeCloseTo(0.003, 9);
  expect(Math.abs(energy)).toBeLessThan(1e-12);
});

test('K hardly moves as a crack passes a node and a row of edges', async () => {
  const found = [];
  for (const step of [-0.002, 0, 1e-7, 1e-4]) {
    const cracks = slit([
      [-0.1 + step, step],
      [0.375 + step / 10, step],
    ]);
    found.push(factorsOf(await solve({ cracks }))[0]);
  }
  expect(Math.max(...found) / Math.min(...found)).toBeLessThan(1.01);
});

test('degree 3 gives the factors of the default method', async () => {
  const reference = factorsOf(await solve({ enrichment: { method: 'discontinuous', degree: 3 } }));
  expect(gap(factorsOf(await solve({}, { degree: 3 })), reference)).toBeLessThan(0.002);
});

test.each([{}, { interface: 'ridge', polygons: {} }])(
  'FETI-DP on two ranks agrees with %j',
  async (enrichment) => {
    const inclusions = [{ shape: { sphere: { center: [0.6, -0.3], radius: 0.2 } }, material: 'stiff' }];
    const keys = { part: { ...PART, inclusions } };
    const direct = await solve({ ...keys, solver: { method: 'direct' } }, enrichment);
    const torn = await solve({ ...keys, solver: { method: 'feti-dp', subdomains: 12 } }, enrichment, 2);
    expect(torn.solver.unknowns).toBe(direct.solver.unknowns);
    expect(gap(factorsOf(torn), factorsOf(direct))).toBeLessThan(1e-6);
  },
);

test('a crack through a slab has the factors of the plane', async () => {
  const slab = await solve({
    enrichment: { method: 'xfem', radius: 0 },
    part: { box: { from: [0, -1, 0], to: [1, 1, 0.25] }, grid: [8, 16, 1], material: 'soft' },
    cracks: [
      {
        name: 'c',
        polygon: [
          [-0.1, -0.2, -1],
          [0.43, 0.12, -1],
          [0.43, 0.12, 1],
          [-0.1, -0.2, 1],
        ],
      },
    ],
    supports: [
      { on: { y: -1 }, displacement: { y: 0, z: 0 } },
      { on: { x: 0, y: -1 }, displacement: { x: 0 } },
    ],
    loads: [{ on: { y: 1 }, traction: [0, 1, 0] }],
  });
  const plane = await solve({}, { radius: 0 });
  expect(slab.energy / 0.25 / plane.energy).toBeCloseTo(1, 2);
  expect(gap(factorsOf(slab).map(Math.abs), factorsOf(plane).map(Math.abs))).toBeLessThan(0.03);
});

test.each([
  [
    {
      cracks: slit([
        [0.4, 0],
        [0.5, 0],
      ]),
    },
    {},
    'shorter than two diagonals',
  ],
  [{}, { degree: 2, integration: 'smoothing' }, 'A degree above 1 needs'],
  [{}, { smoothing: { other: 1 } }, 'from 2 to 16'],
  [{}, { polygons: { functions: 'harmonic' } }, 'wachspress'],
])('%j with %j is refused', async (keys, enrichment, message) => {
  await expect(solve(keys, enrichment)).rejects.toThrow(message);
});
