import type { Lists } from '../../linalg/sparse/block-matrix.js';

/** The quadrature of one group. */
export interface GroupRule {
  /** For each point, the element of the cut mesh that holds it or is nearest to it on its side of the cracks. */
  elements: ArrayLike<number>;
  /** Three coordinates a point. */
  positions: ArrayLike<number>;
  /** Areas in the plane: without the thickness or the radius. */
  volumes: ArrayLike<number>;
  /** In place of those of `evaluate`, as in strain smoothing: at [(point * members + member) * dimension + axis]. */
  gradients?: ArrayLike<number>;
}

/**
 * Scalar functions over one subdomain's cut mesh of linear simplices. Each serves every component of the
 * displacement, and is one node to the solver.
 */
export interface Functions {
  /** KEY_WIDTH integers each, the first not negative. They are equal in all subdomains that hold the function. */
  keys: Int32Array;
  /** Three each, to tell periodic partners apart. Left out, all are 0. */
  images?: Int32Array;
  /** Three coordinates each: the node, edge or face that it belongs to. */
  places: Float64Array;
  /** 1 for each that may depend linearly on others. Its stiffness is raised by a trace, which keeps the matrix definite. */
  mayDepend?: Uint8Array;
  /** Of curved elements: how many pieces of a curve they leave `straight`. */
  curving?: { straight: number };
  /** Elements of one material on which the same functions live. Each element is in one group, which has one pressure. */
  groups: Lists;
  /** The functions that live on each group. */
  members: Lists;
  /** That of the polynomials, for the quadrature of loads and of integrals of the solution. */
  degree: number;
  /** A group's pressure is constant, or with `dimension + 1` modes linear. Left out, 1. */
  pressureModes?: number;
  /**
   * Writes the values of a group's members, and their gradients at [member * dimension + axis]. The point is in or
   * on the element, which settles its side of the cracks.
   */
  evaluate(
    group: number,
    element: number,
    position: ArrayLike<number>,
    values: Float64Array,
    gradients: Float64Array,
  ): void;
  /** Enough for the stiffness, or also for the mass. */
  ruleOf(group: number, hasMass: boolean): GroupRule;
}
