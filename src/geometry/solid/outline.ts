import { listAt, transposeLists } from '../../linalg/sparse/block-matrix.js';
import { range } from '../../support/numbers.js';
import { distanceToSegment, dot, minus, norm, plus, pointAt, times, unit } from '../vectors.js';
import { type Edges, edgesOf, facetOf, spread } from './edges.js';
import type { Facets } from './facets.js';

/** The cosine of 30°, beyond which a fold or a turn is sharp. */
const SHARP = Math.cos(Math.PI / 6);
/** In grid spacings. Between sharp creases, every face is kept if most are this wide. */
const WIDE = 0.3;
/** Among narrower faces, as beside a fillet, a wide one is kept if it is this many times as wide as most. */
const OUTSTANDING = 4;
/** A polyhedron with no more faces than this is kept whole on any grid. */
const FEW_FACES = 400;
/** How far a flat face may stray from its plane: the rounding of six digits, but only a sliver of a grid cell. */
const FLATNESS = { ofCoordinates: 2e-6, ofSpacing: 1e-4 };

/** Facets that creases enclose. */
export interface Patch {
  facets: Int32Array;
  /** normal · x = offset, if it is flat. */
  plane?: { normal: number[]; offset: number };
  hasCurvedRim: boolean;
}

/** What a grid should keep of a faceted surface. */
export interface Outline {
  corners: number[];
  /** The vertices along each, from corner to corner or round a loop. A straight one has two. */
  creases: number[][];
  patches: Patch[];
  patchOf: Int32Array;
  /** The most by which a flat patch or a straight crease is not so. */
  roughness: number;
}

export const flatnessOf = ({ tree }: Facets, spacing: number): number =>
  Math.min(FLATNESS.ofCoordinates * Math.max(...tree.box.map(Math.abs)), FLATNESS.ofSpacing * spacing);

export function outlineOf(facets: Facets, spacing: number): Outline {
  const { points, triangles } = facets.mesh;
  const flatness = flatnessOf(facets, spacing);
  const edges = edgesOf(triangles);
  const isCrease = creaseEdges(
    facets,
    edges,
    facets.mesh.faces ?? flatFaces(facets, edges, flatness),
    spacing,
  );
  const { groupOf: patchOf, count } = spread(edges, (_, edge) => !isCrease[edge]);
  const members = transposeLists({ start: range(facets.count + 1), items: patchOf }, count);

  let roughness = Math.min(facets.mesh.rounding ?? 0, flatness);
  const isTrue = (deviation: number): boolean => {
    if (deviation <= flatness) roughness = Math.max(roughness, deviation);
    return deviation <= flatness;
  };
  const patches = Array.from({ length: count }, (_, patch): Patch => {
    const own = listAt(members, patch);
    const fit = new PlaneFit(facets);
    for (const facet of own) fit.add(facet);
    const deviation = own.reduce((most, facet) => Math.max(most, fit.deviation(facet)), 0);
    return { facets: own, plane: isTrue(deviation) ? fit.plane : undefined, hasCurvedRim: false };
  });

  const { corners, chains } = chainsOf(points, edges, isCrease);
  const creases = chains.map(({ vertices, edge }) => {
    const [first, last] = [vertices[0], vertices[vertices.length - 1]];
    const strays = vertices.map((vertex) => distanceToSegment(pointAt(points, vertex), points, first, last));
    if (isTrue(strays.reduce((a, b) => Math.max(a, b)))) return [first, last];
    for (const side of listAt(edges.sides, edge)) patches[patchOf[facetOf(side)]].hasCurvedRim = true;
    return vertices;
  });
  return { corners, creases, patches, patchOf, roughness };
}

/** The mean plane of some facets, by area. */
export class PlaneFit {
  plane = { normal: [0, 0, 0], offset: 0 };
  private normal = [0, 0, 0];
  private moment = [0, 0, 0];
  private area = 0;

  constructor(private readonly facets: Facets) {}

  add(facet: number): void {
    const { normals, areas, mesh } = this.facets;
    const own = pointAt(normals, facet);
    this.normal = plus(this.normal, own, dot(own, this.normal) < 0 ? -areas[facet] : areas[facet]);
    this.moment = plus(this.moment, pointAt(mesh.points, mesh.triangles[3 * facet]), areas[facet]);
    this.area += areas[facet];
    const normal = unit(this.normal);
    this.plane = { normal, offset: dot(normal, times(1 / (this.area || 1), this.moment)) };
  }

  deviation(facet: number): number {
    const { points, triangles } = this.facets.mesh;
    const { normal, offset } = this.plane;
    let most = 0;
    for (let k = 3 * facet; k < 3 * facet + 3; k++)
      most = Math.max(most, Math.abs(dot(normal, pointAt(points, triangles[k])) - offset));
    return most;
  }
}

/** Each facet's flat face. Faces grow from the largest facets, whose planes are the surest. */
export function flatFaces(facets: Facets, edges: Edges, flatness: number): Int32Array {
  let fit = new PlaneFit(facets);
  let fitted = -1;
  const joins = (facet: number, _edge: number, seed: number): boolean => {
    if (seed !== fitted) (fit = new PlaneFit(facets)).add((fitted = seed));
    if (fit.deviation(facet) > flatness) return false;
    fit.add(facet);
    return true;
  };
  return spread(
    edges,
    joins,
    range(facets.count).sort((a, b) => facets.areas[b] - facets.areas[a]),
  ).groupOf;
}

function creaseEdges(facets: Facets, edges: Edges, faceOf: Int32Array, spacing: number): Uint8Array {
  const { triangles, solids } = facets.mesh;
  const { start, items } = edges.sides;
  const facetsAt = (edge: number): number[] => [facetOf(items[start[edge]]), facetOf(items[start[edge] + 1])];
  const isSharp = new Uint8Array(edges.count).map((_, edge) => {
    if (start[edge + 1] - start[edge] !== 2) return 1;
    const [one, other] = facetsAt(edge);
    if (solids && solids[one] !== solids[other]) return 1;
    if (faceOf[one] === faceOf[other]) return 0;
    // Facets that face the same way run along their edge in opposite directions.
    const sense = triangles[items[start[edge]]] === triangles[items[start[edge] + 1]] ? -1 : 1;
    return Number(sense * dot(pointAt(facets.normals, one), pointAt(facets.normals, other)) < SHARP);
  });

  const widths = widthsOf(facets, edges, faceOf);
  const { groupOf: regionOf, count } = spread(edges, (_, edge) => !isSharp[edge]);
  const faces = Array.from({ length: count }, () => new Set<number>());
  faceOf.forEach((face, facet) => faces[regionOf[facet]].add(face));
  const leastKept = faces.map((own) => {
    const median = Float64Array.from(own, (face) => widths[face]).sort()[own.size >> 1];
    const isPolyhedron = median >= WIDE * spacing || (!facets.mesh.faces && widths.length <= FEW_FACES);
    return isPolyhedron ? 0 : Math.max(WIDE * spacing, OUTSTANDING * median);
  });
  return isSharp.map((sharp, edge) => {
    if (sharp) return 1;
    const [one, other] = facetsAt(edge);
    const widest = Math.max(widths[faceOf[one]], widths[faceOf[other]]);
    return Number(faceOf[one] !== faceOf[other] && widest >= leastKept[regionOf[one]]);
  });
}

/** Twice the area of each face, over its perimeter. */
function widthsOf(
  { areas, mesh: { points } }: Facets,
  { count, ends, sides }: Edges,
  faceOf: Int32Array,
): Float64Array {
  const faceAreas = new Float64Array(faceOf.reduce((most, face) => Math.max(most, face + 1), 0));
  const perimeters = new Float64Array(faceAreas.length);
  faceOf.forEach((face, facet) => (faceAreas[face] += areas[facet]));
  for (let edge = 0; edge < count; edge++) {
    const one = faceOf[facetOf(sides.items[sides.start[edge]])];
    const other = faceOf[facetOf(sides.items[sides.start[edge + 1] - 1])];
    if (one === other) continue;
    const length = norm(minus(pointAt(points, ends[2 * edge]), pointAt(points, ends[2 * edge + 1])));
    perimeters[one] += length;
    perimeters[other] += length;
  }
  return faceAreas.map((area, face) => (2 * area) / perimeters[face] || 0);
}

/** Links the creases' edges into chains, which end at corners: where creases end, branch or turn sharply. */
function chainsOf(
  points: Float64Array,
  { ends }: Edges,
  isCrease: Uint8Array,
): { corners: number[]; chains: { vertices: number[]; edge: number }[] } {
  const edgesAt = new Map<number, number[]>();
  ends.forEach((vertex, k) => {
    if (isCrease[k >> 1] && !edgesAt.get(vertex)?.push(k >> 1)) edgesAt.set(vertex, [k >> 1]);
  });
  const beyond = (vertex: number, edge: number): number => ends[2 * edge] + ends[2 * edge + 1] - vertex;
  const corners = new Set<number>();
  for (const [vertex, own] of edgesAt) {
    const ways = own.map((edge) =>
      unit(minus(pointAt(points, beyond(vertex, edge)), pointAt(points, vertex))),
    );
    if (ways.length !== 2 || -dot(ways[0], ways[1]) < SHARP) corners.add(vertex);
  }

  const isLeft = isCrease.slice();
  const chains = [];
  for (const first of [...corners, ...edgesAt.keys()]) {
    for (const edge of edgesAt.get(first) ?? []) {
      const vertices = [first];
      for (let next: number | undefined = edge; next !== undefined && isLeft[next];) {
        isLeft[next] = 0;
        const vertex = beyond(vertices[vertices.length - 1], next);
        vertices.push(vertex);
        next = corners.has(vertex) ? undefined : edgesAt.get(vertex)?.find((other) => isLeft[other]);
      }
      if (vertices.length > 1) chains.push({ vertices, edge });
    }
  }
  return { corners: [...corners], chains };
}
