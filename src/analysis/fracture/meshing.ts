import type { Cracks } from '../../geometry/crack/types.js';
import type { Shape } from '../../geometry/shape.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import type { Grid } from '../../mesh/grid.js';
import type { PartModel } from '../part/part-model.js';

/** How the cutter refines round the fronts, and round other singular points. */
export interface Meshing {
  /** Edges are halved until none is longer than `size` plus `slope` times its distance. Left out, none is. */
  refinement?: { size: number; slope: number };
  /** Then the edges that end on a front or a corner are cut at 0.15 of their length, so many times. */
  layers?: number;
  /** Reentrant corners, in the plane. */
  corners?: number[][];
  /** Whether the background's nodes must stay in place, as for functions of the grid's cells. */
  keepsNodes?: boolean;
  /** With it, a plane part's cells are those of `polygonGrid`. */
  polygonSeed?: number;
  /** That of the polynomials to come, by which the partition counts the nodes. */
  degree?: number;
}

/**
 * Linear simplices that conform to the cracks. A vertex on a crack is one vertex for each side, so the cracks' faces
 * are boundary faces, and the cracks' names are among the `surfaces`. On a grid, a part's `cells` and its mesh's
 * `firstPatch` tell which cell each patch came from.
 */
export interface CrackedModel extends PartModel {
  cracks: Cracks;
  /** Three lengths, with 0 for an axis that is not periodic. */
  period: readonly number[];
  /** Left out for a given mesh. */
  grid?: Grid;
  /** The whole of them, if the cells are polygons. */
  polygons?: BackgroundMesh;
  /** Those of a part on a grid. */
  inclusions?: Shape[];
}
