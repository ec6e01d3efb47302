import { measurePolygon, nextCorner, type Polygon } from './polygon.js';

export const POLYGON_FUNCTIONS = ['wachspress', 'laplace'] as const;

/** In the polygon's size. The weights have poles on the outline, so a point there is taken this far inside. */
const INSET = 1e-8;

/** Functions of a convex polygon's corners that sum to one, give every linear field, and are linear along its sides. */
export class PolygonCoordinates {
  private readonly centroid: number[];
  private readonly inset: number;
  /** Each side's unit normal, inwards. */
  private readonly normals: number[][];
  /** The point's distance from each side. */
  private readonly heights: Float64Array;

  constructor(
    private readonly corners: Polygon,
    private readonly kind: (typeof POLYGON_FUNCTIONS)[number],
  ) {
    const { area, centroid } = measurePolygon(corners);
    this.centroid = centroid;
    this.inset = INSET * Math.sqrt(area);
    this.heights = new Float64Array(corners.length);
    this.normals = corners.map(([x, y], k) => {
      const [nextX, nextY] = nextCorner(corners, k);
      const length = Math.hypot(nextX - x, nextY - y);
      return [(y - nextY) / length, (nextX - x) / length];
    });
  }

  /** Gradients go to [2 corner + axis]. */
  evaluate(position: ArrayLike<number>, values: Float64Array, gradients: Float64Array): void {
    const { corners, heights, centroid } = this;
    let x = position[0];
    let y = position[1];
    const side = this.nearestSide(x, y);
    const isOnSide = heights[side] < this.inset;
    for (let pull = INSET; pull < 1 && heights[this.nearestSide(x, y)] < this.inset; pull *= 4) {
      x += pull * (centroid[0] - x);
      y += pull * (centroid[1] - y);
    }
    if (this.kind === 'wachspress') this.wachspressWeights(values, gradients);
    else this.laplaceWeights(x, y, values, gradients);
    normalize(corners.length, values, gradients);
    if (!isOnSide) return;
    const [a, b] = [corners[side], nextCorner(corners, side)];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const along = ((position[0] - a[0]) * dx + (position[1] - a[1]) * dy) / (dx * dx + dy * dy);
    values.fill(0, 0, corners.length);
    values[side] = 1 - along;
    values[(side + 1) % corners.length] = along;
  }

  private nearestSide(x: number, y: number): number {
    const { corners, normals, heights } = this;
    let nearest = 0;
    for (let k = 0; k < corners.length; k++) {
      heights[k] = (x - corners[k][0]) * normals[k][0] + (y - corners[k][1]) * normals[k][1];
      if (heights[k] < heights[nearest]) nearest = k;
    }
    return nearest;
  }

  /** Wachspress (1975): the product of the distances from the other sides, here divided by that from all. */
  private wachspressWeights(weights: Float64Array, gradients: Float64Array): void {
    const { normals, heights } = this;
    for (let k = 0, j = heights.length - 1; k < heights.length; j = k++) {
      weights[k] =
        (normals[j][0] * normals[k][1] - normals[j][1] * normals[k][0]) / (heights[j] * heights[k]);
      for (let axis = 0; axis < 2; axis++)
        gradients[2 * k + axis] =
          -weights[k] * (normals[j][axis] / heights[j] + normals[k][axis] / heights[k]);
    }
  }

  /** Christ, Friedberg and Lee (1982): the length of the Voronoi edge between point and corner, over their distance. */
  private laplaceWeights(x: number, y: number, weights: Float64Array, gradients: Float64Array): void {
    const { corners } = this;
    for (let k = 0; k < corners.length; k++) {
      const ax = corners[k][0] - x;
      const ay = corners[k][1] - y;
      weights[k] = gradients[2 * k] = gradients[2 * k + 1] = 0;
      // Each end of the edge is the nearest circumcentre with a corner on that hand. It lies a cotangent away.
      for (let hand = -1; hand <= 1; hand += 2) {
        let [least, slopeX, slopeY] = [Infinity, 0, 0];
        for (const other of corners) {
          const bx = other[0] - x;
          const by = other[1] - y;
          const sine = hand * (ax * by - ay * bx);
          const cotangent = (bx * (bx - ax) + by * (by - ay)) / sine;
          if (!(sine > 0 && cotangent < least)) continue;
          least = cotangent;
          slopeX = (ax - bx - cotangent * hand * (ay - by)) / sine;
          slopeY = (ay - by - cotangent * hand * (bx - ax)) / sine;
        }
        weights[k] += least;
        gradients[2 * k] += slopeX;
        gradients[2 * k + 1] += slopeY;
      }
      if (weights[k] < 0) weights[k] = gradients[2 * k] = gradients[2 * k + 1] = 0;
    }
  }
}

function normalize(count: number, weights: Float64Array, gradients: Float64Array): void {
  let [total, slopeX, slopeY] = [0, 0, 0];
  for (let k = 0; k < count; k++) {
    total += weights[k];
    slopeX += gradients[2 * k];
    slopeY += gradients[2 * k + 1];
  }
  for (let k = 0; k < count; k++) {
    weights[k] /= total;
    gradients[2 * k] = (gradients[2 * k] - weights[k] * slopeX) / total;
    gradients[2 * k + 1] = (gradients[2 * k + 1] - weights[k] * slopeY) / total;
  }
}
