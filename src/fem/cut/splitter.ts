import { type Box, boxHolds } from '../../geometry/box-tree.js';
import { type Feature, ON } from '../../geometry/solid/feature.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import type { Vertices } from './vertices.js';

export const NO_SPLIT = -1;

/** By the corners of a simplex and of its parts, those parts. */
// prettier-ignore
const PARTS: Record<number, Record<number, number[][]>> = {
  3: { 3: [[0, 1, 2]], 4: [] },
  4: { 3: [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]], 4: [[0, 1, 2, 3]] },
};

/**
 * Subdivides lists of simplices. Whether an edge or a face is split depends on its own vertices alone, so all
 * simplices around it do the same, in whichever cell or subdomain they lie.
 */
export class Splitter {
  private readonly corners: number;
  /** A number for each vertex, valid where `markStamp` equals `stamp`. */
  private readonly marks: number[] = [];
  private readonly markStamp: number[] = [];
  private stamp = 0;
  private marker: (vertex: number) => number = () => 0;

  constructor(
    readonly mesh: BackgroundMesh,
    readonly vertices: Vertices,
  ) {
    this.corners = mesh.dimension + 1;
  }

  /** Sets the function whose values `markOf` remembers. */
  mark(marker: (vertex: number) => number): void {
    this.marker = marker;
    this.stamp++;
  }

  markOf(vertex: number): number {
    while (this.marks.length <= vertex) {
      this.marks.push(0);
      this.markStamp.push(0);
    }
    if (this.markStamp[vertex] !== this.stamp) {
      this.markStamp[vertex] = this.stamp;
      this.marks[vertex] = this.marker(vertex);
    }
    return this.marks[vertex];
  }

  /**
   * Empties `pending` into simplices with no edge left for which `splitterOf` gives a vertex. Edges are split
   * one at a time, in an order that neighbours share, so their faces match.
   */
  splitEdges(pending: number[], splitterOf: (a: number, b: number) => number): number[] {
    const { corners, vertices } = this;
    const pieces: number[] = [];
    for (let end = pending.length; end > 0;) {
      const first = end - corners;
      let middle = NO_SPLIT;
      let from = 0;
      let to = 0;
      for (let a = first; a < end; a++) {
        for (let b = a + 1; b < end; b++) {
          const vertex = splitterOf(pending[a], pending[b]);
          if (vertex === NO_SPLIT || (middle !== NO_SPLIT && !vertices.splitsBefore(vertex, middle)))
            continue;
          middle = vertex;
          from = a;
          to = b;
        }
      }
      if (middle === NO_SPLIT) {
        for (let k = first; k < end; k++) pieces.push(pending[k]);
        end = first;
      } else {
        for (let k = first; k < end; k++) pending[k + corners] = pending[k];
        pending[from] = middle;
        pending[to + corners] = middle;
        end += corners;
      }
    }
    return pieces;
  }

  /** Empties `pending` into simplices that conform to a feature moved by `shift` periods, within its `bounds`. */
  conform(pending: number[], feature: Feature, shift: readonly number[], bounds: Box): number[] {
    const { vertices } = this;
    this.mark((vertex) => feature.code(vertices.relativeTo(shift, vertex)));
    const locate = (origin: Float64Array, steps: Float64Array[]): number[] | undefined => {
      const weights = feature.meet(origin, steps);
      if (!weights) return undefined;
      const point = origin.map((x, axis) =>
        steps.reduce((total, step, k) => total + weights[k] * step[axis], x),
      );
      return boxHolds(bounds, point) ? weights : undefined;
    };
    const splitterOf = (simplex: number[]): number => {
      const vertex = vertices.within(simplex, shift, locate);
      if (vertex === undefined) return NO_SPLIT;
      // Whatever rounding says, the new vertex is on the feature, and so the splitting ends.
      this.markOf(vertex);
      this.marks[vertex] = ON;
      return vertex;
    };
    const known = new Map<number, number>();
    const splitterOfEdge = (a: number, b: number): number => {
      const one = this.markOf(a);
      const other = this.markOf(b);
      if (one === ON || other === ON || one & other) return NO_SPLIT;
      const edge = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
      let vertex = known.get(edge);
      if (vertex === undefined) known.set(edge, (vertex = splitterOf([a, b])));
      return vertex;
    };
    return feature.sizes.reduce(
      (pieces, size) =>
        size === 2 ? this.splitEdges(pieces, splitterOfEdge) : this.splitParts(pieces, size, splitterOf),
      pending,
    );
  }

  /**
   * Returns the simplices inside a surface, and adds the others to `outside`. The marks must be the vertices' sides.
   * Where they do not decide, as when all lie on a curved surface, the centre does.
   */
  sort(
    pieces: number[],
    shift: readonly number[],
    holds: (centre: Float64Array) => boolean,
    outside: number[],
  ): number[] {
    const { corners } = this;
    const inside: number[] = [];
    for (let first = 0; first < pieces.length; first += corners) {
      let least = 0;
      let most = 0;
      for (let k = first; k < first + corners; k++) {
        const side = this.markOf(pieces[k]);
        if (side < least) least = side;
        if (side > most) most = side;
      }
      const isInside = least + most === 0 ? holds(this.centreOf(pieces, first, shift)) : least < 0;
      for (let k = first; k < first + corners; k++) (isInside ? inside : outside).push(pieces[k]);
    }
    return inside;
  }

  /** Like `splitEdges`, for the faces or the tetrahedra. They share no inner point, so their order is free. */
  private splitParts(pending: number[], size: number, splitterOf: (simplex: number[]) => number): number[] {
    const { corners } = this;
    const pieces: number[] = [];
    for (let first = 0; first < pending.length; first += corners) {
      let middle = NO_SPLIT;
      for (const part of PARTS[corners][size]) {
        let shared = ~0;
        for (const k of part) shared = shared & this.markOf(pending[first + k]);
        if (shared !== 0 || part.some((k) => this.markOf(pending[first + k]) === ON)) continue;
        middle = splitterOf(part.map((k) => pending[first + k]));
        if (middle === NO_SPLIT) continue;
        for (const replaced of part) {
          for (let k = 0; k < corners; k++) pending.push(k === replaced ? middle : pending[first + k]);
        }
        break;
      }
      if (middle === NO_SPLIT) for (let k = first; k < first + corners; k++) pieces.push(pending[k]);
    }
    return pieces;
  }

  /** The mean of `count` vertices from the `first` on, as a body moved by `shift` periods sees it. */
  centreOf(simplices: number[], first: number, shift: readonly number[], count = this.corners): Float64Array {
    const centre = Float64Array.from(shift, (periods, axis) => -periods * this.mesh.period[axis]);
    for (let k = first; k < first + count; k++) {
      for (let axis = 0; axis < 3; axis++)
        centre[axis] += this.vertices.coordinate(simplices[k], axis) / count;
    }
    return centre;
  }
}
