import type { Cracks } from '../../../geometry/crack/types.js';
import { minus, norm, plus, pointAt } from '../../../geometry/vectors.js';
import { listAt } from '../../../linalg/sparse/block-matrix.js';
import { InputError } from '../../../support/errors.js';
import { FrontFunctions } from '../front-functions.js';
import { reachOf } from './blending.js';
import { elementsOfCell, ROUNDING, verticesOf } from './sides.js';
import type { Family, Pool, Subdomain } from './types.js';

/** A node on a crack takes the side that lies this way. */
const ASIDE = [0.31, 0.83, 0.47];
/** By dimension, in a cell's diameter. */
const USUAL_RADIUS: Record<number, number> = { 2: 1.5, 3: 0.8 };
/** In a cell's diameter. The cutter lets a vertex this near a front stand for it. */
export const ON_FRONT = 1e-3;

/** For each subdomain, a family for each front near it. Collective. */
export function tipFamilies(
  subdomains: readonly Subdomain[],
  cracks: Cracks,
  given: number | undefined,
  pool: Pool,
): Family[][] {
  const held = pool(subdomains.flatMap((subdomain) => cellsAtFronts(subdomain, cracks)));
  const holders = cracks.fronts.map(
    (_, f) => new Set(held.flatMap(({ front, ids }) => (front === f ? ids : []))),
  );
  return subdomains.map(({ mesh, parents }) => {
    const { ids, places, diameter } = parents;
    const radius = given ?? USUAL_RADIUS[mesh.dimension] * diameter;
    const isNear = ids.map((_, node) =>
      Number(cracks.distanceToFronts(pointAt(places, node)) <= radius + diameter),
    );
    return holders.flatMap((own, front): Family[] => {
      const within = Math.min(radius, clearLength(cracks, front, diameter) - diameter) + ROUNDING * diameter;
      const reach = reachOf(
        parents,
        (node) =>
          own.has(ids[node]) ||
          (isNear[node] > 0 && radiusOf(cracks, pointAt(places, node), front) <= within),
      );
      if (!reach) return [];
      const functions = new FrontFunctions(mesh, cracks, front);
      const about: Family['about'] = (node) => {
        const place = pointAt(places, node);
        return functions.about(place, plus(place, ASIDE, ROUNDING * diameter), diameter);
      };
      return [{ kind: 'tip', ...reach, about }];
    });
  });
}

const radiusOf = (cracks: Cracks, point: number[], front: number): number =>
  cracks.tipPlace(point, point, front)?.radius ?? Infinity;

/** The ids of the nodes of each cell that a front touches. */
function cellsAtFronts(
  { mesh, cells, parents }: Subdomain,
  cracks: Cracks,
): { front: number; ids: number[] }[] {
  const { ids, places, diameter } = parents;
  return [...cells.keys()].flatMap((cell) => {
    const nodes = [...listAt(parents.nodes, cell)];
    if (nodes.length === 0 || cracks.distanceToFronts(pointAt(places, nodes[0])) > 2 * diameter) return [];
    return verticesOf(mesh, elementsOfCell(mesh, cell)).flatMap((vertex) => {
      const point = pointAt(mesh.points, vertex);
      const place = cracks.tipPlace(point, point);
      if (!place || place.radius > ON_FRONT * diameter) return [];
      return [{ front: place.front, ids: nodes.map((node) => ids[node]) }];
    });
  });
}

/**
 * How far a front's functions may reach. They jump along the crack, and would go on jumping in sound material past its
 * other end.
 */
function clearLength(cracks: Cracks, front: number, diameter: number): number {
  const { crack, stations } = cracks.fronts[front];
  const { name, points, facets } = cracks.cracks[crack];
  const distanceTo = (point: number[]): number =>
    Math.min(...stations.map(({ at }) => norm(minus(at, point))));
  const isEnd = (point: number): boolean =>
    point !== stations[0].point && facets.indexOf(point) === facets.lastIndexOf(point);
  const ends = cracks.dimension === 2 ? [...facets].filter(isEnd).map((point) => pointAt(points, point)) : [];
  const meetsAnother = (end: number[]): boolean =>
    cracks.cracks.some((_, other) => other !== crack && cracks.nearestFacet(end, ON_FRONT * diameter, other));
  const inBody = [
    ...cracks.fronts.flatMap((other, f) =>
      f !== front && other.crack === crack ? other.stations.map(({ at }) => at) : [],
    ),
    ...ends.filter(meetsAnother),
  ];
  if (inBody.some((point) => distanceTo(point) < 2 * diameter))
    throw new InputError(
      `The crack "${name}" is shorter than two diagonals of an element, so its tip functions would reach past its other end. Use a finer grid, or enrichment.method: discontinuous.`,
      ['enrichment', 'method'],
    );
  return Math.min(...[...inBody, ...ends].map(distanceTo));
}
