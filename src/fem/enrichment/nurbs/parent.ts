import { planeDistance } from '../../../geometry/nurbs/curve.js';
import type { Path } from '../../../geometry/nurbs/path.js';
import type { Run } from '../../../geometry/nurbs/run.js';
import type { CrossedElement } from '../../curved/divide.js';
import { pairKey } from '../../curved/plane.js';
import { type Chord, type Triangle, turned } from '../../curved/triangulate.js';
import type { CurvedTriangle } from './curved-triangle.js';

/** In the parent's size: places that are one, the cutter's widest tolerance, and the shortest chord that is given its curve. */
const SAME_PLACE = 1e-10;
const ON_CURVE = 2e-5;
const SHORTEST = 1e-3;
const SAMPLES = 8;

/** A triangle of a parent: its vertices, counter-clockwise, and the function of each on this side of the cracks. */
export interface Tile {
  vertices: Triangle;
  functions: number[];
  group: number;
}

/** An element of the cut mesh, as its parent is told of it. */
export interface Offspring extends Omit<Tile, 'vertices'> {
  element: number;
  corners: number[][];
}

/** The edge from one vertex to another. */
export const sideKey = (from: number, to: number): number => from * 2 ** 26 + to;

/** A triangle of the background, with the elements that the cutter made of it. Its first three vertices are its corners. */
export class Parent implements CrossedElement {
  readonly points: number[];
  readonly corners = [0, 1, 2];
  readonly rim: number[];
  readonly loose: number[];
  readonly tiles: (Tile & { element: number })[];
  /** The edges inside it that lie on a crack, an interface or the boundary. */
  readonly chords: Chord[] = [];
  /** The edges of tiles that have no tile of the same group and functions across them, by `sideKey`. */
  readonly borders = new Map<number, Omit<Tile, 'vertices'>>();
  /** Pieces of curves that stray into a neighbour, and so keep their chords. */
  strays = 0;
  private readonly size: number;

  constructor(
    readonly triangle: CurvedTriangle,
    offspring: readonly Offspring[],
    runs: readonly Run[],
  ) {
    const [a, b, c] = triangle.corners;
    this.size = Math.max(planeDistance(a, b), planeDistance(b, c), planeDistance(c, a));
    this.points = triangle.corners.flatMap(([x, y]) => [x, y]);
    this.tiles = offspring.map(({ corners, ...tile }) => ({
      ...tile,
      vertices: corners.map((place) => this.vertexAt(place)) as Triangle,
    }));
    const vertices = Array.from({ length: this.points.length / 2 }, (_, vertex) => vertex);
    const hats = vertices.map((vertex) => [...triangle.at(this.placeOf(vertex)).values]);
    const isOnSide = (vertex: number, k: number): boolean => hats[vertex][(k + 2) % 3] < SAME_PLACE;
    this.rim = this.corners.flatMap((k) =>
      vertices
        .filter((vertex) => isOnSide(vertex, k) && vertex !== (k + 1) % 3)
        .sort((one, other) => hats[other][k] - hats[one][k]),
    );
    this.loose = vertices.filter((vertex) => !this.rim.includes(vertex));

    const seen = new Set<number>();
    for (const [from, to] of this.findBorders()) {
      if (seen.has(pairKey(from, to)) || this.corners.some((k) => isOnSide(from, k) && isOnSide(to, k)))
        continue;
      seen.add(pairKey(from, to));
      this.chords.push(this.chordBetween(from, to, runs));
    }
  }

  placeOf(vertex: number): number[] {
    return this.points.slice(2 * vertex, 2 * vertex + 2);
  }

  addVertex([x, y]: Iterable<number>): number {
    return this.points.push(x, y) / 2 - 1;
  }

  /** None in a void, and one for each side on a crack. */
  functionsAt(vertex: number): number[] {
    return [
      ...new Set(this.tiles.flatMap((tile) => tile.functions.filter((_, k) => tile.vertices[k] === vertex))),
    ];
  }

  private vertexAt(place: number[]): number {
    for (let vertex = 0; 2 * vertex < this.points.length; vertex++)
      if (planeDistance(this.placeOf(vertex), place) <= SAME_PLACE * this.size) return vertex;
    return this.addVertex(place);
  }

  private findBorders(): number[][] {
    const { borders } = this;
    const edges = this.tiles.flatMap(({ vertices, functions, group }) =>
      turned(vertices).map(([from, to], k) => {
        const own = { functions: [functions[k], functions[(k + 1) % 3]], group };
        const other = borders.get(sideKey(to, from));
        if (other?.group === group && areJoined(own.functions, other.functions))
          borders.delete(sideKey(to, from));
        else borders.set(sideKey(from, to), own);
        return [from, to];
      }),
    );
    return edges.filter(([from, to]) => borders.has(sideKey(from, to)));
  }

  /** With the piece of the curve that passes through both vertices, if there is one. */
  private chordBetween(one: number, other: number, runs: readonly Run[]): Chord {
    const places = [one, other].map((vertex) => Float64Array.of(...this.placeOf(vertex), 0));
    for (const run of planeDistance(places[0], places[1]) < SHORTEST * this.size ? [] : runs) {
      const [s, t] = places.map((place) => run.nearest(place, ON_CURVE * this.size));
      if (s.distance + t.distance === Infinity) continue;
      const [first, last] = s.t < t.t ? [one, other] : [other, one];
      const [low, high] = [Math.min(s.t, t.t), Math.max(s.t, t.t)];
      const ways: Required<Chord>[] = [{ ends: [first, last], path: run.path.part(low, high) }];
      if (run.isLoop) ways.push({ ends: [last, first], path: run.path.part(high, low + 1) });
      const inside = ways.find(({ path }) => this.holds(path));
      if (inside)
        return { ...inside, path: inside.path.pinned(inside.ends.map((vertex) => this.placeOf(vertex))) };
      this.strays++;
    }
    return { ends: [one, other] };
  }

  private holds(path: Path): boolean {
    const samples = SAMPLES * path.arcs.length;
    for (let k = 1; k < samples; k++) if (this.triangle.depthOf(path.at(k / samples)) <= 0) return false;
    return samples > 0;
  }
}

/** Whether the two sides of an edge have the same functions. Each lists them in its own direction. */
export const areJoined = (one: readonly number[], other: readonly number[]): boolean =>
  one[0] === other[1] && one[1] === other[0];
