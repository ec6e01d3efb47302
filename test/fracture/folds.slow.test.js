import { expect, test } from 'vitest';
import { ellipseOf } from '../../dist/geometry/crack/shapes.js';
import { seededRandom } from '../../dist/support/random.js';
import { cutBody } from '../helpers/cracks.js';

const size = [1, 1, 1];
const CELL = {
  grid: { size, cells: [5, 5, 5] },
  microstructure: { size, matrix: 'matrix', particles: [], layers: [] },
  materialNames: ['matrix', 'filler'],
};

test('a crack that barely folds leaves no loose sliver in a cell', () => {
  const random = seededRandom(1);
  const { points, facets } = ellipseOf([0.47, 0.52, 0.51], [0.3, 0, 0], [0, 0.3, 0.02], 64);
  const wavy = points.map((x, k) => x + (k % 3 === 2 ? 1e-5 * random() : 0));
  expect(cutBody(3, CELL, [{ points: wavy, facets }]).blockCount).toBe(1);
});
