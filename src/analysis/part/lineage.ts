/** How one subdomain of a given mesh that was cut relates to that mesh. Its `cells` are its elements' parents. */
export interface Lineage {
  /** For each vertex, the positions of the given nodes of which it is a mean, and their weights. */
  sources: Map<number, number>[];
  /** The given nodes of a face of an element's parent. */
  nodesOfFace(element: number, face: number): number[];
}
