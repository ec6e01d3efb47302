import type { NurbsCurve } from '../nurbs/curve.js';

/** Segments in the plane, or triangles in space. It may reach out of the body. */
export interface Crack {
  name: string;
  /** Three coordinates a point. */
  points: Float64Array;
  /** `dimension` points a facet, oriented alike. The normal, to the left of a segment, points to the upper face. */
  facets: Int32Array;
  /** In the plane: the curve that the first segments follow. */
  curve?: NurbsCurve;
}

/** A place on a front, and its right-handed frame. In the plane the tangent is z. */
export interface Station {
  at: number[];
  /** In the crack's surface, away from the crack. */
  ahead: number[];
  normal: number[];
  tangent: number[];
  /** The distance from the front's start. */
  along: number;
}

/** A stretch of a crack's border that lies inside the body and on no other crack. In the plane it is one tip. */
export interface Front {
  /** A position among the cracks. */
  crack: number;
  isClosed: boolean;
  /** The corners of its polyline, each with its position among the crack's points, or −1 where the body ends it. */
  stations: (Station & { point: number })[];
}

/** How far a point lies inside the body, or less; negative outside. */
export type Depth = (point: ArrayLike<number>) => number;

/** A point as its nearest front sees it. */
export interface TipPlace {
  front: number;
  /** The nearest place on it. */
  station: Station;
  radius: number;
  /** From `ahead` towards `normal`. It jumps on the crack alone, so behind a kink it may pass ±π. */
  angle: number;
}

/** The cracks of a body, ready for searches. */
export interface Cracks {
  readonly dimension: number;
  readonly cracks: readonly Crack[];
  readonly fronts: readonly Front[];
  /** `side` is 1 above that facet, and −1 below. Nothing if none is within `reach`. */
  nearestFacet(
    point: ArrayLike<number>,
    reach?: number,
    crack?: number,
  ): { crack: number; facet: number; distance: number; side: number } | undefined;
  /** Infinity if there is no front. */
  distanceToFronts(point: ArrayLike<number>): number;
  /** Of the nearest front, or of the given one. `inside` is a point near by, which settles the side of one on a face. */
  tipPlace(point: ArrayLike<number>, inside: ArrayLike<number>, front?: number): TipPlace | undefined;
  /** Whether the segment between two points passes through a crack. */
  parts(one: ArrayLike<number>, other: ArrayLike<number>): boolean;
}
