import type { Lists } from '../linalg/sparse/block-matrix.js';
import { simplexShape } from '../mesh/shapes.js';
import { range } from '../support/numbers.js';
import type { CutMesh } from './cut/cutter.js';
import { elementKind, type ElementKind, kindCode, shapeOfKind } from './element-kind.js';

/** Where the patches of a mesh with any shapes lie. All elements of a patch are of one kind. */
export interface PatchLayout {
  /** Each patch's `kindCode`. */
  kinds: Uint8Array;
  /** For each patch and one more: its first entry of `elements`, and its first quadrature point. */
  firstCorner: Int32Array;
  firstPoint: Int32Array;
}

/** Functions other than those of the shapes. Each patch is then one element, and its "corners" are the functions on it. */
export interface PointTables {
  pressureModes: number;
  /** Three coordinates for each quadrature point of the mesh. */
  positions: Float64Array;
  /** See `Functions`. */
  mayDepend?: Uint8Array;
  /** Writes the values and gradients at one of the mesh's points, and returns its area or volume. */
  read(patch: number, point: number, values: Float64Array, gradients: Float64Array): number;
}

/** One subdomain's elements, whether they were cut or given. A "corner" is any node of an element. */
export interface PatchMesh extends CutMesh {
  /** Left out, all elements are linear simplices with one point each. */
  layout?: PatchLayout;
  tables?: PointTables;
  /** In 2D, for each patch; 1 if left out. */
  thickness?: Float64Array;
  /** It turns about y, and x is the radius. */
  isAxisymmetric?: boolean;
}

export const kindOf = ({ layout, dimension }: PatchMesh, patch: number): ElementKind =>
  elementKind(layout ? layout.kinds[patch] : kindCode(simplexShape(dimension)));

export const firstCornerOf = ({ layout, dimension, patchStart }: PatchMesh, patch: number): number =>
  layout ? layout.firstCorner[patch] : (dimension + 1) * patchStart[patch];

/** Each patch's first quadrature point, and then their total. */
export const pointStarts = ({ layout, patchStart }: PatchMesh): Int32Array =>
  layout?.firstPoint ?? patchStart;

export const pointTotal = (mesh: PatchMesh): number => pointStarts(mesh)[mesh.patchBody.length];

export const elementTotal = ({ patchStart }: PatchMesh): number => patchStart[patchStart.length - 1];

/** The elements one by one, with each one's position in SHAPES and its patch. */
export interface ElementList {
  shapes: Uint8Array;
  elements: Lists;
  patches: Int32Array;
}

export function listElements(mesh: PatchMesh): ElementList {
  const { layout, patchStart, dimension } = mesh;
  const shapes = new Uint8Array(elementTotal(mesh));
  const start = range(shapes.length + 1);
  const patches = new Int32Array(shapes.length);
  for (let p = 0; p + 1 < patchStart.length; p++) {
    const shape = layout ? shapeOfKind(layout.kinds[p]) : simplexShape(dimension);
    for (let e = patchStart[p]; e < patchStart[p + 1]; e++) {
      shapes[e] = shape.code;
      patches[e] = p;
      start[e + 1] = start[e] + shape.nodes.length;
    }
  }
  return { shapes, elements: { start, items: mesh.elements }, patches };
}

/** The length by which an area of a plane mesh becomes a volume, at this x. */
export const depthAt = ({ isAxisymmetric, thickness }: PatchMesh, patch: number, x: number): number =>
  isAxisymmetric ? 2 * Math.PI * x : (thickness?.[patch] ?? 1);
