import type { Shape } from '../geometry/shape.js';
import { facetOf } from '../geometry/solid/edges.js';
import { doubledShell, openEdges, solidOfShells, weld, type Welded } from '../geometry/solid/shells.js';
import { pointAt } from '../geometry/vectors.js';
import { readStl, type StlFacets } from '../mesh/formats/stl.js';
import { type CasePath, InputError } from '../support/errors.js';
import { largestSize } from '../support/numbers.js';
import { counted, rounded } from '../support/wording.js';

/** As for the numbers of a case. */
const LARGEST = 1e30;
const SINGLE_PRECISION = 2 ** -24;

/** The facets of an STL file, with shared vertices. */
export function weldedStl(
  file: string,
  namedAt: CasePath,
): Welded & Omit<StlFacets, 'coordinates'> & { warnings: string[] } {
  const { coordinates, solids, solidNames, place } = readStl(file, namedAt);
  const absurd = coordinates.findIndex((x) => !(Math.abs(x) <= LARGEST));
  if (absurd >= 0) {
    throw new InputError(
      `${place(Math.floor(absurd / 9))}: Expected a coordinate of at most ${LARGEST}, got ${coordinates[absurd]}.`,
    );
  }
  const welded = weld(coordinates);
  const dropped = solids.length - welded.origins.length;
  const warnings =
    dropped > 0
      ? [`${file} has ${counted(dropped, 'facet')} with two corners at one point, which do not count.`]
      : [];
  return { ...welded, solids, solidNames, place, warnings };
}

/** The solid that an STL file encloses. */
export function shapeOfStl(file: string, namedAt: CasePath): { shape: Shape; warnings: string[] } {
  const { points, triangles, origins, edges, solids, solidNames, place, warnings } = weldedStl(file, namedAt);
  const open = openEdges(edges);
  if (open.length > 0) {
    const [edge] = open;
    const { start, items } = edges.sides;
    const [from, to] = [0, 1].map((end) =>
      pointAt(points, edges.ends[2 * edge + end])
        .map((x) => rounded(x))
        .join(', '),
    );
    throw new InputError(
      `${place(origins[facetOf(items[start[edge]])])}: The surface is not closed. The edge from (${from}) to (${to}) ` +
        `borders ${counted(start[edge + 1] - start[edge], 'facet')}, and ${counted(open.length, 'edge')} in all ` +
        'lack a partner. Export the part again as a watertight solid.',
    );
  }
  if (origins.length < 4) {
    throw new InputError(`${file}: Expected a closed surface, got ${counted(origins.length, 'facet')}.`);
  }
  const doubled = doubledShell(triangles, edges);
  if (doubled >= 0) {
    throw new InputError(
      `${place(origins[doubled])}: Every facet of this shell is given twice, so it has no inside. ` +
        'Export each body once, with one-sided facets.',
    );
  }
  const rounding = SINGLE_PRECISION * largestSize(points);
  return {
    shape: solidOfShells(
      { points, triangles, solids: origins.map((facet) => solids[facet]), solidNames, rounding },
      edges,
    ),
    warnings,
  };
}
