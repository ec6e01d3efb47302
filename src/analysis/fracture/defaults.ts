import { boxesOf } from '../../geometry/box-tree.js';
import type { Crack } from '../../geometry/crack/types.js';
import { cross, minus, norm, pointAt } from '../../geometry/vectors.js';
import type { Meshing } from './meshing.js';
import type { FracturePlan } from './problem.js';

/** By dimension: the edges at a front, in the smallest crack's extents, and how fast they grow with the distance. */
const USUAL: Record<number, { size: number; slope: number }> = {
  2: { size: 1 / 400, slope: 0.5 },
  3: { size: 1 / 12, slope: 0.9 },
};
/** Of the part's size: the extent that stands for a crack's where there are only corners. */
const CORNER_EXTENT = 0.1;

/** In space it is the width: the shorter diameter of an ellipse that is as long and as large. */
function extentOf({ points, facets }: Crack, dimension: number): number {
  const box = boxesOf(points, facets, facets.length);
  const length = Math.max(...[0, 1, 2].map((axis) => box[axis + 3] - box[axis]));
  if (dimension === 2) return length;
  let area = 0;
  for (let first = 0; first < facets.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, facets[first + k]));
    area += norm(cross(minus(b, a), minus(c, a))) / 2;
  }
  return Math.min(length, (4 * area) / (Math.PI * length));
}

export function usualMeshing({ dimension, size, corners }: FracturePlan, cracks: readonly Crack[]): Meshing {
  const extent = Math.min(
    corners.length > 0 ? CORNER_EXTENT * size : size / 2,
    ...cracks.map((crack) => extentOf(crack, dimension)),
  );
  const { size: share, slope } = USUAL[dimension];
  return { refinement: { size: share * extent, slope }, corners: corners.map(({ at }) => at) };
}
