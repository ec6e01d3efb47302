import { boxesOf } from '../../geometry/box-tree.js';
import type { Crack } from '../../geometry/crack/types.js';
import type { Meshing } from './meshing.js';
import type { FracturePlan } from './problem.js';

/** By dimension: the edges at a front, in the smallest crack's extents, and how fast they grow with the distance. */
const USUAL: Record<number, { size: number; slope: number }> = {
  2: { size: 1 / 400, slope: 0.5 },
  3: { size: 1 / 12, slope: 1 },
};
/** Of the part's size: the extent that stands for a crack's where there are only corners. */
const CORNER_EXTENT = 0.1;

function extentOf({ points, facets }: Crack): number {
  const box = boxesOf(points, facets, facets.length);
  return Math.max(...[0, 1, 2].map((axis) => box[axis + 3] - box[axis]));
}

export function usualMeshing({ dimension, size, corners }: FracturePlan, cracks: readonly Crack[]): Meshing {
  const extent = Math.min(corners.length > 0 ? CORNER_EXTENT * size : size / 2, ...cracks.map(extentOf));
  const { size: share, slope } = USUAL[dimension];
  return { refinement: { size: share * extent, slope }, corners: corners.map(({ at }) => at) };
}
