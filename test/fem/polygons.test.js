import { expect, test } from 'vitest';
import { ConformalMap } from '../../dist/fem/polygons/conformal-map.js';
import { PolygonCoordinates } from '../../dist/fem/polygons/coordinates.js';
import { discRule, mappedRule } from '../../dist/fem/polygons/disc-rules.js';
import { gaussJacobi } from '../../dist/fem/polygons/gauss-jacobi.js';
import { measurePolygon, turnsOf } from '../../dist/fem/polygons/polygon.js';
import { areaOf, meanGradients, smoothingCells } from '../../dist/fem/polygons/smoothing.js';
import { pointAt } from '../../dist/geometry/vectors.js';
import { polygonGrid } from '../../dist/mesh/polygon-grid.js';
import { sum } from '../../dist/support/numbers.js';

const polygonOf = (text) => text.split(' ').map((corner) => [...corner.split(',').map(Number), 0]);

const { simplices, cellStart, positions } = polygonGrid({ origin: [1, 2], size: [3, 2], cells: [4, 4] }, 7);
const polygons = Array.from({ length: 16 }, (_, cell) =>
  Array.from({ length: cellStart[cell + 1] - cellStart[cell] }, (_, k) =>
    pointAt(positions, simplices[3 * (cellStart[cell] + k)]),
  ),
);

test.each([-0.9, -0.5, 0, 1])('a Gauss–Jacobi rule for the power %d is exact', (power) => {
  const { points, weights } = gaussJacobi(7, power);
  for (let degree = 0; degree < 14; degree++)
    expect(sum(weights.map((weight, k) => weight * points[k] ** degree)) * (1 + power + degree)).toBeCloseTo(
      1,
      11,
    );
});

test('the map onto a square has the known conformal radius', () => {
  const map = ConformalMap.onto(polygonOf('1,1 -1,1 -1,-1 1,-1'), [0, 0]);
  // 8 √π / Γ(1/4)²
  expect(Math.sqrt(map.at(0, 0).stretch)).toBeCloseTo(1.078705, 5);
});

test.each([
  ['a slit square', '-1,-1 1,-1 1,1 -1,1 -1,0 0,0 -1,0', [0.4, 0]],
  ['a square with a kinked slit', '-1,-1 1,-1 1,1 -1,1 -1,0 -0.5,0 0,0.3 -0.5,0 -1,0', [0.4, 0.4]],
  ['an L', '0,0 2,0 2,1 1,1 1,2 0,2', [0.6, 0.6]],
  ['a triangle', '0,0 2,0 0,1', [0.6, 0.3]],
])('the rim of the disc maps onto the outline of %s', (_, text, centre) => {
  const polygon = polygonOf(text);
  const map = ConformalMap.onto(polygon, centre);
  for (let angle = 0.1; angle < 6.28; angle += 0.3) {
    const [x, y] = map.at(1 - 1e-9, angle).position;
    const detours = polygon.map((a, k) => {
      const b = polygon[(k + 1) % polygon.length];
      return (
        Math.hypot(x - a[0], y - a[1]) + Math.hypot(x - b[0], y - b[1]) - Math.hypot(a[0] - b[0], a[1] - b[1])
      );
    });
    expect(Math.min(...detours)).toBeLessThan(1e-6);
  }
});

test('a sliver has no map', () => {
  expect(ConformalMap.onto(polygonOf('0,0 100,0 100,1 0,1'), [50, 0.5])).toBeUndefined();
});

test.each(['midpoint', 'chebyshev'])('the %s rule tends to the area of a polygon', (kind) => {
  const { area, centroid } = measurePolygon(polygons[5]);
  const points = mappedRule(ConformalMap.onto(polygons[5], centroid), discRule(kind, 12, 201));
  expect(Math.abs(sum(points.map(({ weight }) => weight)) / area - 1)).toBeLessThan(0.02);
});

test('Voronoi polygons are convex and fill their box', () => {
  expect(sum(polygons.map((polygon) => measurePolygon(polygon).area))).toBeCloseTo(6, 12);
  expect(Math.min(...polygons.flatMap(turnsOf))).toBeGreaterThan(0);
  const sides = polygons.flatMap((polygon) =>
    polygon.map((a, k) => Math.hypot(...a.map((x, axis) => x - polygon.at(k - 1)[axis]))),
  );
  expect(Math.min(...sides)).toBeGreaterThan(0.05);
});

test.each(['wachspress', 'laplace'])('%s functions interpolate, and give linear fields', (kind) => {
  for (const polygon of polygons) {
    const functions = new PolygonCoordinates(polygon, kind);
    const at = (point) => {
      const [values, gradients] = [1, 2].map((width) => new Float64Array(width * polygon.length));
      functions.evaluate(point, values, gradients);
      return { values, gradients };
    };
    const { centroid } = measurePolygon(polygon);
    polygon.forEach((corner, k) => {
      expect(at(corner).values[k]).toBeCloseTo(1, 10);
      const point = corner.map((x, axis) => 0.6 * x + 0.4 * centroid[axis]);
      const { values, gradients } = at(point);
      expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
      for (const axis of [0, 1]) {
        expect(sum(values.map((value, a) => value * polygon[a][axis]))).toBeCloseTo(point[axis], 11);
        const moved = at(point.with(axis, point[axis] + 1e-8)).values;
        expect((moved[k] - values[k]) / 1e-8).toBeCloseTo(gradients[2 * k + axis], 4);
        const slopes = at(corner).gradients;
        expect(sum(polygon.map((other, a) => other[axis] * slopes[2 * a + axis]))).toBeCloseTo(1, 4);
      }
    });
  }
});

test('smoothing cells share out a polygon, and give the mean gradient of a quadratic', () => {
  const cells = smoothingCells([{ element: 0, corners: polygons[6] }], [3, 2]);
  expect(sum(cells.map(areaOf))).toBeCloseTo(measurePolygon(polygons[6]).area, 12);
  for (const cell of cells) {
    const [x, y] = measurePolygon(cell[0].corners).centroid;
    const means = meanGradients(cell, { count: 1, valuesAt: (_, [u, v]) => [u * v] });
    expect(Math.hypot(means[0] - y, means[1] - x)).toBeLessThan(1e-9);
  }
});
