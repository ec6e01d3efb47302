import { type Box, wholeSpace } from '../../geometry/box-tree.js';
import { CurvedPiece } from '../../geometry/crack/curved-piece.js';
import { FlatPiece } from '../../geometry/crack/features.js';
import { ON } from '../../geometry/solid/feature.js';
import { cross, minus, norm } from '../../geometry/vectors.js';
import { KeyTable } from '../../support/key-table.js';
import type { CrackSet, MovedFeature } from './crack-set.js';
import { NO_SPLIT, type Splitter } from './splitter.js';
import type { Vertices } from './vertices.js';

/** The share of an edge that a layer leaves at a front (Szabó and Babuška, 1991). */
const LAYER = 0.15;
/** In the cutter's tolerance for bodies: the shortest edge that a layer may leave. */
const SHORTEST = 20;
/** In the finest spacing. A border is layered this far beyond a front's end, so the layers reach the body's skin. */
const OVERRUN = 2;

const NONE: number[] = [];

/** The bits of an element's `cracked` byte: the face opposite its corner k is a crack's, or that corner may be on one. */
export const faceBit = (k: number): number => 1 << k;
export const cornerBit = (k: number): number => 16 << k;

/** Cuts cells by cracks, and remembers which faces are theirs through whatever splits them later. */
export class CrackCutter {
  /** The most by which a vertex on a crack misses it. */
  stray = 0;
  private readonly vertices: Vertices;
  private readonly corners: number;
  /** By their ascending vertices, as the cracks left them. */
  private readonly faces: KeyTable;
  /** For a vertex, the corners of the least simplex on a crack that holds it, among those that the cracks left; or none. */
  private readonly supports: (number[] | undefined)[] = [];
  /** The layer that made a vertex. */
  private readonly layerOf = new Map<number, number>();

  constructor(
    private readonly cracks: CrackSet,
    private readonly splitter: Splitter,
    private readonly layers = 0,
  ) {
    this.vertices = splitter.vertices;
    this.corners = splitter.mesh.dimension + 1;
    this.faces = new KeyTable(this.corners - 1);
  }

  /** Empties a cell's simplices into ones that conform to the cracks. */
  cut(simplices: number[], box: Box): number[] {
    const { splitter, cracks, vertices } = this;
    const features = cracks.featuresNear(box);
    if (features.length === 0) return simplices;
    const bounds = wholeSpace();
    let pieces = features.reduce(
      (own, { feature, shift }) => splitter.conform(own, feature, shift, bounds),
      simplices,
    );
    // An edge from border to border across a crack would hold its two faces together.
    splitter.mark((vertex) => Number(cracks.isOnBorder(vertices.atHome(vertex))));
    pieces = splitter.splitEdges(pieces, (a, b) => {
      if (!splitter.markOf(a) || !splitter.markOf(b)) return NO_SPLIT;
      return vertices.halveIf(a, b, (middle) => !cracks.isOnBorder(middle)) ?? NO_SPLIT;
    });
    pieces = this.recordFaces(pieces, features);
    return this.layers > 0 ? this.layered(pieces) : pieces;
  }

  /** For each element, see `faceBit`. */
  flagsOf(elements: Int32Array): Uint8Array {
    const { corners } = this;
    return new Uint8Array(elements.length / corners).map((_, e) => {
      let flags = 0;
      for (let k = 0; k < corners; k++)
        if (this.supportOf(elements[e * corners + k]).length > 0) flags |= cornerBit(k);
      for (let k = 0; flags > 0 && k < corners; k++) {
        if ((flags | cornerBit(k)) >> 4 !== (1 << corners) - 1) continue;
        const face = this.supportOfAll(
          elements.subarray(e * corners, (e + 1) * corners).filter((_, j) => j !== k),
        );
        if (face.length === corners - 1 && this.faces.find(face) >= 0) flags |= faceBit(k);
      }
      return flags;
    });
  }

  /** Returns the simplices, but for those that lie flat in a crack, within its tolerance. */
  private recordFaces(pieces: number[], features: readonly MovedFeature[]): number[] {
    const { corners, supports, vertices } = this;
    for (const vertex of pieces) {
      if (supports[vertex]) continue;
      const gap = this.cracks.gapTo(vertices.atHome(vertex));
      if (gap < Infinity) this.stray = Math.max(this.stray, gap);
      supports[vertex] = gap < Infinity ? [vertex] : NONE;
    }
    const touching: number[] = [];
    for (let first = 0; first < pieces.length; first += corners) {
      let count = 0;
      for (let k = first; k < first + corners; k++) if (supports[pieces[k]] !== NONE) count++;
      if (count >= corners - 1) touching.push(first);
    }
    let margin = 0;
    for (const { feature, shift } of features) {
      if (feature instanceof FlatPiece) margin = Math.max(margin, feature.margin);
      if (feature instanceof FlatPiece || feature instanceof CurvedPiece)
        this.recordFacesOf(feature, shift, pieces, touching);
    }
    const flat = new Set(
      touching.filter((first) => this.isFlat(pieces.slice(first, first + corners), margin)),
    );
    return flat.size === 0 ? pieces : pieces.filter((_, k) => !flat.has(k - (k % corners)));
  }

  /** Whether a simplex lies between a crack's two sides: they are its faces, but for some that have next to no width. */
  private isFlat(simplex: number[], margin: number): boolean {
    if (simplex.some((vertex) => this.supports[vertex] === NONE)) return false;
    simplex.sort((a, b) => a - b);
    const others = simplex.map((_, k) => simplex.toSpliced(k, 1)).filter((face) => this.faces.find(face) < 0);
    return others.length <= this.corners - 2 && others.every((face) => this.widthOf(face) <= 2 * margin);
  }

  /** The length of a segment, or the least height of a triangle. */
  private widthOf(face: number[]): number {
    const [a, b, c] = face.map((vertex) => [0, 1, 2].map((axis) => this.vertices.coordinate(vertex, axis)));
    if (face.length === 2) return norm(minus(b, a));
    const sides = [minus(b, a), minus(c, a), minus(c, b)];
    return norm(cross(sides[0], sides[1])) / Math.max(...sides.map(norm));
  }

  private recordFacesOf(
    piece: FlatPiece | CurvedPiece,
    shift: number[],
    simplices: number[],
    touching: number[],
  ): void {
    const { corners, splitter, vertices } = this;
    splitter.mark((vertex) => piece.code(vertices.relativeTo(shift, vertex)));
    const isOn = (vertex: number): boolean =>
      this.supports[vertex] !== NONE && splitter.markOf(vertex) === ON;
    for (const first of touching) {
      const own = simplices.slice(first, first + corners).sort((a, b) => a - b);
      own.forEach((opposite, k) => {
        if (!own.every((vertex) => vertex === opposite || isOn(vertex))) return;
        const face = own.toSpliced(k, 1);
        if (this.liesOn(piece, shift, face)) this.faces.number(face);
      });
    }
  }

  /** For a face whose vertices are on the piece. Later vertices on a chord will miss the curve, and so it sets `stray`. */
  private liesOn(piece: FlatPiece | CurvedPiece, shift: number[], face: number[]): boolean {
    if (piece instanceof FlatPiece) {
      if (!face.every((vertex) => piece.isOnCrack(this.vertices.relativeTo(shift, vertex)))) return false;
      const centre = this.splitter.centreOf(face, 0, shift, face.length);
      // Within the tolerance a face may lie ahead of a front, where it would spoil the integrals over the faces.
      return piece.holds(centre) && this.cracks.cracks.distanceToFronts(centre) > piece.margin;
    }
    const [one, other] = face.map((vertex) => this.vertices.relativeTo(shift, vertex).slice());
    if (!piece.spans(one, other)) return false;
    for (const share of [0.25, 0.5, 0.75]) {
      const point = one.map((x, axis) => x + share * (other[axis] - x));
      this.stray = Math.max(this.stray, 2 * this.cracks.distanceToCracks(point));
    }
    return true;
  }

  private layered(simplices: number[]): number[] {
    const { splitter, cracks, vertices, layerOf } = this;
    const reach = (this.corners === 3 ? LAYER ** 3 : OVERRUN) * cracks.spacing;
    const shortest = (SHORTEST * vertices.resolution.tolerance) / LAYER;
    splitter.mark((vertex) => {
      if (layerOf.has(vertex) || this.supports[vertex] === NONE) return 0;
      const point = vertices.atHome(vertex);
      return Number(cracks.isOnBorder(point) && cracks.distanceToSingularities(point) <= reach);
    });
    let pieces = simplices;
    for (let layer = 1; layer <= this.layers; layer++) {
      pieces = splitter.splitEdges(pieces, (a, b) => {
        if (splitter.markOf(a) === splitter.markOf(b)) return NO_SPLIT;
        const [front, far] = splitter.markOf(a) ? [a, b] : [b, a];
        if (layerOf.get(far) === layer || vertices.distanceBetween(a, b) < shortest) return NO_SPLIT;
        const vertex = vertices.along(front, far, LAYER);
        layerOf.set(vertex, layer);
        return vertex;
      });
    }
    return pieces;
  }

  private supportOf(vertex: number): number[] {
    return (this.supports[vertex] ??= this.supportOfAll(this.vertices.parentsOf(vertex)));
  }

  private supportOfAll(vertices: ArrayLike<number> & Iterable<number>): number[] {
    const all = new Set<number>();
    for (const vertex of vertices) {
      const own = this.supportOf(vertex);
      if (own === NONE) return NONE;
      for (const corner of own) all.add(corner);
    }
    return all.size === 0 || all.size >= this.corners ? NONE : [...all].sort((a, b) => a - b);
  }
}
