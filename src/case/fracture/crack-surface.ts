import { showPoint } from '../../analysis/part/values.js';
import type { CrackShape } from '../../geometry/crack/shapes.js';
import { Sheet } from '../../geometry/crack/sheet.js';
import { type Edges, edgesOf, facetOf } from '../../geometry/solid/edges.js';
import { cross, minus, norm, pointAt } from '../../geometry/vectors.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';

/** A triangle whose height is less than this share of its longest side has no area. */
const THINNEST = 1e-10;

type Refusal = (facet: number, message: string) => Error;

/** Triangles as a crack. Each connected piece faces as its first triangle does. */
export function crackSurface(points: Float64Array, triangles: Int32Array, refuse: Refusal): CrackShape {
  const shown = (point: number): string => showPoint(pointAt(points, point), 3);
  for (let facet = 0; 3 * facet < triangles.length; facet++) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(points, triangles[3 * facet + k]));
    const sides = [minus(b, a), minus(c, a), minus(c, b)];
    if (norm(cross(sides[0], sides[1])) <= THINNEST * Math.max(...sides.map(norm)) ** 2)
      throw refuse(facet, 'This triangle has no area: its corners are in line.');
  }
  const edges = edgesOf(triangles);
  const endsOf = (edge: number): number[] => [edges.ends[2 * edge], edges.ends[2 * edge + 1]];
  const borderSides = new Int32Array(points.length / 3);
  for (let edge = 0; edge < edges.count; edge++) {
    const sides = listAt(edges.sides, edge);
    if (sides.length > 2) {
      throw refuse(
        facetOf(sides[2]),
        `${sides.length} triangles share the edge from ${endsOf(edge).map(shown).join(' to ')}. ` +
          'Give a branch as a crack of its own.',
      );
    }
    const pinched = sides.length === 1 ? endsOf(edge).find((end) => ++borderSides[end] > 2) : undefined;
    if (pinched !== undefined) {
      throw refuse(
        facetOf(sides[0]),
        `The crack's border meets itself at ${shown(pinched)}. Join the triangles there along an edge, or part them.`,
      );
    }
  }
  const facets = oriented(triangles, edges, refuse);
  const sheet = new Sheet({ name: '', points, facets }, 3);
  for (let edge = 0; edge < edges.count; edge++) {
    const ends = endsOf(edge);
    const isApart = (facet: number): boolean =>
      !facets.subarray(3 * facet, 3 * facet + 3).some((point) => ends.includes(point));
    if (sheet.crossing(pointAt(points, ends[0]), pointAt(points, ends[1]), isApart) < Infinity) {
      throw refuse(
        facetOf(listAt(edges.sides, edge)[0]),
        `The crack passes through itself, on the edge from ${ends.map(shown).join(' to ')}. ` +
          'Give surfaces that cross as cracks of their own.',
      );
    }
  }
  return { points, facets };
}

/** Neighbours run along their shared edge in opposite directions. */
function oriented(triangles: Int32Array, { ofSide, sides }: Edges, refuse: Refusal): Int32Array {
  const senses = new Int8Array(triangles.length / 3);
  for (let seed = 0; seed < senses.length; seed++) {
    if (senses[seed] !== 0) continue;
    senses[seed] = 1;
    const reached = [seed];
    for (const facet of reached) {
      for (let side = 3 * facet; side < 3 * facet + 3; side++) {
        const twin = listAt(sides, ofSide[side]).find((other) => other !== side);
        if (twin === undefined) continue;
        const next = facetOf(twin);
        const sense = triangles[twin] === triangles[side] ? -senses[facet] : senses[facet];
        if (senses[next] === -sense)
          throw refuse(next, 'The surface is twisted so that it has one side only. A crack needs two.');
        const corners = (own: number): string =>
          triangles
            .slice(3 * own, 3 * own + 3)
            .sort()
            .join();
        if (corners(next) === corners(facet)) throw refuse(next, 'This triangle is given twice.');
        if (senses[next] === 0) reached.push(next);
        senses[next] = sense;
      }
    }
  }
  return triangles.map((point, k) => (senses[facetOf(k)] > 0 ? point : triangles[k + 2 - 2 * (k % 3)]));
}
