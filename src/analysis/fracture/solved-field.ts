import type { Communicator } from '../../comm/communicator.js';
import type { Box } from '../../geometry/box-tree.js';
import type { Idealization } from '../part/results.js';

/** The solution at a point, with three axes in the plane too. The next call reuses its arrays. */
export interface FieldValues {
  displacement: Float64Array;
  /** ∂uᵢ/∂xₖ at [3 i + k]. An axisymmetric part has its hoop strain at [8]. */
  gradient: Float64Array;
  /** xx, yy, zz, yz, xz, xy. */
  stress: Float64Array;
  /** On a unit of volume, less the density times the acceleration. */
  bodyForce: Float64Array;
  /** The change of temperature, and its gradient. */
  warming: number;
  warmingGradient: Float64Array;
}

/** A simplex of the cut mesh. No crack or interface passes through it. */
export interface FieldElement {
  /** Three coordinates for each of its `dimension + 1` corners. */
  corners: Float64Array;
  material: number;
  at(position: ArrayLike<number>): FieldValues;
}

/** A face with no element across it: of a crack, or of the body's boundary. */
export interface FieldFace {
  element: FieldElement;
  /** Three coordinates for each of its `dimension` corners. */
  corners: Float64Array;
  /** Out of the element. */
  normal: number[];
  /** A position among the cracks, if it lies on one. */
  crack?: number;
  /** Orthonormal directions in which its traction is that of its loads: all that no support holds. */
  freeAlong?: number[][];
  /** The sum of the loads on it, with three components. Left out if it has none. */
  tractionAt?: (position: ArrayLike<number>) => number[];
}

/** This rank's share of a solution. No other rank has the same element. In a periodic cell, its images are found too. */
export interface SolvedField {
  comm: Communicator;
  dimension: number;
  idealization: Idealization;
  /** The 6 × 6 stiffness of the solid, in plane stress too, and the free strain per degree. */
  materials: { name: string; stiffness: number[][]; expansion?: number[]; density?: number }[];
  /** See `Functions`. */
  degree: number;
  elementsNear(box: Box): FieldElement[];
  facesNear(box: Box): FieldFace[];
}
