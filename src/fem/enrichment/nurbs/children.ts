import type { Segment } from '../../../geometry/nurbs/crossings.js';
import { divideElement } from '../../curved/divide.js';
import { pairKey, segmentOf } from '../../curved/plane.js';
import {
  type Chord,
  jacobianShare,
  LEAST_JACOBIAN,
  type Triangle,
  turned,
} from '../../curved/triangulate.js';
import { CurvedTriangle } from './curved-triangle.js';
import { areJoined, type Parent, sideKey, type Tile } from './parent.js';

/** A triangle of integration. */
export interface Child {
  shape: CurvedTriangle;
  /** Of its shape's corners. */
  functions: number[];
  /** Of the parent's corners, with −1 in a void. */
  inherited: number[];
  group: number;
}

/** A chord of a tile, and the nodes of its curve on the tile's side, by the curve's parameter from 0 to 1. */
export interface Edging {
  chord: Segment;
  nodes: { t: number; member: number }[];
}

/** A parent's children, and for each of its tiles those that a point of the tile may belong to. */
export interface Family {
  children: Child[];
  candidates: Child[][];
  edgings: Edging[][];
  /** If the cutter's triangles were tangled: whether other diagonals did, or extra nodes were needed. */
  repair?: 'diagonal' | 'nodes';
  /** The places of the extra nodes' functions, which are numbered on from `firstExtra`. */
  extras: number[][];
}

/** A half, or a smaller part, of one of the parent's chords. */
type Link = Chord & { chord: number; from: number; to: number };

const MOST_HALVINGS = 4;
/** A tangled parent with more is left straight, as dividing it would take long. */
const MOST_TILES = 30;
const UNKNOWN = -1;

/** Nothing if the children stay tangled. */
export const familyOf = (parent: Parent, firstExtra: number): Family | undefined =>
  new Brood(parent, firstExtra).family();

class Brood {
  private readonly links: Link[];
  private readonly extras: number[][] = [];
  /** For each chord, the functions on its left and those on its right. */
  private readonly banks: Set<number>[][];
  private readonly centres = new Map<number, number>();

  constructor(
    private readonly parent: Parent,
    private readonly firstExtra: number,
  ) {
    this.links = parent.chords.map((own, chord) => ({ ...own, chord, from: 0, to: 1 }));
    this.banks = parent.chords.map(({ ends: [a, b] }) =>
      [sideKey(a, b), sideKey(b, a)].map((side) => new Set(parent.borders.get(side)?.functions)),
    );
  }

  family(): Family | undefined {
    const { parent, extras } = this;
    if (!parent.tiles.some(({ vertices }) => this.isTangled(vertices))) {
      const children = parent.tiles.map((tile) => this.childOf(tile));
      return { children, candidates: children.map((child) => [child]), edgings: this.edgings(), extras };
    }
    if (parent.tiles.length > MOST_TILES) return undefined;
    const { triangles } = divideElement(parent, this.links, {
      mostHalvings: MOST_HALVINGS,
      halve: (link) => this.halve(link),
      addCentre: (place) => parent.addVertex(place),
    });
    if (!triangles) return undefined;
    const children = this.tilesOf(triangles).map((tile) => this.childOf(tile));
    const candidates = parent.tiles.map(({ functions, group }) =>
      children.filter((child) => child.group === group && !this.areParted(functions, child.functions)),
    );
    const repair = extras.length > 0 ? 'nodes' : 'diagonal';
    return { children, candidates, edgings: this.edgings(), extras, repair };
  }

  private edgings(): Edging[][] {
    const { tiles, chords, borders, points } = this.parent;
    return tiles.map(({ vertices }) =>
      turned(vertices).flatMap(([start, end]) => {
        const chord = chords.findIndex(({ ends, path }) => path && pairKey(...ends) === pairKey(start, end));
        if (chord < 0) return [];
        const isLeft = chords[chord].ends[0] === start;
        const nodes = this.links
          .filter((link) => link.chord === chord)
          .flatMap(({ ends: [a, b], from, to }, k) => {
            const { functions = [] } = borders.get(isLeft ? sideKey(a, b) : sideKey(b, a)) ?? {};
            const ends = [from, to].map((t, end) => ({ t, member: functions[isLeft ? end : 1 - end] }));
            return ends.slice(k === 0 ? 0 : 1);
          });
        return [{ chord: segmentOf(points, ...chords[chord].ends), nodes }];
      }),
    );
  }

  private linkOn(a: number, b: number): Link | undefined {
    return this.links.find(({ ends }) => pairKey(...ends) === pairKey(a, b));
  }

  private curvedSides(vertices: Triangle): { link: Link; apex: number }[] {
    return turned(vertices).flatMap(([a, b, apex]) => {
      const link = this.linkOn(a, b);
      return link?.path ? [{ link, apex }] : [];
    });
  }

  /** The map also needs a triangle to have no more than one curved side. */
  private isTangled(vertices: Triangle): boolean {
    const { parent } = this;
    return this.curvedSides(vertices).some(
      ({ link, apex }, k) =>
        k > 0 || !(jacobianShare(parent.points, link, parent.placeOf(apex)) >= LEAST_JACOBIAN),
    );
  }

  /** Whether two lists of functions lie on opposite faces of a crack. */
  private areParted(one: readonly number[], other: readonly number[]): boolean {
    return this.banks.some(([left, right]) => {
      const sideOf = (functions: readonly number[]): number =>
        functions.reduce((side, own) => side + Number(left.has(own)) - Number(right.has(own)), 0);
      return sideOf(one) * sideOf(other) < 0;
    });
  }

  private childOf({ vertices, functions, group }: Tile): Child {
    const { parent } = this;
    const curved = this.curvedSides(vertices).at(0);
    const order = curved ? [...curved.link.ends, curved.apex] : vertices;
    return {
      shape: new CurvedTriangle(
        order.map((vertex) => parent.placeOf(vertex)),
        curved?.link.path,
      ),
      functions: order.map((vertex) => functions[vertices.indexOf(vertex)]),
      inherited: parent.corners.map((corner) => {
        const copies = curved ? parent.functionsAt(corner) : [];
        return copies.find((copy) => !this.areParted([copy], functions)) ?? copies.at(0) ?? UNKNOWN;
      }),
      group,
    };
  }

  private addFunction(vertex: number): number {
    return this.firstExtra + this.extras.push(this.parent.placeOf(vertex)) - 1;
  }

  /** The new node has a function for each face of a crack, and otherwise one. */
  private halve({ ends: [a, b], path, chord, from: low, to: high }: Link): Link[] {
    const { parent } = this;
    const { borders } = parent;
    const middle = parent.addVertex(
      path?.at(0.5) ?? parent.placeOf(a).map((x, k) => (x + parent.placeOf(b)[k]) / 2),
    );
    const [left, right] = [borders.get(sideKey(a, b)), borders.get(sideKey(b, a))];
    const shared =
      left && right && areJoined(left.functions, right.functions) ? this.addFunction(middle) : undefined;
    [left, right].forEach((border, bank) => {
      if (!border) return;
      const [from, to] = bank === 0 ? [a, b] : [b, a];
      const added = shared ?? this.addFunction(middle);
      this.banks[chord][bank].add(added);
      borders.set(sideKey(from, middle), { ...border, functions: [border.functions[0], added] });
      borders.set(sideKey(middle, to), { ...border, functions: [added, border.functions[1]] });
      borders.delete(sideKey(from, to));
    });
    return [
      { ends: [a, middle], path: path?.part(0, 0.5), chord, from: low, to: (low + high) / 2 },
      { ends: [middle, b], path: path?.part(0.5, 1), chord, from: (low + high) / 2, to: high },
    ];
  }

  /** Groups and functions spread from the borders over the other edges. Triangles that they never reach are void. */
  private tilesOf(triangles: readonly Triangle[]): Tile[] {
    const tiles = triangles.map((vertices): Tile => ({
      vertices,
      functions: vertices.map(() => UNKNOWN),
      group: UNKNOWN,
    }));
    const sides = new Map(
      tiles.flatMap((tile) => turned(tile.vertices).map(([a, b], k) => [sideKey(a, b), { tile, k }])),
    );
    const spread = (side: number, functions: readonly number[], group: number): void => {
      const found = sides.get(side);
      if (!found) return;
      const { tile, k } = found;
      const isNews = functions.map(
        (own, end) => own !== UNKNOWN && tile.functions[(k + end) % 3] === UNKNOWN,
      );
      if (tile.group !== UNKNOWN && !isNews.includes(true)) return;
      tile.group = group;
      functions.forEach((own, end) => isNews[end] && (tile.functions[(k + end) % 3] = own));
      turned(tile.vertices).forEach(([a, b], j) => {
        if (!this.linkOn(a, b))
          spread(sideKey(b, a), [tile.functions[(j + 1) % 3], tile.functions[j]], group);
      });
    };
    for (const [side, { functions, group }] of this.parent.borders) spread(side, functions, group);
    return tiles
      .filter(({ group }) => group !== UNKNOWN)
      .map((tile) => ({
        ...tile,
        functions: tile.functions.map((own, k) =>
          own === UNKNOWN ? this.innerFunction(tile.vertices[k]) : own,
        ),
      }));
  }

  /** Of a vertex on no border: one of the cutter's, or a new centre. */
  private innerFunction(vertex: number): number {
    const own = this.centres.get(vertex) ?? this.parent.functionsAt(vertex).at(0) ?? this.addFunction(vertex);
    this.centres.set(vertex, own);
    return own;
  }
}
