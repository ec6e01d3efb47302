import { MATRIX } from '../../fem/cut/cutter.js';
import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { elementKind, kindCode } from '../../fem/element-kind.js';
import { boxesOf } from '../../geometry/box-tree.js';
import { minus, norm } from '../../geometry/vectors.js';
import {
  listAt,
  listCount,
  type Lists,
  runningTotals,
  transposeLists,
} from '../../linalg/sparse/block-matrix.js';
import { clustersOf, ELEMENTS_A_PRESSURE } from '../../mesh/clusters.js';
import { centreOf, faceNeighbours, NO_NEIGHBOUR } from '../../mesh/faces.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Partners } from '../../mesh/periodic.js';
import { SHAPES, type ShapeName } from '../../mesh/shapes.js';
import type { MethodName, SolverOptions } from '../../solver/options.js';
import { range } from '../../support/numbers.js';
import type { MeshPiece } from './cell-model.js';
import { shareNetwork } from './network-plan.js';

/** A mesh whose elements follow the materials. Arrays go by element, but for the last. */
export interface FittedBody extends Pick<Mesh, 'points' | 'shapes' | 'elements'> {
  dimension: number;
  /** NOT_BODY for an element of a lower dimension. */
  materials: Int32Array;
  thickness?: Float64Array;
  /** 1 for the smaller quadrature rule. */
  reduced?: Uint8Array;
  isAxisymmetric?: boolean;
  /** If it is periodic. */
  partners?: Partners;
}

export const NOT_BODY = -1;

/** About the nodes that an element adds to a large mesh. */
// prettier-ignore
const NODES_AN_ELEMENT: Partial<Record<ShapeName, number>> = {
  tri3: 0.5, tri6: 2, quad8: 3, quad9: 4, quad12: 5, tet4: 0.2, tet10: 1.5,
  wedge6: 0.5, wedge15: 2.5, wedge18: 4, hex20: 4, hex27: 8, hex32: 7,
};

/** The nodes that a cell or a patch will have, from its centre, those that it has as it is, and its side. */
export type Weigh = (centre: Float64Array, nodes: number, side: number) => number;

/** Partitions a body, and gives each rank its pieces. `hasPressure` goes by material. */
export function shareFitted(
  body: FittedBody,
  hasPressure: readonly boolean[],
  solver: SolverOptions,
  ranks: number,
  weigh?: Weigh,
): { method: MethodName; pieces: MeshPiece[][] } {
  const neighbours = faceNeighbours(body, body.dimension);
  const { patches, patchOf } = groupElements(body, neighbours, hasPressure);
  const centres = new Float64Array(3 * listCount(patches));
  const nodes = new Float32Array(listCount(patches)).map((_, p) => {
    const first = patches.items[patches.start[p]];
    const centre = centreOf(body, body.points, first, centres.subarray(3 * p, 3 * p + 3));
    const count =
      (patches.start[p + 1] - patches.start[p]) * (NODES_AN_ELEMENT[SHAPES[body.shapes[first]].name] ?? 1);
    if (!weigh) return count;
    const box = boxesOf(body.points, listAt(body.elements, first), SHAPES[body.shapes[first]].nodes.length);
    return count * weigh(centre, 1, norm(minus(box.subarray(3), box)) / Math.sqrt(body.dimension));
  });
  const graph = patchGraph(patches, patchOf, neighbours);
  const { method, shares } = shareNetwork(
    { dimension: body.dimension, graph, centres, nodes, isPeriodic: body.partners !== undefined },
    solver,
    ranks,
  );
  const vertexOf = new Int32Array(body.points.length / 3).fill(-1);
  return {
    method,
    pieces: shares.map((own) => own.map((chosen) => pieceOf(body, patches, chosen, vertexOf))),
  };
}

/** Joins neighbours that are alike into patches, each of which carries one pressure. It does not depend on the partition. */
function groupElements(body: FittedBody, neighbours: Lists, hasPressure: readonly boolean[]) {
  const { materials, shapes, thickness, reduced } = body;
  const areAlike = (a: number, b: number): boolean =>
    materials[a] === materials[b] &&
    shapes[a] === shapes[b] &&
    thickness?.[a] === thickness?.[b] &&
    reduced?.[a] === reduced?.[b];
  const wanted = (e: number): number => {
    if (materials[e] === NOT_BODY) return 0;
    return hasPressure[materials[e]] ? (ELEMENTS_A_PRESSURE[SHAPES[shapes[e]].name] ?? 1) : 1;
  };
  const { clusterOf: patchOf, count } = clustersOf(neighbours, wanted, areAlike);
  const start = runningTotals(patchOf.map((patch) => Number(patch >= 0)));
  return {
    patchOf,
    patches: transposeLists({ start, items: patchOf.filter((patch) => patch >= 0) }, count),
  };
}

function patchGraph(patches: Lists, patchOf: Int32Array, neighbours: Lists): Lists {
  const start = new Int32Array(patches.start.length);
  const items = new Int32Array(neighbours.items.length);
  const seenBy = new Int32Array(listCount(patches)).fill(-1);
  for (let p = 0, count = 0; p < seenBy.length; start[++p] = count) {
    seenBy[p] = p;
    for (let k = patches.start[p]; k < patches.start[p + 1]; k++) {
      for (
        let side = neighbours.start[patches.items[k]];
        side < neighbours.start[patches.items[k] + 1];
        side++
      ) {
        const other = neighbours.items[side];
        if (other === NO_NEIGHBOUR || seenBy[patchOf[other]] === p) continue;
        seenBy[(items[count++] = patchOf[other])] = p;
      }
    }
  }
  return { start, items: items.subarray(0, start[seenBy.length]) };
}

/** A vertex's key starts with its node's position in the body. `vertexOf` is all −1, before and after. */
function pieceOf(body: FittedBody, patches: Lists, chosen: Int32Array, vertexOf: Int32Array): MeshPiece {
  const { dimension, partners, thickness, reduced, isAxisymmetric } = body;
  const firsts = chosen.map((p) => patches.items[patches.start[p]]);
  const counts = chosen.map((p) => patches.start[p + 1] - patches.start[p]);
  const kinds = Uint8Array.from(firsts, (e) => kindCode(SHAPES[body.shapes[e]], reduced?.[e] === 1));
  const patchStart = runningTotals(counts);
  const firstCorner = runningTotals(
    counts.map((count, p) => count * elementKind(kinds[p]).shape.nodes.length),
  );
  const firstPoint = runningTotals(counts.map((count, p) => count * elementKind(kinds[p]).weights.length));
  const cells = new Int32Array(patchStart[chosen.length]);
  chosen.forEach((patch, p) => cells.set(listAt(patches, patch), patchStart[p]));

  const elements = new Int32Array(firstCorner[chosen.length]);
  const nodes: number[] = [];
  let corner = 0;
  for (const e of cells) {
    for (let k = body.elements.start[e]; k < body.elements.start[e + 1]; k++) {
      const node = body.elements.items[k];
      if (vertexOf[node] < 0) vertexOf[node] = nodes.push(node) - 1;
      elements[corner++] = vertexOf[node];
    }
  }
  const points = new Float64Array(3 * nodes.length);
  const [keys, images] = [KEY_WIDTH, 3].map((width) => new Int32Array(width * nodes.length));
  nodes.forEach((node, vertex) => {
    vertexOf[node] = -1;
    keys[KEY_WIDTH * vertex] = partners?.nodes[node] ?? node;
    for (let k = 0; k < dimension; k++) {
      points[3 * vertex + k] = body.points[3 * node + k];
      images[3 * vertex + k] = partners?.images[3 * node + k] ?? 0;
    }
  });
  return {
    cells,
    patchMaterial: firsts.map((e) => body.materials[e]),
    mesh: {
      dimension,
      points,
      keys,
      images,
      elements,
      patchStart,
      patchBody: new Int32Array(chosen.length).fill(MATRIX),
      firstPatch: range(chosen.length + 1),
      cutCells: 0,
      faces: new Int32Array(0),
      layout: { kinds, firstCorner, firstPoint },
      thickness: thickness && Float64Array.from(firsts, (e) => thickness[e]),
      isAxisymmetric,
    },
  };
}
