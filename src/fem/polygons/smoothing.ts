import { sum } from '../../support/numbers.js';
import { gaussLegendre } from '../quadrature.js';
import { clipPolygon, measurePolygon, nextCorner, type Polygon } from './polygon.js';

/** A convex part of one element. */
export interface Tile {
  element: number;
  corners: Polygon;
}

/** Functions that are continuous on each element. */
export interface Integrand {
  count: number;
  valuesAt(element: number, position: Float64Array): ArrayLike<number>;
  /** Whether they may go as the root of the distance from this corner. */
  isSingularAt?(corner: readonly number[]): boolean;
}

const SIDE_RULE = gaussLegendre(4);
/** Of the area that is divided. Rounding leaves such tiles where a line runs through a corner. */
const CRUMB = 1e-13;

export const areaOf = (tiles: readonly Tile[]): number =>
  sum(tiles.map(({ corners }) => measurePolygon(corners).area));

/** Divides some tiles by a lattice over their bounding box, with so many cells along x and y. */
export function smoothingCells(tiles: readonly Tile[], counts: readonly number[]): Tile[][] {
  const least = CRUMB * areaOf(tiles);
  const isSolid = ({ corners }: Tile): boolean => corners.length > 2 && measurePolygon(corners).area > least;
  let cells = [[...tiles]];
  counts.forEach((count, axis) => {
    const coordinates = tiles.flatMap(({ corners }) => corners.map((corner) => corner[axis]));
    const low = Math.min(...coordinates);
    const step = (Math.max(...coordinates) - low) / count;
    const strip = ({ element, corners }: Tile, k: number): Tile => ({
      element,
      corners: clipPolygon(clipPolygon(corners, axis, low + k * step, 1), axis, low + (k + 1) * step, -1),
    });
    cells = cells.flatMap((cell) =>
      Array.from({ length: count }, (_, k) => cell.map((tile) => strip(tile, k)).filter(isSolid)),
    );
  });
  return cells.filter((cell) => cell.length > 0);
}

/** (1/A) ∮ N n, at [2 function + axis]: the mean gradients, which need no derivative (Liu, Dai and Nguyen, 2007). */
export function meanGradients(tiles: readonly Tile[], integrand: Integrand): Float64Array {
  const means = new Float64Array(2 * integrand.count);
  const position = new Float64Array(3);
  const area = areaOf(tiles);
  for (const { element, corners } of tiles) {
    const isSingular = corners.map((corner) => integrand.isSingularAt?.(corner) ?? false);
    corners.forEach((a, k) => {
      const b = nextCorner(corners, k);
      const [fromRoot, toRoot] = [isSingular[k], isSingular[(k + 1) % corners.length]];
      SIDE_RULE.points.forEach((s, q) => {
        // Squaring the parameter makes a root a polynomial.
        const t = fromRoot ? s * s : toRoot ? 1 - s * s : s;
        const weight = (SIDE_RULE.weights[q] * (fromRoot || toRoot ? 2 * s : 1)) / area;
        for (let axis = 0; axis < 2; axis++) position[axis] = a[axis] + t * (b[axis] - a[axis]);
        const values = integrand.valuesAt(element, position);
        for (let m = 0; m < integrand.count; m++) {
          means[2 * m] += weight * values[m] * (b[1] - a[1]);
          means[2 * m + 1] += weight * values[m] * (a[0] - b[0]);
        }
      });
    });
  }
  return means;
}
