import { describe, expect, test } from 'vitest';
import { gridHats, wholeCellRule } from '../../dist/fem/enrichment/grid-hats.js';
import { ruleOver } from '../../dist/fem/enrichment/group-rule.js';
import { singularRule } from '../../dist/fem/enrichment/singular-rule.js';
import { gfemFunctions } from '../../dist/fem/enrichment/gfem.js';
import { gridUnityFunctions } from '../../dist/fem/enrichment/grid-unity.js';
import { CrackIndex } from '../../dist/geometry/crack/crack-index.js';
import { frontsOf } from '../../dist/geometry/crack/fronts.js';
import { periodOf } from '../../dist/mesh/grid.js';
import { sum } from '../../dist/support/numbers.js';
import { gradientError, jumpsOf, twoPieces } from '../helpers/functions.js';

const integral = ({ positions, volumes }, valueAt) =>
  sum(volumes.map((volume, q) => volume * valueAt(positions.slice(3 * q, 3 * q + 3))));

describe('the singular rule', () => {
  const fronts = { distanceToFronts: ([x, y]) => Math.hypot(x, y) };
  const inverseRadius = (dimension, corners) => {
    const mesh = {
      dimension,
      points: Float64Array.from(corners.flat()),
      elements: Int32Array.of(0, 1, 2, 3),
    };
    const rule = ruleOver(mesh, [0], () => singularRule(mesh, 0, fronts, 1));
    return integral(rule, (point) => 1 / fronts.distanceToFronts(point));
  };
  /** ∫ dA / r over the triangle between the origin and the line x = gap, for |y| < 1. */
  const fan = (gap) => 2 * gap * Math.asinh(1 / gap);

  test.each([1, 0.1, 1e-3])('integrates 1 / r at a tip that is %f from the far side', (gap) => {
    const corners = [
      [0, 0, 0],
      [gap, -1, 0],
      [gap, 1, 0],
    ];
    expect(inverseRadius(2, corners) / fan(gap)).toBeCloseTo(1, 6);
  });

  test('integrates 1 / r beside a tip', () => {
    const corners = [
      [0.02, 0, 0],
      [1, -1, 0],
      [1, 1, 0],
    ];
    const sliver = inverseRadius(2, [
      [0, 0, 0],
      [0.02, 0, 0],
      [1, 1, 0],
    ]);
    expect((inverseRadius(2, corners) + 2 * sliver) / fan(1)).toBeCloseTo(1, 6);
  });

  test('integrates 1 / r along a front', () => {
    const corners = [
      [0, 0, 0],
      [1, -1, 0],
      [1, 1, 0],
      [0, 0, 1],
    ];
    expect(inverseRadius(3, corners) / (fan(1) / 2)).toBeCloseTo(1, 3);
  });
});

test('the rule of a whole cell integrates its hats', () => {
  const grid = { origin: [1, 2, 3], size: [1, 2, 3], cells: [2, 2, 2], periodic: false };
  const [, { mesh, cells }] = twoPieces(grid);
  const hats = gridHats(grid, cells, mesh);
  const [values, gradients] = [new Float64Array(8), new Float64Array(24)];
  const square = (point) => (hats.evaluate(2, 0, point, values, gradients), values[5] ** 2);
  expect(integral(wholeCellRule(grid, mesh, hats, 2, [2, 2, 2]), square)).toBeCloseTo(0.75 / 27, 13);
});

describe.each([2, 3])('in %iD', (dimension) => {
  test('generalized elements are continuous across subdomains and periodic walls', () => {
    const grid = { size: [1, 1, 1].slice(-dimension), cells: [3, 3, 3].slice(-dimension), periodic: true };
    const options = { degree: 3, radius: -1, period: periodOf(grid) };
    const functionsOf = ({ mesh, patchMaterial }) =>
      gfemFunctions(
        mesh,
        patchMaterial,
        mesh.points.map(() => 0.3),
        new CrackIndex(dimension, [], []),
        options,
      );
    const pieces = twoPieces(grid);
    expect(Math.max(...jumpsOf(pieces, functionsOf, options.period).map(({ jump }) => jump))).toBeLessThan(
      1e-11,
    );
    expect(gradientError(pieces[0].mesh, functionsOf(pieces[0]))).toBeLessThan(1e-6);
  });

  // The crack runs along the cells' sides, so the uncut simplices conform to it.
  const grid = { size: [5, 2, 1].slice(0, dimension), cells: [5, 2, 1].slice(0, dimension), periodic: false };
  const points = [
    [-1, 1, -1],
    [3, 1, -1],
    [3, 1, 2],
    [-1, 1, 2],
  ];
  const crack =
    dimension === 2
      ? { name: 'crack', points: Float64Array.of(-1, 1, 0, 3, 1, 0), facets: Int32Array.of(0, 1) }
      : { name: 'crack', points: Float64Array.from(points.flat()), facets: Int32Array.of(0, 1, 2, 0, 2, 3) };
  const depth = (point) => Math.min(...grid.size.flatMap((size, k) => [point[k], size - point[k]]));
  const cracks = new CrackIndex(dimension, [crack], frontsOf([crack], dimension, depth));
  const pieces = twoPieces(grid);
  const isOnCrack = ({ at }) => Math.abs(at[1] - 1) < 1e-9 && at[0] < 3;

  test.each(['visibility', 'wrap-around'])('the functions of %s jump on the crack', (method) => {
    const options = { method, degrees: [2, 1, 1].slice(0, dimension), singular: true };
    const functionsOf = ({ mesh, cells }) => gridUnityFunctions(grid, cells, mesh, cracks, options);
    const jumps = jumpsOf(pieces, functionsOf);
    const mayJump = (face) =>
      isOnCrack(face) || (method === 'visibility' && face.at[0] >= 2 && face.at[0] <= 4);
    expect(Math.min(...jumps.filter(isOnCrack).map(({ jump }) => jump))).toBeGreaterThan(1e-3);
    expect(Math.max(...jumps.filter((face) => !mayJump(face)).map(({ jump }) => jump))).toBeLessThan(1e-9);
    expect(gradientError(pieces[0].mesh, functionsOf(pieces[0]))).toBeLessThan(1e-6);
  });
});
