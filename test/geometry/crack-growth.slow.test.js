import { describe, expect, it } from 'vitest';
import { crackSurface } from '../../dist/case/fracture/crack-surface.js';
import { resolveCracks } from '../../dist/case/fracture/cracks.js';
import { advance, moveOf } from '../../dist/geometry/crack/advance.js';
import { frontsOf } from '../../dist/geometry/crack/fronts.js';
import { Sheet } from '../../dist/geometry/crack/sheet.js';
import { frontLength, stationAt } from '../../dist/geometry/crack/stations.js';
import {
  drivingIntensity,
  equivalentIntensity,
  freundSpeed,
  kinkAngle,
  rayleighSpeed,
} from '../../dist/material/crack-growth.js';
import { tipSolid } from '../../dist/material/tip-fields.js';

const DEGREE = Math.PI / 180;
const everywhere = () => Infinity;
const square = ([x, y]) => 1 - Math.max(Math.abs(x), Math.abs(y));
const cube = ([x, y, z]) => Math.min(square([x, y]), 1 - Math.abs(z));
const penny = (center, radius, normal = [0, 0, 1]) => ({ penny: { center, normal, radius } });

/** `rule` gives the length and the angle of a station's move. Every surface on the way must be one that a case may give. */
function grown(specs, depth, steps, rule, period) {
  const dimension = specs[0].polyline ? 2 : 3;
  let { cracks } = resolveCracks(specs, dimension, {});
  let fronts = frontsOf(cracks, dimension, depth, period);
  for (let step = 0; step < steps; step++) {
    const moves = fronts.map((front) => {
      const count = dimension === 2 ? 1 : front.isClosed ? 16 : 9;
      return Array.from({ length: count }, (_, k) => {
        const station = stationAt(front, (frontLength(front) * k) / (front.isClosed ? 16 : 8));
        return moveOf(station, ...rule(station, { step, k, crack: front.crack }));
      });
    });
    cracks = advance({ dimension, cracks, fronts }, moves, depth, period);
    fronts = frontsOf(cracks, dimension, depth, period);
  }
  for (const { points, facets } of dimension === 3 ? cracks : [])
    expect(crackSurface(points, facets, (_, message) => new Error(message)).facets).toEqual(facets);
  return { cracks, fronts };
}

const facesUp = (crack) => new Sheet(crack, 3).normals.every((value, k) => k % 3 < 2 || value > 0.5);

describe('the law of growth', () => {
  const steel = tipSolid(2e11 / 2.6, 0.3);

  it('turns to the largest hoop stress', () => {
    const K = [1.508284, -0.729706, 0];
    expect(kinkAngle(K) / DEGREE).toBeCloseTo(39.502, 3);
    expect(equivalentIntensity(K)).toBeCloseTo(1.91273, 4);
    expect(kinkAngle([0, 1, 0]) / DEGREE).toBeCloseTo(-70.529, 3);
    expect(kinkAngle([1, 0, 0])).toBe(0);
    expect(drivingIntensity(steel, [0, 0, 1])).toBeCloseTo(1 / Math.sqrt(0.7), 12);
  });

  it('runs below the speed of Rayleigh waves', () => {
    const rayleigh = rayleighSpeed(steel, 7833);
    expect(rayleigh).toBeCloseTo(2906.28, 1);
    expect(freundSpeed(2, rayleigh, 1212)).toBeCloseTo(484.7, 1);
    expect(freundSpeed(2, rayleigh)).toBeCloseTo(rayleigh / 2, 8);
    expect(freundSpeed(0.9, rayleigh)).toBe(0);
  });
});

describe('a tip that advances', () => {
  const line = (from, to) => ({ polyline: [from, to] });

  it('adds a segment only where it turns', () => {
    const { cracks, fronts } = grown([line([-0.1, 0], [0.1, 0])], square, 3, (_, { step }) => [
      0.1,
      step === 1 ? 90 * DEGREE : 0,
    ]);
    expect(cracks[0].facets).toHaveLength(6);
    expect(fronts.map(({ stations }) => stations[0].at.map((x) => Number(x.toFixed(9))))).toEqual([
      [-0.2, -0.2, 0],
      [0.2, 0.2, 0],
    ]);
  });

  it('stops in a hole, on another crack and on its own image', () => {
    const holed = (point) => Math.min(square(point), Math.hypot(point[0], point[1]) - 0.02);
    const inHole = grown([line([-1, 0], [-0.5, 0])], holed, 4, () => [0.21, 0]);
    expect(inHole.fronts).toEqual([]);
    expect(Math.abs(inHole.cracks[0].points[3])).toBeLessThan(0.02);
    const joined = grown([line([-1, 0], [-0.5, 0]), line([0, -1], [0, 1])], square, 4, () => [0.22, 0]);
    expect(joined.fronts).toEqual([]);
    expect(joined.cracks[0].points[3]).toBeCloseTo(0, 12);
    expect(grown([line([0.2, 0.5], [0.6, 0.5])], everywhere, 5, () => [0.08, 0], [1, 1]).fronts).toEqual([]);
  });
});

describe('a front that advances', () => {
  it('stays round and flat under noise, with fewer sides', () => {
    const { cracks, fronts } = grown([penny([0, 0, 0], 1)], everywhere, 5, (_, { k }) => [
      0.2 + 0.03 * (-1) ** k,
      0.1 * (-1) ** k,
    ]);
    expect(fronts[0].stations.length).toBeLessThanOrEqual(32);
    for (const { at } of fronts[0].stations) expect(Math.hypot(...at)).toBeCloseTo(2, 1);
    expect(cracks[0].points.every((x, k) => k % 3 < 2 || x === 0)).toBe(true);
  });

  it('leaves its plane as a cone', () => {
    const { fronts } = grown([penny([0, 0, 0], 1)], everywhere, 3, (_, { step }) => [
      0.2,
      step === 0 ? 30 * DEGREE : 0,
    ]);
    for (const { at } of fronts[0].stations) expect(at[2]).toBeCloseTo(0.3, 2);
  });

  it('rounds the corners of a polygon, and does not fold in a hollow one', () => {
    const polygon = [
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ].map((point) => [...point, 0]);
    const { cracks, fronts } = grown([{ polygon }], everywhere, 5, () => [0.15, 0]);
    expect(facesUp(cracks[0])).toBe(true);
    const first = new Sheet(resolveCracks([{ polygon }], 3, {}).cracks[0], 3);
    for (const { at } of fronts[0].stations) {
      const distance = first.distanceTo(first.nearest(Float64Array.from(at)), at);
      // The hollow corner fills in a little.
      const isHollow = Math.min(at[0], at[1]) > 1.5;
      expect(Math.abs(distance - 0.75)).toBeLessThan(isHollow ? 0.1 : 0.02);
    }
  });

  it('moves in part, where the rest is arrested', () => {
    const { cracks, fronts } = grown([penny([0, 0, 0], 1)], everywhere, 3, ({ at }) => [
      0.1 * Math.max(at[0], 0),
      0,
    ]);
    const xs = fronts[0].stations.map(({ at }) => at[0]);
    expect(Math.min(...xs)).toBeCloseTo(-1, 2);
    expect(Math.max(...xs)).toBeCloseTo(1.1 ** 3, 1);
    expect(facesUp(cracks[0])).toBe(true);
  });

  it.each([
    ['a surface crack in a rod', penny([1, 0, 0], 0.3), ([x, y]) => 1 - Math.hypot(x, y)],
    ['a surface crack in a cube', penny([1, 0.2, 0], 0.3), cube],
    [
      'a crack that ends on the skin',
      {
        polygon: [
          [-1, -1, 0],
          [-0.6, -1, 0],
          [-0.3, 1, 0],
          [-1, 1, 0],
        ],
      },
      cube,
    ],
  ])('keeps one front on %s, until it is cut through', (_, spec, depth) => {
    for (const steps of [2, 7]) {
      const { fronts, cracks } = grown([spec], depth, steps, () => [0.17, 0]);
      expect(fronts).toHaveLength(1);
      for (const end of [0, -1]) expect(depth(fronts[0].stations.at(end).at)).toBeCloseTo(0, 3);
      expect(facesUp(cracks[0])).toBe(true);
    }
    expect(grown([spec], depth, 14, () => [0.17, 0]).fronts).toEqual([]);
  });

  it('twists a through crack with few facets', () => {
    const polygon = [
      [-2, -2, 0],
      [-0.5, -2, 0],
      [-0.5, 2, 0],
      [-2, 2, 0],
    ];
    const { cracks, fronts } = grown([{ polygon }], cube, 4, ({ at }) => [0.15, 0.2 * at[1]]);
    expect(fronts).toHaveLength(1);
    const [first, last] = [0, -1].map((end) => fronts[0].stations.at(end).at);
    expect(first[2]).toBeGreaterThan(0.2);
    expect(last[2]).toBeCloseTo(-first[2], 1);
    expect(cracks[0].facets.length / 3).toBeLessThan(100);
  });

  it('stops on another crack, and goes on along it', () => {
    const wall = {
      polygon: [
        [0.4, -2, -2],
        [0.4, 2, -2],
        [0.4, 2, 2],
        [0.4, -2, 2],
      ],
    };
    const { cracks, fronts } = grown([penny([0, 0, 0], 0.3), wall], cube, 5, () => [0.08, 0]);
    expect(Math.max(...cracks[0].points.filter((_, k) => k % 3 === 0))).toBeCloseTo(0.4, 9);
    expect(fronts.map(({ isClosed }) => isClosed)).toEqual([false]);
    for (const end of [0, -1]) expect(fronts[0].stations.at(end).at[0]).toBeCloseTo(0.4, 3);
  });
});
