import { sum } from '../../support/numbers.js';
import { doubleArea } from './plane.js';
import { type Chord, type Triangle, Triangulation } from './triangulate.js';

/** A triangle that curves pass through. */
export interface CrossedElement {
  /** Two coordinates a vertex. The remedies add to them. */
  points: readonly number[];
  corners: readonly number[];
  /** All vertices round it, counter-clockwise. */
  rim: readonly number[];
  /** Vertices inside it that end no chord. */
  loose?: readonly number[];
}

export interface Remedies<Link> {
  mostHalvings: number;
  /** Adds a vertex on the curve, and returns the links before and after it. */
  halve(link: Link): Link[];
  /** Adds the vertex that splits a triangle with several curved sides. */
  addCentre(place: number[], triangle: Triangle): number;
}

const MOST_LINKS = 200;

/**
 * Triangles with at most one curved side each, none of them tangled. Other diagonals are tried first, and then links
 * are halved, in place. If that fails there are no triangles, and the `suspects` are the likely cause.
 */
export function divideElement<Link extends Chord>(
  { points, corners, rim, loose = [] }: CrossedElement,
  links: Link[],
  remedies: Remedies<Link>,
): { triangles?: Triangle[]; suspects: Link[] } {
  const area = doubleArea(points, corners[0], corners[1], corners[2]);
  for (let halvings = 0; ; halvings++) {
    const triangulation = new Triangulation(points, rim, links, loose);
    const faulty = links.filter((link) => triangulation.faulty.has(link));
    const shares = triangulation.triangles.map((own) => doubleArea(points, ...own) / area);
    const isWhole = Math.abs(sum(shares) - 1) < 1e-6 && shares.every((share) => share > 1e-14);
    if (faulty.length === 0 && isWhole) {
      const triangles = triangulation.triangles.flatMap((triangle): Triangle[] => {
        const place = triangulation.centreOf(triangle);
        if (!place) return [triangle];
        const centre = remedies.addCentre(place, triangle);
        return triangle.map((a, k) => [a, triangle[(k + 1) % 3], centre]);
      });
      return { triangles, suspects: [] };
    }
    if (faulty.length === 0) return { suspects: links };
    if (halvings === remedies.mostHalvings || links.length > MOST_LINKS) return { suspects: faulty };
    for (const link of faulty) links.splice(links.indexOf(link), 1, ...remedies.halve(link));
  }
}
