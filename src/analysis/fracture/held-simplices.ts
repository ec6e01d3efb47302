import { ruleOfDegree } from '../../fem/element-kind.js';
import { facePointAt } from '../../fem/face-points.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { type Grid, spacings } from '../../mesh/grid.js';
import { InputError } from '../../support/errors.js';
import { pointOf } from '../part/part-model.js';
import type { Support } from '../part/problem.js';
import { isOfFaces, type Selector } from '../part/selector.js';
import { showPoint } from '../part/values.js';

/** A vertex, a face or all of an element of one subdomain's cut mesh. */
export interface HeldSimplex {
  element: number;
  vertices: number[];
  /** Only for a face. */
  normal?: number[];
}

/** In cells. A vertex this near a plane of the grid lies in it. */
const IN_PLANE = 1e-6;

/** For each subdomain, what a support holds. With a `grid`, faces must lie in its planes. Collective. */
export function heldSimplices(selector: Selector, support: Support, grid?: Grid): HeldSimplex[][] {
  const { parts, topologies, dimension } = selector.model;
  const [nodes, faces] = [selector.nodes(support), selector.faces(support)];
  const isOfVolume = !isOfFaces(support) && !support.on.near && support.conditions[0].direction !== 'normal';
  const elements = isOfVolume ? selector.elements(support) : undefined;
  return parts.map(({ space }, s) => {
    const selected = new Set(nodes[s]);
    const isSelected = (vertex: number): boolean => selected.has(space.nodeOfVertex[vertex]);
    const simplices: HeldSimplex[] = [
      ...faces[s].map((face) => ({
        ...face,
        normal: [...facePointAt(space.mesh, face, ruleOfDegree(face.shape, 1).basis[0]).normal],
      })),
      ...(elements?.[s] ?? [])
        .map((element) => ({ element, vertices: [...listAt(topologies[s].elements, element)] }))
        .filter(({ vertices }) => vertices.every(isSelected)),
    ];
    if (grid)
      for (const { vertices } of faces[s])
        requireOnGrid(
          grid,
          support,
          vertices.map((v) => pointOf(space, v)),
        );
    if (support.conditions[0].direction === 'normal') return simplices;
    for (const { vertices } of simplices) for (const v of vertices) selected.delete(space.nodeOfVertex[v]);
    if (selected.size > 0)
      space.mesh.elements.forEach((vertex, k) => {
        if (selected.delete(space.nodeOfVertex[vertex]))
          simplices.push({ element: Math.floor(k / (dimension + 1)), vertices: [vertex] });
      });
    return simplices;
  });
}

function requireOnGrid(grid: Grid, { path }: Support, corners: Float64Array[]): void {
  const isInPlane = spacings(grid).some((side, axis) => {
    const steps = corners.map((corner) => (corner[axis] - (grid.origin?.[axis] ?? 0)) / side);
    return steps.every((step) => Math.abs(step - Math.round(steps[0])) <= IN_PLANE);
  });
  if (!isInPlane)
    throw new InputError(
      `This holds a face at ${showPoint(corners[0], grid.size.length)} that cuts through a cell, and this enrichment can be held only on the grid's planes. Let a wall of part.box lie on the support, or use enrichment.method: discontinuous.`,
      [...path, 'on'],
    );
}
