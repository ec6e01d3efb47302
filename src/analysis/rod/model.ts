import { RodSpace } from '../../fem/rods/rod-space.js';
import { SectionFields } from '../../fem/rods/section-fields.js';
import type { Expansion, Rod } from './problem.js';

export interface RodElement {
  space: RodSpace;
  start: number;
  length: number;
  /** The model's number of its first node. The second follows it. */
  node: number;
  loads: Float64Array;
  /** Once solved. */
  unknowns: Float64Array;
}

export interface MeshedRod extends Omit<Rod, 'elements'> {
  space: RodSpace;
  /** The s of each. */
  nodes: readonly number[];
  firstNode: number;
  elements: RodElement[];
}

export function meshRods(
  rods: readonly Rod[],
  nodesOfRods: readonly (readonly number[])[],
  { family, order, degree }: Expansion,
): MeshedRod[] {
  let next = 0;
  return rods.map((rod, r) => {
    const space = new RodSpace(rod.line, new SectionFields(rod.section, family, order), degree, rod.material);
    const [nodes, firstNode] = [nodesOfRods[r], next];
    next += nodes.length;
    const elements = nodes.slice(1).map((end, k) => ({
      space,
      start: nodes[k],
      length: end - nodes[k],
      node: firstNode + k,
      loads: new Float64Array(space.size),
      unknowns: new Float64Array(space.size),
    }));
    return { ...rod, space, nodes, firstNode, elements };
  });
}

/** The element at s, and the share of the way along it. */
export function elementAt({ elements }: MeshedRod, s: number): { element: RodElement; t: number } {
  const element = elements.findLast(({ start }) => start <= s) ?? elements[0];
  return { element, t: (s - element.start) / element.length };
}

/** The position of the value that is nearest to s. */
export const nearestTo = (values: readonly number[], s: number): number =>
  values.reduce((best, value, k) => (Math.abs(value - s) < Math.abs(values[best] - s) ? k : best), 0);

/** Adds to a rod's loads the work on the fields of its section at s. */
export function loadSection(rod: MeshedRod, s: number, work: Float64Array): void {
  const { element, t } = elementAt(rod, s);
  rod.space.spread(element.length, t, work, element.loads);
}

/** Σ weights[k] · rows[k]. */
export const mixed = (rows: readonly Float64Array[], weights: readonly number[]): Float64Array =>
  rows[0].map((_, i) => weights.reduce((total, weight, k) => total + weight * rows[k][i], 0));
