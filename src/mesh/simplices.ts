import { KeyTable, stir } from '../support/key-table.js';
import { range } from '../support/numbers.js';
import { basisAt } from './basis.js';
import type { FieldMesh } from './field-mesh.js';
import { type Integers, integers } from './formats/growing.js';
import { type Lattice, latticeOf } from './lattice.js';
import { Blends, restricted } from './resampling.js';
import { type ElementShape, SHAPES, simplexShape } from './shapes.js';

export const elementCountOf = ({ shapes, elements, dimension }: FieldMesh): number =>
  shapes?.length ?? elements.length / (dimension + 1);

export const shapeOf = ({ shapes, dimension }: FieldMesh, element: number): ElementShape =>
  shapes ? SHAPES[shapes[element]] : simplexShape(dimension);

export interface Simplices {
  /** Of linear triangles or tetrahedra. */
  mesh: FieldMesh;
  /** The element that each came from, in rising order. */
  parents: Int32Array;
  /** Its points, from the nodes. */
  blends: Blends;
}

/** How a shape is divided. */
interface Division extends Lattice {
  /** For each point of the lattice, the node that lies there, or −1. */
  nodes: number[];
  /** For each point, whole-number weights of the element's corners, on which neighbours agree. */
  shares: number[][];
}

function divisionOf(shape: ElementShape, order: number): Division {
  const lattice = latticeOf(shape, order);
  return {
    ...lattice,
    nodes: lattice.weights.map((weights) => weights.findIndex((weight) => Math.abs(weight - 1) < 1e-9)),
    shares: lattice.points.map((point) =>
      Array.from(basisAt(lattice.cellShape, point).values, (weight) => Math.round(216 * weight)),
    ),
  };
}

/**
 * Splits a linear cell by joining its lowest corner to the faces that do not hold it, each split from its own lowest
 * corner (Dompierre and others, 1999). Neighbours then split their common face alike.
 */
function split(shape: ElementShape, corners: Int32Array, heights: Float64Array, out: Integers): void {
  if (shape.corners === shape.dimension + 1) {
    for (let k = 0; k < shape.corners; k++) out.push(corners[k]);
    return;
  }
  let apex = 0;
  for (let k = 1; k < shape.corners; k++) if (heights[corners[k]] < heights[corners[apex]]) apex = k;
  for (const { nodes } of shape.faces) {
    if (nodes.includes(apex)) continue;
    const sides = nodes.length;
    if (sides === 2) for (const corner of [apex, ...nodes]) out.push(corners[corner]);
    let first = 0;
    for (let k = 1; k < sides; k++)
      if (heights[corners[nodes[k]]] < heights[corners[nodes[first]]]) first = k;
    for (let k = first + 2; k < first + sides; k++) {
      out.push(corners[apex]);
      out.push(corners[nodes[first]]);
      out.push(corners[nodes[(k - 1) % sides]]);
      out.push(corners[nodes[k % sides]]);
    }
  }
}

/** Heights along this direction order the points alike in every piece of a mesh, and seldom tie. */
const SLANT = [1, Math.SQRT1_2, 1 / Math.PI];
const WHOLE = [1];

/**
 * The same mesh and fields as linear simplices, which pass through all of its nodes and meet face to face.
 * `chosen` lists, in rising order, the only elements to take. With `cornersOnly`, their other nodes are passed over.
 */
export function simplicesOf(
  mesh: FieldMesh,
  chosen: ArrayLike<number> = range(elementCountOf(mesh)),
  cornersOnly = false,
): Simplices {
  const { dimension, elements } = mesh;
  const divisions: Division[] = [];
  const blends = new Blends();
  const ofNode = new Int32Array(mesh.points.length / dimension).fill(-1);
  const added = { keys: new KeyTable(2), numbers: [] as number[], key: new Int32Array(2) };

  function pointOf({ nodes, shares, weights }: Division, p: number, at: number): number {
    if (nodes[p] >= 0) {
      const node = elements[at + nodes[p]];
      return ofNode[node] < 0 ? (ofNode[node] = blends.add(elements, at + nodes[p], WHOLE)) : ofNode[node];
    }
    // A 64-bit digest of the corners around a point names it, in whatever order an element lists them.
    const { keys, numbers, key } = added;
    key.fill(0);
    shares[p].forEach((share, corner) => {
      for (let k = 0; k < 2; k++) key[k] += Math.imul(share, stir(stir(k + 1, elements[at + corner]), k));
    });
    return (numbers[keys.number(key)] ??= blends.add(elements, at, weights[p]));
  }

  const numbers = integers();
  for (let e = 0, at = 0, k = 0; k < chosen.length; at += shapeOf(mesh, e++).nodes.length) {
    if (e !== chosen[k]) continue;
    const division = (divisions[shapeOf(mesh, e).code] ??= divisionOf(
      shapeOf(mesh, e),
      cornersOnly ? 1 : shapeOf(mesh, e).order,
    ));
    for (let p = 0; p < division.nodes.length; p++) numbers.push(pointOf(division, p, at));
    k++;
  }
  const points = blends.mix(mesh.points, dimension);
  const heights = new Float64Array(points.length / dimension);
  points.forEach((x, k) => (heights[Math.floor(k / dimension)] += SLANT[k % dimension] * x));

  const [simplices, parentList] = [integers(), integers()];
  const corners = new Int32Array(8);
  for (let k = 0, at = 0; k < chosen.length; k++) {
    const { cells, cellShape, nodes } = divisions[shapeOf(mesh, chosen[k]).code];
    for (const cell of cells) {
      for (let corner = 0; corner < cell.length; corner++)
        corners[corner] = numbers.values[at + cell[corner]];
      split(cellShape, corners, heights, simplices);
    }
    while ((dimension + 1) * parentList.length < simplices.length) parentList.push(chosen[k]);
    at += nodes.length;
  }
  const parents = parentList.trimmed();
  return {
    mesh: {
      dimension,
      points,
      elements: simplices.trimmed(),
      pointFields: mesh.pointFields.map((field) => blends.field(field)),
      elementFields: mesh.elementFields.map((field) => restricted(field, parents)),
    },
    parents,
    blends,
  };
}
