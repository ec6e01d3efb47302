import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';
import { listAt } from '../../dist/linalg/sparse/block-matrix.js';
import { SHAPE } from '../../dist/mesh/shapes.js';
import { scratch } from '../case/scratch.js';
import { boxMesh } from '../helpers/cracks.js';

/** A strip 1 wide and 4 long in 6 × 6 quadratic elements, with a set of nodes and a set of faces. */
function stripFile() {
  const { points, shapes, elements } = boxMesh(SHAPE.quad8, 6, ([x, y]) => [x, 4 * y]);
  const nodes = Array.from({ length: points.length / 3 }, (_, node) => [
    node + 1,
    points[3 * node],
    points[3 * node + 1],
  ]);
  return [
    '*NODE',
    ...nodes,
    '*ELEMENT, TYPE=CPE8, ELSET=solid',
    ...Array.from(shapes, (_, e) => [e + 1, ...listAt(elements, e).map((node) => node + 1)]),
    '*NSET, NSET=base',
    ...nodes.filter(([, , y]) => y === 0).map(([id]) => id),
    '*SURFACE, NAME=top',
    ...[31, 32, 33, 34, 35, 36].map((id) => `${id}, S3`),
    '',
  ].join('\n');
}

const caseAt = (height) => `
version: 1
analysis: fracture
materials: { solid: { model: elastic, E: 1000, nu: 0.3 } }
part: { mesh: strip.inp, plane: strain, thickness: 2 }
cracks: [{ polyline: [[0, ${height}], [0.5, ${height}]] }]
supports:
  - { on: base, displacement: { y: 0 } }
  - { on: { near: [1, 0] }, displacement: { x: 0 } }
loads: [{ on: top, force: [0, 2] }]
`;

// Tada, Paris and Irwin (1973) give K = 2.826 σ √(πa) for a crack through half of a long strip.
test.each([
  [2, 1],
  [2 + 3e-8, 1],
  [2.13, 2],
])('an edge crack at y = %d in a given mesh has the factor of the handbook', async (height, ranks) => {
  const folder = scratch({ 'strip.inp': stripFile(), 'case.yaml': caseAt(height) });
  const set = ranks > 1 ? ['solver={ method: feti-dp, subdomains: 5 }'] : [];
  const { result } = await runCase(loadCase(join(folder, 'case.yaml'), { set }), { ranks });
  expect(result.load.force[1]).toBeCloseTo(2, 10);
  expect(result.fronts[0].stations[0].K[0] / Math.sqrt(Math.PI / 2) / 2.826).toBeCloseTo(1, 2);
});
