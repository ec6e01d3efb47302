import { type BodyImage, BodyIndex } from '../../geometry/bodies.js';
import { type Box, emptyBox, widened } from '../../geometry/box-tree.js';
import type { LevelSet } from '../../geometry/level-set.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { invariant } from '../../support/errors.js';
import { CrackCutter } from './crack-cutter.js';
import type { CrackSet } from './crack-set.js';
import { shareOut } from './overlaps.js';
import { Recorder, type VertexMotion } from './recorder.js';
import { NO_SPLIT, Splitter } from './splitter.js';
import { HOME, type NearestBody, Vertices } from './vertices.js';

/** The body of an element that lies in none. */
export const MATRIX = -1;

/** In element sizes. */
const NARROW_GAP = 1;

/**
 * Simplices that conform to each other and to the bodies, so every interface is made of element faces.
 * A patch is all that one body image, or the matrix, takes of one background cell.
 */
export interface CutMesh {
  dimension: number;
  /** Three coordinates a vertex. */
  points: Float64Array;
  /** KEY_WIDTH integers a vertex, equal among periodic partners and in every subdomain that holds it. */
  keys: Int32Array;
  /** Three a vertex; they tell periodic partners apart. */
  images: Int32Array;
  /** `dimension + 1` vertices an element, positively oriented. */
  elements: Int32Array;
  /** Patch p has the elements patchStart[p] .. patchStart[p + 1]. */
  patchStart: Int32Array;
  patchBody: Int32Array;
  /** Cell c has the patches firstPatch[c] .. firstPatch[c + 1]. */
  firstPatch: Int32Array;
  cutCells: number;
  /** Where the field may jump: pairs of vertices at one place, the body's and then the matrix's. */
  faces: Int32Array;
  /** If it was asked for. */
  motion?: VertexMotion;
  /** If it was cut by cracks: a byte an element, see `faceBit`. */
  cracked?: Uint8Array;
  /** The most by which a vertex on a crack misses it. */
  stray?: number;
}

export interface CutOptions {
  /** Keeps the mesh's `motion`, for shape derivatives. All bodies must be plain. */
  recordsMotion?: boolean;
  /** They cut before the bodies, so where they meet a curved surface the vertex lies on both. See `withSectors`. */
  cracks?: CrackSet;
  /** How many times the edges that end on a front or a corner are cut short. */
  layers?: number;
}

/**
 * Cuts a mesh by bodies. Where they overlap, the first in the list takes the place. New vertices lie exactly on the surfaces, so the elements of a
 * convex body stay within it, and bodies with a gap between them never touch, however thin the gap.
 * A body that `opens` gets vertices of its own where it meets the matrix, which is a step enrichment.
 */
export function cut(
  mesh: BackgroundMesh,
  bodies: BodyIndex,
  opens: (body: number) => boolean = () => false,
  { recordsMotion, cracks, layers }: CutOptions = {},
): CutMesh {
  invariant(!recordsMotion || !bodies.hasShapes, 'the motion of shaped bodies is not recorded');
  const recorder = recordsMotion ? new Recorder(mesh) : undefined;
  return new Cutter(mesh, bodies, recorder, undefined, { cracks, layers }).cutAll(opens);
}

/**
 * Cuts a mesh by any function, given by its samples at the nodes and linear along the edges. Body 0 is where it is
 * negative. No node moves, so the cut follows the samples continuously, but for END_MARGIN when one changes sign.
 * The samples of the `motion` are these, in their order.
 */
export function cutBySamples(
  mesh: BackgroundMesh,
  samples: Float64Array,
  { recordsMotion }: CutOptions = {},
): CutMesh {
  const recorder = recordsMotion ? new Recorder(mesh) : undefined;
  recorder?.sampleNodes();
  const fixed = { ...mesh, reach: new Float64Array(samples.length) };
  return new Cutter(fixed, new BodyIndex([], mesh.period, emptyBox()), recorder, samples).cutAll(() => false);
}

class Cutter {
  private readonly vertices: Vertices;
  private readonly splitter: Splitter;
  private readonly cracks?: CrackCutter;
  private readonly corners: number;
  /** Filled up to the end of the last patch. */
  private elements: Int32Array;
  private readonly patchStart = [0];
  private readonly patchBody: number[] = [];
  /** By vertex, once it is known. */
  private readonly nearest = new Map<number, NearestBody | undefined>();

  constructor(
    private readonly mesh: BackgroundMesh,
    private readonly bodies: BodyIndex,
    private readonly recorder?: Recorder,
    private readonly samples?: Float64Array,
    { cracks, layers }: CutOptions = {},
  ) {
    this.vertices = new Vertices(mesh, bodies, { recorder, cracks, keepsParents: cracks !== undefined });
    this.splitter = new Splitter(mesh, this.vertices);
    this.cracks = cracks && new CrackCutter(cracks, this.splitter, layers);
    this.corners = mesh.dimension + 1;
    this.elements = new Int32Array(2 * mesh.simplices.length);
    if (samples)
      this.splitter.mark((vertex) => (vertex >= samples.length ? 0 : samples[vertex] < 0 ? -1 : 1));
  }

  cutAll(opens: (body: number) => boolean): CutMesh {
    const { mesh, vertices } = this;
    let cutCells = 0;
    const firstPatch = new Int32Array(mesh.cellStart.length);
    for (let cell = 0; cell + 1 < mesh.cellStart.length; cell++) {
      if (this.samples) this.cutSampledCell(cell, this.samples);
      else this.cutCell(cell);
      firstPatch[cell + 1] = this.patchBody.length;
      if (firstPatch[cell + 1] > firstPatch[cell] + 1) cutCells++;
    }
    const faces = this.openSurfaces(opens);
    const points = new Float64Array(3 * vertices.count);
    for (let k = 0; k < points.length; k++) points[k] = vertices.coordinate(Math.floor(k / 3), k % 3);
    const elements = this.elements.slice(0, this.corners * this.patchStart[this.patchBody.length]);
    return {
      dimension: mesh.dimension,
      points,
      keys: new Int32Array(vertices.keys),
      images: new Int32Array(vertices.images),
      elements,
      patchStart: new Int32Array(this.patchStart),
      patchBody: new Int32Array(this.patchBody),
      firstPatch,
      cutCells,
      faces,
      ...(this.recorder && { motion: this.recorder.motion() }),
      ...(this.cracks && { cracked: this.cracks.flagsOf(elements), stray: this.cracks.stray }),
    };
  }

  private openSurfaces(opens: (body: number) => boolean): Int32Array {
    const { elements, patchStart, corners, vertices } = this;
    const faces: number[] = [];
    const inner = new Map<number, number>();
    this.patchBody.forEach((body, p) => {
      if (body === MATRIX || !opens(body)) return;
      for (let k = patchStart[p] * corners; k < patchStart[p + 1] * corners; k++) {
        const vertex = elements[k];
        let own = inner.get(vertex);
        if (own === undefined) {
          inner.set(vertex, (own = vertices.isOnOneSurface(vertex) ? vertices.double(vertex) : vertex));
          if (own !== vertex) faces.push(own, vertex);
        }
        elements[k] = own;
      }
    });
    return new Int32Array(faces);
  }

  private cutCell(cell: number): void {
    const { mesh, corners } = this;
    let unclaimed: number[] = [];
    const box = emptyBox();
    for (let k = mesh.cellStart[cell] * corners; k < mesh.cellStart[cell + 1] * corners; k++) {
      unclaimed.push(mesh.simplices[k]);
      this.vertices.include(box, mesh.simplices[k]);
    }
    if (this.cracks) unclaimed = this.cracks.cut(unclaimed, box);
    if (this.bodies.hasShapes && this.cutByShapes(unclaimed, box)) return;
    for (const image of this.bodies.near(box)) {
      const outside: number[] = [];
      let inside = unclaimed;
      for (const surface of image.boundaries) inside = this.divide(inside, surface, image, outside);
      this.addPatch(inside, image.body);
      unclaimed = outside;
    }
    this.addPatch(this.mayHoldGap(box) ? this.splitGaps(unclaimed) : unclaimed, MATRIX);
  }

  private cutSampledCell(cell: number, samples: Float64Array): void {
    const { mesh, corners, splitter, vertices } = this;
    const simplices: number[] = [];
    let insides = 0;
    for (let k = mesh.cellStart[cell] * corners; k < mesh.cellStart[cell + 1] * corners; k++) {
      simplices.push(mesh.simplices[k]);
      if (samples[mesh.simplices[k]] < 0) insides++;
    }
    if (insides === 0 || insides === simplices.length)
      return this.addPatch(simplices, insides > 0 ? 0 : MATRIX);
    const pieces = splitter.splitEdges(simplices, (a, b) =>
      splitter.markOf(a) * splitter.markOf(b) < 0 ? vertices.interpolated(a, b, samples) : NO_SPLIT,
    );
    const outside: number[] = [];
    this.addPatch(
      splitter.sort(pieces, HOME, () => false, outside),
      0,
    );
    this.addPatch(outside, MATRIX);
  }

  /** False if no shaped body is near. Plain bodies then cut the cell's faces just as they would here. */
  private cutByShapes(simplices: number[], box: Box): boolean {
    const { diameter, tolerance } = this.vertices.resolution;
    const images = this.bodies.near(widened(box, diameter + tolerance));
    if (!images.some(({ solid }) => solid)) return false;
    const mayHoldGap = this.mayHoldGap(box);
    shareOut(simplices, box, images, this.splitter).forEach((share, k) =>
      this.addPatch(mayHoldGap ? this.splitGaps(share) : share, k < images.length ? images[k].body : MATRIX),
    );
    return true;
  }

  private mayHoldGap(box: Box): boolean {
    const images = this.bodies.near(widened(box, NARROW_GAP * this.mesh.spacing.most));
    return (
      images.length > 1 && images.filter(({ isBounded, solid }) => isBounded && !solid?.isTiled).length > 1
    );
  }

  private addPatch(simplices: readonly number[], body: number): void {
    if (simplices.length === 0) return;
    const first = this.corners * this.patchStart[this.patchBody.length];
    const end = first + simplices.length;
    if (end > this.elements.length) {
      const full = this.elements;
      (this.elements = new Int32Array(2 * end)).set(full);
    }
    for (let k = first; k < end; k++) this.elements[k] = simplices[k - first];
    this.patchStart.push(end / this.corners);
    this.patchBody.push(body);
  }

  /** Empties `pending` into the simplices inside a surface, which it returns, and those `outside`. */
  private divide(pending: number[], surface: LevelSet, image: BodyImage, outside: number[]): number[] {
    const { shift } = image;
    const { splitter, vertices } = this;
    splitter.mark((vertex) => vertices.side(vertex, surface, shift));
    const pieces = splitter.splitEdges(pending, (a, b) =>
      splitter.markOf(a) * splitter.markOf(b) < 0 ? vertices.crossing(a, b, surface, image) : NO_SPLIT,
    );
    return splitter.sort(pieces, shift, (centre) => surface.value(centre) < 0, outside);
  }

  /**
   * Puts a vertex on each edge that spans a narrow gap between two bodies. Without them an incompressible
   * matrix could not flow along the gap, and would lock stiff bodies together.
   */
  private splitGaps(pending: number[]): number[] {
    const widest = NARROW_GAP * this.mesh.spacing.most;
    const { vertices, nearest } = this;
    for (const vertex of pending)
      if (!nearest.has(vertex)) nearest.set(vertex, vertices.nearestBody(vertex, widest));
    return this.splitter.splitEdges(pending, (a, b) => {
      const one = nearest.get(a);
      const other = one && nearest.get(b);
      if (!one || !other || one.distance + other.distance >= widest) return NO_SPLIT;
      const isSameBody =
        one.body === other.body && one.shift.every((periods, k) => periods === other.shift[k]);
      if (isSameBody) return NO_SPLIT;
      const middle = vertices.midpoint(a, b);
      nearest.set(middle, undefined);
      return middle;
    });
  }
}
