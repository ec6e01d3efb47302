import type { Communicator } from '../../comm/communicator.js';
import { BodyIndex } from '../../geometry/bodies.js';
import { emptyBox } from '../../geometry/box-tree.js';
import { minus, norm } from '../../geometry/vectors.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { safeReach } from '../../mesh/mesh-background.js';
import { KeyTable } from '../../support/key-table.js';
import { leastByKey } from './meeting.js';
import { NO_SPLIT, Splitter } from './splitter.js';
import { KEY_WIDTH, Vertices } from './vertices.js';

/** The longest edge allowed at a place. It changes by no more than `slope` times a step, and is the same in every period. */
export interface SizeField {
  at(point: ArrayLike<number>): number;
  slope: number;
}

/** So that rounding does not decide for an edge of just the allowed length. */
const LENIENCE = 1 + 1e-9;

/**
 * Halves edges, the longest first, until none is longer than the size at its middle. Each edge decides alone, so
 * neighbours conform. The cells stay, and the nodes' reach is safe only after `agreeOnReach`.
 */
export function refined(mesh: BackgroundMesh, sizes: SizeField): BackgroundMesh {
  const corners = mesh.dimension + 1;
  const still = { ...mesh, reach: new Float64Array(mesh.reach.length) };
  const vertices = new Vertices(still, new BodyIndex([], mesh.period, emptyBox()), { keepsParents: true });
  const splitter = new Splitter(still, vertices);
  const [edges, edge, middles] = [new KeyTable(2), new Int32Array(2), [] as number[]];
  const isLong = (middle: Float64Array, length: number): boolean => length > LENIENCE * sizes.at(middle);
  const middleOf = (a: number, b: number): number => {
    edge[0] = Math.min(a, b);
    edge[1] = Math.max(a, b);
    return (middles[edges.number(edge)] ??= vertices.halveIf(a, b, isLong) ?? NO_SPLIT);
  };

  const simplices: number[] = [];
  const halved: number[] = [];
  const cellStart = mesh.cellStart.map((end, next) => {
    if (next === 0) return 0;
    const own = [...mesh.simplices.subarray(corners * mesh.cellStart[next - 1], corners * end)];
    const [count, box] = [own.length, emptyBox()];
    for (const node of own) vertices.include(box, node);
    const diagonal = norm(minus(box.subarray(3), box));
    const isFar = sizes.at(vertices.atHome(own[0])) > (1 + sizes.slope) * diagonal;
    const pieces = isFar ? own : splitter.splitEdges(own, middleOf);
    for (let k = 0; pieces.length > count && k < pieces.length; k += corners)
      halved.push(simplices.length + k);
    for (const vertex of pieces) simplices.push(vertex);
    return simplices.length / corners;
  });

  const positions = new Float64Array(3 * vertices.count);
  const reach = new Float64Array(vertices.count);
  const lockedAxes = new Uint8Array(vertices.count);
  reach.set(mesh.reach);
  lockedAxes.set(mesh.lockedAxes);
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    positions.set(vertices.atHome(vertex), 3 * vertex);
    if (vertex < mesh.reach.length) continue;
    const [a, b] = vertices.parentsOf(vertex);
    reach[vertex] = Math.min(reach[a], reach[b]);
    lockedAxes[vertex] = lockedAxes[a] & lockedAxes[b];
  }
  for (const first of halved) {
    const nodes = simplices.slice(first, first + corners);
    const safe = safeReach(nodes.map((node) => [0, 1, 2].map((axis) => vertices.coordinate(node, axis))));
    for (const node of nodes) reach[node] = Math.min(reach[node], safe);
  }
  const keys = new Int32Array(vertices.keys);
  return {
    ...mesh,
    ids: new Int32Array(vertices.count).map((_, vertex) => keys[KEY_WIDTH * vertex]),
    keys,
    positions,
    images: new Int32Array(vertices.images),
    reach,
    lockedAxes,
    simplices: new Int32Array(simplices),
    cellStart,
  };
}

/** Gives each node of some refined meshes the least reach that any of its holders allows. Collective. */
export function agreeOnReach(comm: Communicator, meshes: readonly BackgroundMesh[]): void {
  const least = leastByKey(
    comm,
    meshes.map(({ keys = [], reach }) => ({ keys, values: reach })),
  );
  meshes.forEach(({ reach }, s) => reach.set(least[s]));
}
