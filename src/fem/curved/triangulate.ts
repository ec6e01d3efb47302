import { relativeDistance } from '../../geometry/nurbs/crossings.js';
import type { Path } from '../../geometry/nurbs/path.js';
import { centreOf, doubleArea, pairKey, segmentOf } from './plane.js';

/** A piece of a curve between two vertices. */
export interface Chord {
  ends: [number, number];
  /** Left out, it is straight. */
  path?: Path;
}

/** Counter-clockwise. */
export type Triangle = [number, number, number];

/** The least share of its straight Jacobian that a curved triangle must keep. */
export const LEAST_JACOBIAN = 0.15;
/** In an edge's length, the distance at which a vertex lies on it. */
const ON_EDGE = 1e-8;
const SAMPLES = 6;

const at = new Float64Array(4);
export const turned = ([a, b, c]: Triangle): Triangle[] => [
  [a, b, c],
  [b, c, a],
  [c, a, b],
];

/** The least Jacobian of the triangle between a chord's path and an apex, over that of the straight one. */
export function jacobianShare(points: readonly number[], { ends, path }: Chord, [x, y]: number[]): number {
  if (!path) return 1;
  const [ax, ay, bx, by] = segmentOf(points, ...ends);
  const straight = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  const samples = SAMPLES * path.arcs.length;
  let least = 1;
  for (let k = 0; k <= samples; k++) {
    path.at(k / samples, at);
    least = Math.min(least, (at[2] * (y - at[1]) - at[3] * (x - at[0])) / straight);
  }
  return least;
}

/** Divides one element into triangles that have its arcs for sides. */
export class Triangulation {
  readonly triangles: Triangle[] = [];
  /** The arcs that cross or touch another, or that fold a triangle over. Halving them may help. */
  readonly faulty = new Set<Chord>();
  private readonly chordOf = new Map<number, Chord>();

  /** `rim` has the vertices around the element, counter-clockwise, and `loose` any others that end no chord. */
  constructor(
    private readonly points: readonly number[],
    private readonly rim: readonly number[],
    chords: readonly Chord[],
    loose: readonly number[],
  ) {
    const vertices = [...new Set([...rim, ...loose, ...chords.flatMap(({ ends }) => ends)])];
    const edges = rim.map((a, k): [number, number] => [a, rim[(k + 1) % rim.length]]);
    for (const chord of chords) {
      for (const other of chords)
        if (other !== chord && this.clash(chord.ends, other.ends)) this.faulty.add(chord);
      if (!this.fits(chord.ends, edges, vertices)) this.faulty.add(chord);
      this.chordOf.set(pairKey(...chord.ends), chord);
    }
    if (this.faulty.size > 0) return;
    edges.push(...chords.map(({ ends }) => ends));
    this.fill(vertices, edges);
    while (this.flipOne());
    for (const triangle of this.triangles) {
      const centre = this.centreOf(triangle);
      for (const [a, b, c] of turned(triangle)) {
        const chord = this.chordOf.get(pairKey(a, b));
        if (!chord || this.jacobianShare(a, b, centre ?? this.pointAt(c)) >= LEAST_JACOBIAN) continue;
        // A long arc close by offers no better apex until it is halved too.
        const isBeside = ({ ends }: Chord): boolean =>
          ends.includes(c) && this.square(...ends) > this.square(a, b);
        for (const each of [chord, ...chords.filter(isBeside)]) this.faulty.add(each);
      }
    }
  }

  /** A triangle with several curved sides is to be split here, so that each part has one. */
  centreOf(triangle: Triangle): number[] | undefined {
    const curved = turned(triangle).filter(([a, b]) => this.curveOf(a, b));
    return curved.length < 2 ? undefined : centreOf(this.points, triangle);
  }

  private pointAt(vertex: number): number[] {
    return this.points.slice(2 * vertex, 2 * vertex + 2);
  }

  private curveOf(a: number, b: number): Chord | undefined {
    const chord = this.chordOf.get(pairKey(a, b));
    return chord?.path ? chord : undefined;
  }

  private square(a: number, b: number): number {
    const { points } = this;
    return (points[2 * a] - points[2 * b]) ** 2 + (points[2 * a + 1] - points[2 * b + 1]) ** 2;
  }

  private clash([a, b]: number[], [c, d]: number[]): boolean {
    const { points } = this;
    if (a === c || a === d || b === c || b === d) return pairKey(a, b) === pairKey(c, d);
    const least = -((ON_EDGE * this.square(a, b)) ** 2) * ON_EDGE;
    return (
      doubleArea(points, a, b, c) * doubleArea(points, a, b, d) < least &&
      doubleArea(points, c, d, a) * doubleArea(points, c, d, b) < least
    );
  }

  private fits(ends: [number, number], edges: readonly number[][], vertices: readonly number[]): boolean {
    const { points } = this;
    const segment = segmentOf(points, ...ends);
    return (
      !edges.some((edge) => this.clash(ends, edge)) &&
      vertices.every(
        (v) => ends.includes(v) || relativeDistance(segment, points[2 * v], points[2 * v + 1]) > ON_EDGE,
      )
    );
  }

  /** Adds every edge that fits, the shortest first, and finds the triangles between them. */
  private fill(vertices: number[], edges: [number, number][]): void {
    const { points } = this;
    const pairs = vertices.flatMap((a, k) => vertices.slice(k + 1).map((b): [number, number] => [a, b]));
    for (const pair of pairs.sort((one, other) => this.square(...one) - this.square(...other)))
      if (this.fits(pair, edges, vertices)) edges.push(pair);
    const isEdge = new Set(edges.map((ends) => pairKey(...ends)));
    for (const [a, b] of edges) {
      for (const c of vertices) {
        if (c <= a || c <= b || !isEdge.has(pairKey(a, c)) || !isEdge.has(pairKey(b, c))) continue;
        const triangle: Triangle = doubleArea(points, a, b, c) > 0 ? [a, b, c] : [b, a, c];
        const sides = turned(triangle);
        const holds = (v: number): boolean =>
          !triangle.includes(v) &&
          !this.rim.includes(v) &&
          sides.every(([p, q]) => doubleArea(points, p, q, v) > 0);
        if (!vertices.some(holds)) this.triangles.push(triangle);
      }
    }
  }

  private jacobianShare(a: number, b: number, apex: number[]): number {
    const chord = this.curveOf(a, b);
    return chord ? jacobianShare(this.points, chord, apex) : 1;
  }

  private quality(triangle: Triangle): number {
    const area = doubleArea(this.points, ...triangle);
    const centre = this.centreOf(triangle);
    let [squares, share] = [0, 1];
    for (const [a, b, c] of turned(triangle)) {
      squares += this.square(a, b);
      share = Math.min(share, this.jacobianShare(a, b, centre ?? this.pointAt(c)));
    }
    return area > ON_EDGE * squares ? (area / squares) * share * (centre ? 1 / 3 : 1) : -Infinity;
  }

  /** Turns the diagonal of two triangles, if that makes the worse one better. */
  private flipOne(): boolean {
    const { triangles } = this;
    for (const [i, one] of triangles.entries()) {
      for (const [a, b, c] of turned(one)) {
        if (a > b || this.chordOf.has(pairKey(a, b))) continue;
        const j = triangles.findIndex((other) => other !== one && other.includes(a) && other.includes(b));
        if (j < 0) continue;
        const d = triangles[j][0] + triangles[j][1] + triangles[j][2] - a - b;
        const flipped: Triangle[] = [
          [a, d, c],
          [d, b, c],
        ];
        const [before, after] = [[one, triangles[j]], flipped].map((pair) =>
          Math.min(this.quality(pair[0]), this.quality(pair[1])),
        );
        if (!(after > before + 1e-9)) continue;
        [triangles[i], triangles[j]] = flipped;
        return true;
      }
    }
    return false;
  }
}
