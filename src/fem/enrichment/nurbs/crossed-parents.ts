import { BoxTree, emptyBox, includePoint } from '../../../geometry/box-tree.js';
import type { Run } from '../../../geometry/nurbs/run.js';
import { listAt } from '../../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../../mesh/background.js';
import { KeyTable } from '../../../support/key-table.js';
import { KEY_WIDTH } from '../../cut/vertices.js';
import type { PatchMesh } from '../../patch-mesh.js';
import type { Functions } from '../functions.js';
import { CurvedTriangle, deepest } from './curved-triangle.js';
import { type Offspring, Parent } from './parent.js';

/** The background's triangles in the cells that curved runs come near, with the ids of their nodes. */
export function* crossedParents(
  mesh: PatchMesh,
  linear: Functions,
  { cellStart, simplices, positions, images, period, ids }: BackgroundMesh,
  runs: readonly Run[],
): Generator<{ parent: Parent; ids: number[] }> {
  const curved = runs.filter(({ isStraight }) => !isStraight);
  if (curved.length === 0) return;
  const tree = new BoxTree(curved.map(({ box }) => box));
  const table = new KeyTable(KEY_WIDTH, linear.keys.length);
  for (let k = 0; k < linear.keys.length; k += KEY_WIDTH)
    table.number(linear.keys.subarray(k, k + KEY_WIDTH));
  const placeOf = (node: number): number[] =>
    [0, 1].map((k) => positions[3 * node + k] + images[3 * node + k] * period[k]);

  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const nodes = [...simplices.subarray(3 * cellStart[cell], 3 * cellStart[cell + 1])];
    const box = emptyBox();
    for (const [x, y] of nodes.map(placeOf)) includePoint(box, x, y, 0);
    const near = tree.meeting(box).flatMap((k) => (curved[k].touches(box) ? [curved[k]] : []));
    if (near.length === 0) continue;
    const parents = Array.from({ length: nodes.length / 3 }, (_, k) => {
      const own = nodes.slice(3 * k, 3 * k + 3);
      return { own, triangle: new CurvedTriangle(own.map(placeOf)), offspring: [] as Offspring[] };
    });
    for (let group = mesh.firstPatch[cell]; group < mesh.firstPatch[cell + 1]; group++) {
      for (const element of listAt(linear.groups, group)) {
        const vertices = [...mesh.elements.subarray(3 * element, 3 * element + 3)];
        const corners = vertices.map((vertex) => [...mesh.points.subarray(3 * vertex, 3 * vertex + 2)]);
        const centre = [0, 1].map((k) => (corners[0][k] + corners[1][k] + corners[2][k]) / 3);
        const functions = vertices.map((vertex) =>
          table.number(mesh.keys.subarray(KEY_WIDTH * vertex, KEY_WIDTH * (vertex + 1))),
        );
        deepest(parents, ({ triangle }) => triangle.depthOf(centre)).offspring.push({
          element,
          group,
          corners,
          functions,
        });
      }
    }
    for (const { own, triangle, offspring } of parents)
      yield { parent: new Parent(triangle, offspring, near), ids: own.map((node) => ids[node]) };
  }
}
