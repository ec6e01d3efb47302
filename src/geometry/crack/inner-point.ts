import { minus, norm, plus, pointAt } from '../vectors.js';
import type { Cracks } from './types.js';

/** In a triangle's longest ray from its centroid: no chord is farther from its curve. */
const SAG = 0.25;
const TOWARDS_CORNER = 0.999;

/**
 * A point of an element that tells its side of the cracks. It is the centroid, unless that may lie between a curve and its
 * chord. Then it is beside the corner that is farthest from the crack.
 */
export function innerPointOf(
  cracks: Cracks,
  centroid: ArrayLike<number>,
  corners: ArrayLike<number>,
): ArrayLike<number> {
  if (!cracks.cracks.some(({ curve }) => curve)) return centroid;
  const rays = [0, 1, 2].map((k) => minus(pointAt(corners, k), centroid));
  const near = cracks.nearestFacet(centroid, SAG * Math.max(...rays.map(norm)));
  if (!near || !cracks.cracks[near.crack].curve) return centroid;
  const points = rays.map((ray) => plus(centroid, ray, TOWARDS_CORNER));
  const distances = points.map((point) => cracks.nearestFacet(point, Infinity, near.crack)?.distance ?? 0);
  return points[distances.indexOf(Math.max(...distances))];
}
