import type { NurbsCurve } from '../nurbs/curve.js';
import { type Run, runsOf } from '../nurbs/run.js';
import { minus, norm, plus, pointAt } from '../vectors.js';
import type { Cracks } from './types.js';

/** In a triangle's longest ray from its centroid: no chord is farther from its curve. */
const SAG = 0.25;
/** In the same: a step that clears the segments that sample the curve. */
const CLEAR = 0.05;

const knownRuns = new WeakMap<NurbsCurve, Run[]>();

/**
 * A point that tells an element's side of the cracks. It is the centroid, unless that may lie between a curve and its
 * chord. Then it is a step beyond the corner that is farthest from the true curve.
 */
export function innerPointOf(
  cracks: Cracks,
  centroid: ArrayLike<number>,
  corners: ArrayLike<number>,
): ArrayLike<number> {
  if (!cracks.cracks.some(({ curve }) => curve)) return centroid;
  const points = [0, 1, 2].map((k) => Float64Array.from(pointAt(corners, k)));
  const size = Math.max(...points.map((point) => norm(minus(point, centroid))));
  const near = cracks.nearestFacet(centroid, SAG * size);
  const curve = near && cracks.cracks[near.crack].curve;
  if (!curve) return centroid;
  const runs = knownRuns.get(curve) ?? runsOf(curve);
  knownRuns.set(curve, runs);
  const centre = Float64Array.from(centroid);
  const run = runs.find((own) => !own.isStraight && isBeside(own, centre, near.distance + CLEAR * size));
  if (!run) return centroid;
  const heights = points.map((point) => run.value(point));
  const farthest = heights.reduce(
    (best, height, k) => (Math.abs(height) > Math.abs(heights[best]) ? k : best),
    0,
  );
  const normal = new Float64Array(3);
  run.gradient(points[farthest], normal);
  return plus(points[farthest], normal, Math.sign(heights[farthest]) * CLEAR * size);
}

/** Within reach of it, and not past an end. */
function isBeside(run: Run, point: Float64Array, reach: number): boolean {
  const { t, distance } = run.nearest(point, reach);
  return distance < Infinity && t > 0 && t < 1;
}
