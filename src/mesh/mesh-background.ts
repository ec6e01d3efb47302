import { boxesOf } from '../geometry/box-tree.js';
import { cross, dot, minus, norm, pointAt } from '../geometry/vectors.js';
import { listAt } from '../linalg/sparse/block-matrix.js';
import { InputError } from '../support/errors.js';
import { KeyTable } from '../support/key-table.js';
import { range } from '../support/numbers.js';
import type { BackgroundMesh } from './background.js';
import { dimensionOf, type Mesh } from './mesh.js';
import { SHAPES, simplexShape } from './shapes.js';

/** A node's reach, in the least width of its simplices. It is the share that a grid's nodes have. */
const REACH = 0.35;

/** The triangles or tetrahedra of a mesh's body as a background mesh, one to a cell. Its boundary keeps its shape. */
export function backgroundOf(mesh: Mesh): BackgroundMesh {
  const dimension = dimensionOf(mesh);
  const shape = simplexShape(dimension);
  const body = range(mesh.shapes.length).filter(
    (element) => SHAPES[mesh.shapes[element]].dimension === dimension,
  );
  const positions = mesh.points.map((x, k) => (k % 3 < dimension ? x : 0));
  const simplices = new Int32Array(body.length * shape.corners);
  const reach = new Float64Array(mesh.nodeIds.length).fill(Infinity);
  const shortest = new Float64Array(body.length);
  let longest = 0;
  body.forEach((element, e) => {
    const refuse = (cause: string) =>
      new InputError(`Element ${mesh.elementIds[element]} cannot be cut: it ${cause}.`);
    if (mesh.shapes[element] !== shape.code)
      throw refuse(`is a ${SHAPES[mesh.shapes[element]].name}, not a ${shape.name}`);
    const nodes = [...listAt(mesh.elements, element)];
    const corners = nodes.map((node) => pointAt(positions, node));
    const width = signedWidth(corners);
    if (!(Math.abs(width) > 0)) throw refuse('is flat');
    simplices.set(width > 0 ? nodes : [nodes[1], nodes[0], ...nodes.slice(2)], e * shape.corners);
    for (const node of nodes) reach[node] = Math.min(reach[node], REACH * Math.abs(width));
    const lengths = shape.edges.map(([a, b]) => norm(minus(corners[a], corners[b])));
    shortest[e] = Math.min(...lengths);
    longest = Math.max(longest, ...lengths);
  });
  const least = shortest.sort()[body.length >> 1];
  const background = {
    dimension,
    period: [0, 0, 0],
    spacing: { least, most: longest },
    ids: range(reach.length),
    positions,
    images: new Int32Array(positions.length),
    reach: reach.map((own) => Math.min(own, REACH * least)),
    lockedAxes: new Uint8Array(reach.length),
    simplices,
    cellStart: range(body.length + 1),
  };
  holdBoundary(background);
  return background;
}

/** How far all corners of a simplex may move. */
export const safeReach = (corners: number[][]): number => REACH * Math.abs(signedWidth(corners));

/** The least distance between two parallel planes around a simplex, with the sign of its volume. */
function signedWidth([origin, ...others]: number[][]): number {
  const [a, b, c] = others.map((corner) => minus(corner, origin));
  if (others.length === 2) return cross(a, b)[2] / Math.max(norm(a), norm(b), norm(minus(a, b)));
  // The planes run along a face, or along two opposite edges.
  const [ab, bc, ca] = [minus(b, a), minus(c, b), minus(a, c)];
  const normals = [
    cross(a, b),
    cross(b, c),
    cross(c, a),
    cross(ab, bc),
    cross(a, bc),
    cross(b, ca),
    cross(c, ab),
  ];
  return dot(cross(a, b), c) / Math.max(...normals.map(norm));
}

/** A node may slide along a wall that is normal to an axis. On any other boundary it stays. */
function holdBoundary({ dimension, positions, simplices, reach, lockedAxes }: BackgroundMesh): void {
  const faces = new KeyTable(dimension, simplices.length);
  const isLone: boolean[] = [];
  for (let first = 0; first < simplices.length; first += dimension + 1) {
    for (const { nodes } of simplexShape(dimension).faces) {
      const face = faces.number(nodes.map((k) => simplices[first + k]).sort((a, b) => a - b));
      isLone[face] = face === isLone.length;
    }
  }
  const tuples = faces.tuples();
  isLone.forEach((lone, face) => {
    if (!lone) return;
    const nodes = tuples.subarray(dimension * face, dimension * (face + 1));
    const box = boxesOf(positions, nodes, dimension);
    const normal = range(dimension).findIndex((axis) => box[axis] === box[axis + 3]);
    for (const node of nodes) {
      if (normal < 0) reach[node] = 0;
      else lockedAxes[node] |= 1 << normal;
    }
  });
}

/** Some of a background mesh's cells, with only the nodes that they use. */
export function backgroundPart(whole: BackgroundMesh, cells: Iterable<number>): BackgroundMesh {
  const corners = whole.dimension + 1;
  const used = new KeyTable(1);
  const simplices: number[] = [];
  const cellStart = [0];
  for (const cell of cells) {
    for (let k = whole.cellStart[cell] * corners; k < whole.cellStart[cell + 1] * corners; k++)
      simplices.push(used.number(whole.simplices, k));
    cellStart.push(simplices.length / corners);
  }
  const nodes = used.tuples();
  const source = (k: number): number => 3 * nodes[Math.floor(k / 3)] + (k % 3);
  return {
    ...whole,
    ids: nodes.map((node) => whole.ids[node]),
    positions: new Float64Array(3 * nodes.length).map((_, k) => whole.positions[source(k)]),
    images: new Int32Array(3 * nodes.length).map((_, k) => whole.images[source(k)]),
    reach: Float64Array.from(nodes, (node) => whole.reach[node]),
    lockedAxes: Uint8Array.from(nodes, (node) => whole.lockedAxes[node]),
    simplices: new Int32Array(simplices),
    cellStart: new Int32Array(cellStart),
  };
}
