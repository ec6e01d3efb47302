import type { BodyImage, BodyIndex } from '../../geometry/bodies.js';
import { type Box, boxAround, includePoint } from '../../geometry/box-tree.js';
import { crossing, type LevelSet, project } from '../../geometry/level-set.js';
import type { Resolution } from '../../geometry/solid/feature.js';
import { norm } from '../../geometry/vectors.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { compareTuples, KeyTable, stir } from '../../support/key-table.js';
import type { CrackSet } from './crack-set.js';
import type { Recorder } from './recorder.js';
import { moveOntoShapes, OFF_WALL } from './snap.js';
import { bordersMatrix, solidOf, type View } from './solids.js';

/** Integers in a vertex's key: a background node's id, and a 64-bit hash of the simplex that the vertex splits. */
export const KEY_WIDTH = 3;

/** A vertex this near a surface, in element sizes, lies on it. */
export const ON_SURFACE = 1e-7;
/** In the longest side of a cell: its diagonal, once both ends have moved. */
export const DIAMETER = 2.2;
export const HOME = [0, 0, 0];
/** The share of an edge, at each end, that a cut by samples keeps clear of. It bounds the stiffness of slivers. */
export const END_MARGIN = 1e-3;

export interface NearestBody {
  body: number;
  shift: number[];
  distance: number;
}

interface VertexOptions {
  recorder?: Recorder;
  /** Nodes move onto these too. */
  cracks?: CrackSet;
  /** For `parentsOf`. */
  keepsParents?: boolean;
}

/**
 * The vertices of a cut mesh: the background nodes, then those that split edges, faces or tetrahedra.
 *
 * Every number here is computed in the frame of a vertex's own periodic image, from data that all holders of
 * the vertex share. Subdomains and periodic partners therefore agree to the last bit, with no messages.
 */
export class Vertices {
  readonly keys: number[] = [];
  readonly images: number[];
  readonly resolution: Resolution;
  private readonly positions: number[];
  /** Of the edge that each vertex splits. */
  private readonly edgeLengths: number[];
  /** By their number of corners, the simplices that are split, and the vertex that splits each. */
  private readonly splits = [0, 1, 2, 3, 4].map((size) => ({
    table: new KeyTable(size),
    vertices: [] as number[],
  }));
  /** A bit for each axis whose walls no node may leave. */
  private readonly closedAxes: number;
  private readonly tolerance: number;
  private readonly recorder?: Recorder;
  private readonly cracks?: CrackSet;
  /** For each new vertex, the corners of the simplex that it splits. */
  private readonly parents?: number[][];
  private readonly box = new Float64Array(6);
  private readonly edge = new Int32Array(2);
  private readonly point = new Float64Array(3);
  private readonly step = new Float64Array(3);

  constructor(
    private readonly mesh: BackgroundMesh,
    private readonly bodies: BodyIndex,
    { recorder, cracks, keepsParents }: VertexOptions = {},
  ) {
    this.recorder = recorder;
    this.cracks = cracks;
    this.parents = keepsParents ? [] : undefined;
    if (mesh.keys) for (const part of mesh.keys) this.keys.push(part);
    else for (const id of mesh.ids) this.keys.push(id, 0, 0);
    this.images = Array.from(mesh.images);
    this.positions = Array.from(mesh.positions);
    this.edgeLengths = new Array<number>(mesh.ids.length).fill(0);
    this.tolerance = ON_SURFACE * mesh.spacing.least;
    this.resolution = {
      spacing: mesh.spacing.least,
      diameter: DIAMETER * mesh.spacing.most,
      tolerance: this.tolerance,
    };
    this.closedAxes = mesh.period.reduce((bits, length, axis) => bits | (Number(length === 0) << axis), 0);
    for (let node = 0; node < mesh.ids.length; node++) if (mesh.reach[node] > 0) this.snap(node);
  }

  get count(): number {
    return this.edgeLengths.length;
  }

  coordinate(vertex: number, axis: number): number {
    return this.positions[3 * vertex + axis] + this.images[3 * vertex + axis] * this.mesh.period[axis];
  }

  include(box: Box, vertex: number): void {
    includePoint(box, this.coordinate(vertex, 0), this.coordinate(vertex, 1), this.coordinate(vertex, 2));
  }

  /** −1 inside the shifted surface, 0 on it, 1 outside. */
  side(vertex: number, surface: LevelSet, shift: readonly number[]): number {
    const value = surface.value(this.relativeTo(shift, vertex));
    return value > this.tolerance ? 1 : value < -this.tolerance ? -1 : 0;
  }

  /** The vertex where the shifted surface crosses the edge between two vertices on opposite sides. */
  crossing(one: number, other: number, surface: LevelSet, { body, shift }: BodyImage): number {
    return this.onEdge(one, other, (a, b) => {
      const { step, count } = this;
      const start = this.relativeTo(shift, a);
      const t = crossing(surface, start, step);
      this.recorder?.crossing(
        [count, a, b],
        t,
        step,
        body,
        surface,
        start.map((x, k) => x + t * step[k]),
      );
      return t;
    });
  }

  /** The vertex where the line between the samples at two nodes is zero, with the edge shrunk by its margins. */
  interpolated(one: number, other: number, samples: Float64Array): number {
    return this.onEdge(one, other, (a, b) => {
      const fall = samples[a] - samples[b];
      const scale = (1 - 2 * END_MARGIN) / fall;
      this.recorder?.slide(this.count, a, this.step, (-scale * samples[b]) / fall);
      this.recorder?.slide(this.count, b, this.step, (scale * samples[a]) / fall);
      return END_MARGIN + scale * samples[a];
    });
  }

  midpoint(one: number, other: number): number {
    return this.onEdge(one, other, (a, b) => {
      this.recorder?.between(this.count, a, b);
      return 0.5;
    });
  }

  /** The middle of an edge, if it `passes` a test of its place, in a period that all holders agree on, and the length. */
  halveIf(
    one: number,
    other: number,
    passes: (middle: Float64Array, length: number) => boolean,
  ): number | undefined {
    const [a, b] = this.compare(one, other) < 0 ? [one, other] : [other, one];
    const step = this.stepBetween(a, b, this.step);
    const middle = this.atHome(a);
    for (let k = 0; k < 3; k++) middle[k] += step[k] / 2;
    return passes(middle, norm(step)) ? this.midpoint(a, b) : undefined;
  }

  /** The vertex at a share of the way from one to another. */
  along(from: number, to: number, share: number): number {
    return this.onEdge(from, to, (start) => (start === from ? share : 1 - share));
  }

  distanceBetween(a: number, b: number): number {
    return norm(this.stepBetween(a, b, this.step));
  }

  /** A node has none. */
  parentsOf(vertex: number): number[] {
    return this.parents?.[vertex - this.mesh.ids.length] ?? [];
  }

  /** The place that a vertex shares with its periodic partners, in a buffer that the next call reuses. */
  atHome(vertex: number): Float64Array {
    return this.relativeTo(HOME, vertex, HOME, 0);
  }

  /** The vertex inside a simplex that `locate` asks for, by the weights of the steps from one corner to the others. */
  within(
    simplex: readonly number[],
    shift: readonly number[],
    locate: (origin: Float64Array, steps: Float64Array[]) => number[] | undefined,
  ): number | undefined {
    const [origin, ...others] = simplex.toSorted((a, b) => this.compare(a, b));
    const steps = others.map((other) => this.stepBetween(origin, other, new Float64Array(3)));
    const weights = locate(this.relativeTo(shift, origin), steps);
    if (!weights) return undefined;
    const { table, vertices } = this.splits[simplex.length];
    return (vertices[table.number(simplex.toSorted((a, b) => a - b))] ??= this.add(
      origin,
      others,
      steps,
      weights,
    ));
  }

  /** The bounded body nearest to a vertex, if one is within `reach` and the vertex borders the matrix. */
  nearestBody(vertex: number, reach: number): NearestBody | undefined {
    let nearest: NearestBody | undefined;
    let touched = 0;
    for (const image of this.bodiesAround(vertex, reach)) {
      const { body, solid, shift, isBounded } = image;
      if (!isBounded && !solid) continue;
      const signed = this.distanceTo(image, vertex);
      if (signed < -this.tolerance) return undefined;
      if (signed <= this.tolerance && (++touched > 1 || !isBounded)) return undefined;
      const distance = Math.max(signed, 0);
      if (!isBounded || distance >= (nearest?.distance ?? reach)) continue;
      nearest = { body, distance, shift: shift.map((periods, k) => periods + this.images[3 * vertex + k]) };
    }
    return nearest;
  }

  /** A vertex on two surfaces lies where bodies meet, with no matrix between them. */
  isOnOneSurface(vertex: number): boolean {
    if (this.bodies.hasShapes) {
      const images = this.bodiesAround(vertex, this.resolution.diameter);
      if (images.some(({ solid }) => solid))
        return bordersMatrix(this.viewsOf(vertex, images), this.mesh.dimension, this.resolution);
    }
    let surfaces = 0;
    for (const { boundaries, shift } of this.bodiesAround(vertex, 2 * this.tolerance)) {
      const point = this.relativeTo(shift, vertex, HOME, 0);
      for (const surface of boundaries) if (Math.abs(surface.value(point)) <= this.tolerance) surfaces++;
    }
    return surfaces === 1;
  }

  /** A second vertex at the same place, with a key of its own. */
  double(vertex: number): number {
    const { keys, positions, images } = this;
    this.recorder?.between(this.count, vertex, vertex);
    this.parents?.push([vertex]);
    keys.push(keys[3 * vertex], keys[3 * vertex + 1] ^ 1, keys[3 * vertex + 2]);
    for (const triples of [positions, images]) triples.push(...triples.slice(3 * vertex, 3 * vertex + 3));
    return this.edgeLengths.push(0) - 1;
  }

  /** A strict order on new vertices that all of their holders share: the longest edge first. */
  splitsBefore(a: number, b: number): boolean {
    return (this.edgeLengths[b] - this.edgeLengths[a] || this.compare(a, b)) < 0;
  }

  /** The vertex that splits an edge. A new one lies at `fractionFrom` one end, along `this.step`. */
  private onEdge(one: number, other: number, fractionFrom: (start: number, end: number) => number): number {
    const { step, edge } = this;
    const { table, vertices } = this.splits[2];
    edge[0] = Math.min(one, other);
    edge[1] = Math.max(one, other);
    const split = table.number(edge);
    if (split < vertices.length) return vertices[split];
    const [a, b] = this.compare(one, other) < 0 ? [one, other] : [other, one];
    this.stepBetween(a, b, step);
    return (vertices[split] = this.add(a, [b], [step], [fractionFrom(a, b)]));
  }

  private stepBetween(a: number, b: number, step: Float64Array): Float64Array {
    const { images, positions } = this;
    for (let k = 0; k < 3; k++) {
      const periods = images[3 * b + k] - images[3 * a + k];
      step[k] = positions[3 * b + k] - positions[3 * a + k] + periods * this.mesh.period[k];
    }
    return step;
  }

  /** A new vertex, at a sum of weighted steps from corner a to the others. */
  private add(a: number, others: number[], steps: Float64Array[], weights: number[]): number {
    const { keys, images, positions } = this;
    let [low, high] = [1, 2];
    for (const b of others) {
      for (let k = 0; k < 3; k++) {
        const periods = images[3 * b + k] - images[3 * a + k];
        low = stir(stir(stir(low, keys[3 * a + k]), keys[3 * b + k]), periods);
        high = stir(stir(stir(high, keys[3 * b + k]), periods), keys[3 * a + k]);
      }
    }
    keys.push(keys[3 * a], low | 1, high);
    this.parents?.push([a, ...others]);
    for (let k = 0; k < 3; k++) {
      let position = positions[3 * a + k];
      for (let j = 0; j < steps.length; j++) position += weights[j] * steps[j][k];
      positions.push(position);
      images.push(images[3 * a + k]);
    }
    const [step] = steps;
    return this.edgeLengths.push(Math.sqrt(step[0] * step[0] + step[1] * step[1] + step[2] * step[2])) - 1;
  }

  private viewsOf(vertex: number, images: BodyImage[]): View[] {
    return images.map((image) => ({
      solid: solidOf(image),
      point: this.relativeTo(image.shift, vertex, HOME, 0).slice(),
    }));
  }

  private distanceTo({ boundaries, solid, shift }: BodyImage, vertex: number): number {
    const point = this.relativeTo(shift, vertex, HOME, 0);
    if (solid) return solid.region.distance(point);
    return boundaries.reduce((most, surface) => Math.max(most, surface.value(point)), -Infinity);
  }

  private bodiesAround(vertex: number, reach: number): BodyImage[] {
    for (let k = 0; k < 6; k++) this.box[k] = this.positions[3 * vertex + (k % 3)] + (k < 3 ? -reach : reach);
    return this.bodies.near(this.box);
  }

  private compare(a: number, b: number): number {
    return compareTuples(this.keys, KEY_WIDTH, a, b) || compareTuples(this.images, 3, a, b);
  }

  /** The vertex as seen by a body moved by `shift` periods, in a buffer that the next call reuses. */
  relativeTo(shift: readonly number[], vertex: number, images = this.images, at = 3 * vertex): Float64Array {
    for (let k = 0; k < 3; k++) {
      this.point[k] = this.positions[3 * vertex + k] + (images[at + k] - shift[k]) * this.mesh.period[k];
    }
    return this.point;
  }

  /** Moves a node onto the nearest surface within its reach, so that no cut leaves a sliver beside it. */
  private snap(node: number): void {
    const { point, step, recorder } = this;
    const reach = this.mesh.reach[node];
    if ((this.bodies.hasShapes || this.cracks) && this.snapToShapes(node)) return;
    let least = reach;
    let record: (() => void) | undefined;
    for (const { body, boundaries, shift } of this.bodiesAround(node, reach)) {
      for (const surface of boundaries) {
        const distance = Math.abs(surface.value(this.relativeTo(shift, node, HOME, 0)));
        if (distance >= least) continue;
        const [x, y, z] = point;
        const lands = (lockedAxes: number): boolean => {
          point.set([x, y, z]);
          if (!project(surface, point, lockedAxes, this.tolerance / 1000)) return false;
          const move = Math.hypot(point[0] - x, point[1] - y, point[2] - z);
          if (move >= least) return false;
          least = move;
          step.set([point[0] - x, point[1] - y, point[2] - z]);
          record =
            recorder &&
            (() => {
              point.set([x, y, z]);
              const visit = (): void => recorder.snap(node, body, surface, point, lockedAxes);
              project(surface, point, lockedAxes, this.tolerance / 1000, visit);
            });
          return true;
        };
        if (!lands(this.mesh.lockedAxes[node]) && distance < OFF_WALL * reach)
          lands(this.mesh.lockedAxes[node] & this.closedAxes);
      }
    }
    if (least < reach) for (let k = 0; k < 3; k++) this.positions[3 * node + k] += step[k];
    record?.();
  }

  /** Likewise, and then onto the edges and corners where surfaces meet. False if no shaped body or crack is near. */
  private snapToShapes(node: number): boolean {
    const { mesh, resolution } = this;
    const reach = mesh.reach[node];
    const images = this.bodiesAround(node, resolution.diameter + reach);
    const cracks = (this.cracks?.featuresNear(boxAround(this.atHome(node), reach)) ?? []).map(
      ({ feature, shift }) => ({ feature, point: this.relativeTo(shift, node, HOME, 0).slice() }),
    );
    if (cracks.length === 0 && !images.some(({ solid }) => solid)) return false;
    const locked = mesh.lockedAxes[node] | (mesh.dimension === 2 ? 4 : 0);
    const move = moveOntoShapes(
      this.viewsOf(node, images),
      cracks,
      reach,
      locked,
      locked & this.closedAxes,
      resolution,
    );
    for (let k = 0; k < 3; k++) this.positions[3 * node + k] += move[k];
    return true;
  }
}
