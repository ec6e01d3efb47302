import type { Cracks } from '../../../geometry/crack/types.js';
import { minus, norm, pointAt } from '../../../geometry/vectors.js';
import { listAt } from '../../../linalg/sparse/block-matrix.js';
import { range, sum } from '../../../support/numbers.js';
import { UnionFind } from '../../../support/union-find.js';
import type { CutMesh } from '../../cut/cutter.js';
import { KEY_WIDTH } from '../../cut/vertices.js';
import { shapeGradients } from '../../simplex.js';
import type { Pool, Subdomain } from './types.js';

/** A side with a smaller share of a node's support gets no step. */
const TINY = 1e-6;
/** In a cell's diameter. */
export const ROUNDING = 1e-6;

/** Elements of one cell that no crack parts. */
export interface Piece {
  cell: number;
  elements: number[];
  /** For each of the cell's nodes, the side of its support on which the piece lies. The node's own is 0. */
  sides: number[];
}

/** What other subdomains must know of a piece near a crack. */
interface Outline {
  /** The cell's number in the whole mesh, and the piece's among those of the cell. */
  cell: number;
  piece: number;
  volume: number;
  /** The names of its outer faces. The two faces of a crack have different ones. */
  faces: string[];
  /** The ids of the cell's nodes that are near a crack, and whether the piece reaches each. */
  nodes: number[];
  reaches: boolean[];
}

export const elementsOfCell = ({ patchStart, firstPatch }: CutMesh, cell: number): number[] => {
  const first = patchStart[firstPatch[cell]];
  return Array.from({ length: patchStart[firstPatch[cell + 1]] - first }, (_, k) => first + k);
};

export const verticesOf = ({ dimension, elements }: CutMesh, chosen: readonly number[]): number[] => [
  ...new Set(chosen.flatMap((e) => [...elements.subarray((dimension + 1) * e, (dimension + 1) * (e + 1))])),
];

/**
 * The pieces of each subdomain. The sides of a node's support are the parts of it that hang together, so any number
 * of cracks may run through it, meet in it, or follow its edges. Collective.
 */
export function findPieces(subdomains: readonly Subdomain[], cracks: Cracks, pool: Pool): Piece[][] {
  const outlines: Outline[] = [];
  const divided = subdomains.map(({ mesh, cells, parents: { nodes, ids, places, diameter } }) => {
    const isNear = ids.map((_, node) => (cracks.nearestFacet(pointAt(places, node), diameter) ? 1 : 0));
    return Array.from(cells, (number, cell) => {
      const elements = elementsOfCell(mesh, cell);
      const near = [...listAt(nodes, cell)].filter((node) => isNear[node]);
      if (elements.length === 0) return [];
      if (near.length === 0) return [elements];
      return split(mesh, elements).map(({ own, faces }, piece) => {
        const points = verticesOf(mesh, own).map((vertex) => pointAt(mesh.points, vertex));
        outlines.push({
          cell: number,
          piece,
          faces,
          volume: sum(own.map((e) => shapeGradients(mesh, e, new Float64Array(12)))),
          nodes: near.map((node) => ids[node]),
          reaches: near.map((node) =>
            points.some((point) => norm(minus(point, pointAt(places, node))) < ROUNDING * diameter),
          ),
        });
        return own;
      });
    });
  });
  const steps = findSteps(pool(outlines));
  return subdomains.map(({ cells, parents: { nodes, ids } }, s) =>
    divided[s].flatMap((pieces, cell) =>
      pieces.map((elements, piece) => ({
        cell,
        elements,
        sides: Array.from(
          listAt(nodes, cell),
          (node) => steps.get(ids[node])?.get(`${cells[cell]} ${piece}`) ?? 0,
        ),
      })),
    ),
  );
}

function split(mesh: CutMesh, elements: number[]): { own: number[]; faces: string[] }[] {
  const sets = new UnionFind(elements.length);
  const lone = new Map<string, number>();
  elements.forEach((element, k) => {
    const names = verticesOf(mesh, [element])
      .map((vertex) => mesh.keys.subarray(KEY_WIDTH * vertex, KEY_WIDTH * (vertex + 1)).join())
      .sort();
    for (const left of names.keys()) {
      const face = names.toSpliced(left, 1).join(' ');
      sets.join(k, lone.get(face) ?? k);
      if (!lone.delete(face)) lone.set(face, k);
    }
  });
  const { labels, count } = sets.labels();
  return Array.from(range(count), (label) => ({
    own: elements.filter((_, k) => labels[k] === label),
    faces: [...lone].flatMap(([face, k]) => (labels[k] === label ? [face] : [])),
  }));
}

/** By a node's id and a piece's name, the sides other than 0. */
function findSteps(outlines: Outline[]): Map<number, Map<string, number>> {
  const supports = new Map<number, Outline[]>();
  for (const outline of outlines.sort((a, b) => a.cell - b.cell || a.piece - b.piece))
    for (const id of outline.nodes) supports.set(id, [...(supports.get(id) ?? []), outline]);
  const steps = new Map<number, Map<string, number>>();
  for (const [id, support] of supports) {
    const sets = new UnionFind(support.length);
    const holders = new Map<string, number>();
    support.forEach(({ faces }, k) => {
      for (const face of faces) {
        sets.join(k, holders.get(face) ?? k);
        holders.set(face, k);
      }
    });
    const { labels, count } = sets.labels();
    const volumes = new Float64Array(count);
    support.forEach(({ volume }, k) => (volumes[labels[k]] += volume));
    const isLarge = (label: number): boolean => volumes[label] > TINY * sum(volumes);
    const holder = support.findIndex(
      ({ nodes, reaches }, k) => isLarge(labels[k]) && reaches[nodes.indexOf(id)],
    );
    const home = holder < 0 ? volumes.indexOf(Math.max(...volumes)) : labels[holder];
    const sideOf = (label: number): number => (label !== home && isLarge(label) ? label + 1 : 0);
    if (count > 1)
      steps.set(id, new Map(support.map(({ cell, piece }, k) => [`${cell} ${piece}`, sideOf(labels[k])])));
  }
  return steps;
}
