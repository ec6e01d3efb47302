import { listAt, listCount, type Lists } from '../linalg/sparse/block-matrix.js';
import type { ShapeName } from './shapes.js';

/** Elements for each corner node of a large mesh. With a pressure for fewer, an incompressible solid would lock. */
export const ELEMENTS_A_PRESSURE: Partial<Record<ShapeName, number>> = { tri3: 2, wedge6: 2, tet4: 6 };

/**
 * Joins neighbours that are alike into clusters of about the `wanted` size, numbered in the order of their first
 * elements. An element that wants none is in cluster −1. A negative neighbour is none.
 */
export function clustersOf(
  neighbours: Lists,
  wanted: (element: number) => number,
  areAlike: (a: number, b: number) => boolean,
): { clusterOf: Int32Array; count: number } {
  const clusterOf = new Int32Array(listCount(neighbours)).fill(-1);
  const sizes: number[] = [];
  for (let e = 0; e < clusterOf.length; e++) {
    const size = clusterOf[e] < 0 ? wanted(e) : 0;
    if (size === 0) continue;
    const members = [e];
    let smallest = -1;
    for (let k = 0; k < members.length && members.length < size; k++) {
      for (const other of listAt(neighbours, members[k])) {
        if (other < 0 || !areAlike(e, other) || members.includes(other)) continue;
        if (clusterOf[other] < 0 && members.length < size) members.push(other);
        else if (clusterOf[other] >= 0 && (smallest < 0 || sizes[clusterOf[other]] < sizes[smallest]))
          smallest = clusterOf[other];
      }
    }
    // What is left between finished clusters joins the smallest of them.
    const cluster = 2 * members.length <= size && smallest >= 0 ? smallest : sizes.push(0) - 1;
    for (const member of members) clusterOf[member] = cluster;
    sizes[cluster] += members.length;
  }
  return { clusterOf, count: sizes.length };
}
