import { type Box, boxesOf, BoxTree } from '../box-tree.js';
import { Facets } from '../solid/facets.js';
import { distanceToSegment, minus, norm, pointAt, unit, type Vector } from '../vectors.js';
import type { Crack } from './types.js';

/** In a crack's size, the height over a facet that counts as none. */
export const FLUSH = 1e-10;
/** Of facets that are as near as each other, the one that faces the point wins by this share. */
const TIE = 1e-9;

/** One crack, ready for searches. */
export class Sheet {
  readonly count: number;
  readonly tree: BoxTree;
  /** The diagonal of its box. */
  readonly size: number;
  /** Three a facet. */
  readonly normals: Float64Array;
  private readonly triangles?: Facets;
  private readonly span: Box = new Float64Array(6);

  constructor(
    readonly crack: Crack,
    readonly dimension: number,
  ) {
    const { points, facets } = crack;
    this.count = facets.length / dimension;
    this.triangles = dimension === 3 ? new Facets({ points, triangles: facets }) : undefined;
    this.tree = this.triangles?.tree ?? new BoxTree(boxesOf(points, facets, 2));
    this.size = norm(minus(this.tree.box.subarray(3), this.tree.box));
    this.normals = this.triangles?.normals ?? new Float64Array(3 * this.count);
    for (let facet = 0; dimension === 2 && facet < this.count; facet++) {
      const [x, y] = minus(pointAt(points, facets[2 * facet + 1]), pointAt(points, facets[2 * facet]));
      this.normals.set(unit([-y, x, 0]), 3 * facet);
    }
  }

  heightOver(facet: number, point: Vector): number {
    const { points, facets } = this.crack;
    const corner = 3 * facets[this.dimension * facet];
    let height = 0;
    for (let k = 0; k < this.dimension; k++)
      height += this.normals[3 * facet + k] * (point[k] - points[corner + k]);
    return height;
  }

  distanceTo(facet: number, point: Vector): number {
    const { points, facets } = this.crack;
    return this.triangles
      ? this.triangles.distanceTo(facet, point)
      : distanceToSegment(point, points, facets[2 * facet], facets[2 * facet + 1]);
  }

  /** The nearest facet, or −1. Beyond a crease it is the one whose plane tells the point's side. */
  nearest(point: Float64Array, reach = Infinity): number {
    const measure = (facet: number): number => {
      const distance = this.distanceTo(facet, point);
      return distance + TIE * (distance - Math.abs(this.heightOver(facet, point)));
    };
    return this.tree.nearest(point, measure, reach * (1 + 2 * TIE) + Number.MIN_VALUE).item;
  }

  /** Where a segment first passes through a facet that `counts`, as a share of its length; or Infinity. */
  crossing(one: Vector, other: Vector, counts?: (facet: number) => boolean): number {
    const { span } = this;
    for (let k = 0; k < this.dimension; k++) {
      span[k] = Math.min(one[k], other[k]);
      span[k + 3] = Math.max(one[k], other[k]);
    }
    let first = Infinity;
    this.tree.some(span, (facet) => {
      if (!counts || counts(facet)) first = Math.min(first, this.crossingOf(facet, one, other));
      return false;
    });
    return first;
  }

  private crossingOf(facet: number, one: Vector, other: Vector): number {
    const flush = FLUSH * this.size;
    const from = this.heightOver(facet, one);
    const to = this.heightOver(facet, other);
    if (Math.min(from, to) > -flush || Math.max(from, to) < flush) return Infinity;
    const share = from / (from - to);
    for (let k = 0; k < this.dimension; k++) PIERCED[k] = one[k] + share * (other[k] - one[k]);
    if (this.dimension === 2) PIERCED[2] = 0;
    return this.distanceTo(facet, PIERCED) <= flush ? share : Infinity;
  }
}

const PIERCED = new Float64Array(3);
