import { SHAPES } from '../../mesh/shapes.js';
import { type BoundaryFace, faceOf, type Topology } from './topology.js';

/** How one subdomain of a given mesh that was cut relates to that mesh. Its `cells` are its elements' parents. */
export interface Lineage {
  /** For each vertex, the positions of the given nodes of which it is a mean, and their weights. */
  sources: Map<number, number>[];
  /** The given nodes of a face of an element's parent. */
  nodesOfFace(element: number, face: number): number[];
}

export const liesAmong = ({ sources }: Lineage, vertex: number, nodes: ReadonlySet<number>): boolean =>
  [...sources[vertex].keys()].every((node) => nodes.has(node));

/** An element's share of a face of its parent. With no lineage, it is its own parent. */
export function facesWithin(
  topology: Topology,
  element: number,
  face: number,
  lineage?: Lineage,
): BoundaryFace[] {
  if (!lineage) return [faceOf(topology, element, face)];
  const nodes = new Set(lineage.nodesOfFace(element, face));
  return SHAPES[topology.shapes[element]].faces
    .map((_, own) => faceOf(topology, element, own))
    .filter(({ vertices }) => vertices.every((vertex) => liesAmong(lineage, vertex, nodes)));
}
