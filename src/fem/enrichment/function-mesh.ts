import { listAt, listCount, runningTotals } from '../../linalg/sparse/block-matrix.js';
import { simplexShape } from '../../mesh/shapes.js';
import { range } from '../../support/numbers.js';
import { kindCode } from '../element-kind.js';
import type { PatchMesh } from '../patch-mesh.js';
import type { Functions } from './functions.js';

/** Functions as the assembler sees them: each is a vertex, and each group a patch of one element. */
export interface FunctionMesh {
  mesh: PatchMesh;
  /** For each group, a patch of the cut mesh with its material. */
  cutPatches: Int32Array;
  /** For each quadrature point, an element of the cut mesh. */
  pointElements: Int32Array;
}

/** `patchOf` goes by the cut mesh's elements. */
export function functionMesh(
  cut: PatchMesh,
  patchOf: Int32Array,
  functions: Functions,
  hasMass: boolean,
): FunctionMesh {
  const { dimension, thickness, isAxisymmetric } = cut;
  const { groups, members, places, keys } = functions;
  const count = listCount(groups);
  const rules = Array.from({ length: count }, (_, group) => functions.ruleOf(group, hasMass));
  const firstPoint = runningTotals(rules.map(({ volumes }) => volumes.length));
  const positions = new Float64Array(3 * firstPoint[count]);
  const volumes = new Float64Array(firstPoint[count]);
  const pointElements = new Int32Array(firstPoint[count]);
  rules.forEach((rule, group) => {
    positions.set(rule.positions, 3 * firstPoint[group]);
    volumes.set(rule.volumes, firstPoint[group]);
    pointElements.set(rule.elements, firstPoint[group]);
  });
  const givenGradients = rules.map(({ gradients }) => gradients);
  const cutPatches = range(count).map((group) => patchOf[groups.items[groups.start[group]]]);

  const position = new Float64Array(3);
  const read = (group: number, point: number, values: Float64Array, gradients: Float64Array): number => {
    for (let k = 0; k < 3; k++) position[k] = positions[3 * point + k];
    functions.evaluate(group, pointElements[point], position, values, gradients);
    const given = givenGradients[group];
    if (given) {
      const width = dimension * listAt(members, group).length;
      for (let k = 0; k < width; k++) gradients[k] = given[(point - firstPoint[group]) * width + k];
    }
    return volumes[point];
  };
  const kinds = new Uint8Array(count).fill(kindCode(simplexShape(dimension)));
  const mesh: PatchMesh = {
    dimension,
    points: places,
    keys,
    images: functions.images ?? new Int32Array(places.length),
    elements: members.items,
    patchStart: range(count + 1),
    patchBody: cutPatches.map((patch) => cut.patchBody[patch]),
    firstPatch: range(count + 1),
    cutCells: cut.cutCells,
    faces: new Int32Array(0),
    layout: { kinds, firstCorner: members.start, firstPoint },
    tables: { pressureModes: functions.pressureModes ?? 1, positions, mayDepend: functions.mayDepend, read },
    thickness: thickness && Float64Array.from(cutPatches, (patch) => thickness[patch]),
    isAxisymmetric,
  };
  return { mesh, cutPatches, pointElements };
}
