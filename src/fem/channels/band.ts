import { type Box, BoxTree } from '../../geometry/box-tree.js';
import { besideSegment } from '../../geometry/nurbs/crossings.js';
import { pairKey, segmentOf } from '../curved/plane.js';
import { coverSpans, type Span } from './network.js';

/** The triangles near the channels. Every rank has them all, in one order, so all make the same cuts. */
export interface Band {
  /** x and y of each vertex. */
  points: number[];
  /** Whether all triangles of a vertex are here. */
  isMovable: boolean[];
  triangles: BandTriangle[];
  /** About an element's width. */
  spacing: number;
}

export interface BandTriangle {
  /** Counter-clockwise. Side k runs from corner k to the next. */
  corners: number[];
  /** A bit for each side on the boundary. */
  walls: number;
  /** The same for triangles of the same material, thickness and sources. */
  zone: string;
}

export interface Edge {
  ends: [number, number];
  isWall: boolean;
  /** It is a wall, or lies between two zones. */
  isBorder: boolean;
  /** Those that come near it. */
  spans: number[];
}

/** In an element's width. What lies this near a channel belongs to the band. */
const MARGIN = 0.25;

/** The box of some vertices with its margin. `points` has `stride` coordinates a vertex. */
export function boxNear(
  points: ArrayLike<number>,
  stride: number,
  vertices: Iterable<number>,
  box: Box = new Float64Array(6),
): Box {
  box.fill(Infinity, 0, 2).fill(-Infinity, 3, 5);
  for (const vertex of vertices) {
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], points[stride * vertex + axis]);
      box[axis + 3] = Math.max(box[axis + 3], points[stride * vertex + axis]);
    }
  }
  const margin = MARGIN * Math.max(box[3] - box[0], box[4] - box[1]);
  for (let axis = 0; axis < 2; axis++) {
    box[axis] -= margin;
    box[axis + 3] += margin;
  }
  return box;
}

/** By `pairKey`. */
export function edgesOf({ points, triangles, spacing }: Band, spans: readonly Span[]): Map<number, Edge> {
  const { tree, spanOf } = coverSpans(spans, spacing);
  const edges = new Map<number, Edge & { zone: string }>();
  const box = new Float64Array(6);
  for (const { corners, walls, zone } of triangles) {
    corners.forEach((a, side) => {
      const b = corners[(side + 1) % 3];
      const known = edges.get(pairKey(a, b));
      if (known) known.isBorder = known.zone !== zone;
      else {
        const isWall = (walls & (1 << side)) !== 0;
        const near = tree.meeting(boxNear(points, 2, [a, b], box)).map((item) => spanOf[item]);
        const own = near.filter((span, k) => span !== near[k - 1]);
        edges.set(pairKey(a, b), { ends: [a, b], isWall, isBorder: isWall, spans: own, zone });
      }
    });
  }
  return edges;
}

/** Finds the triangle that has a point inside it, or gives −1. */
export function locatorOf({ points, triangles }: Band): (x: number, y: number) => number {
  const boxes = new Float64Array(6 * triangles.length);
  triangles.forEach(({ corners }, t) => boxNear(points, 2, corners, boxes.subarray(6 * t, 6 * t + 6)));
  const tree = new BoxTree(boxes);
  return (x, y) =>
    tree.meeting(Float64Array.of(x, y, 0, x, y, 0)).find((t) => {
      const { corners, walls } = triangles[t];
      return corners.every(
        (a, side) =>
          besideSegment(segmentOf(points, a, corners[(side + 1) % 3]), x, y).left >
          (walls & (1 << side) ? 1e-11 : -1e-13),
      );
    }) ?? -1;
}
