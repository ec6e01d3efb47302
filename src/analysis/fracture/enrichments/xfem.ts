import { gridParents, polygonParents } from '../../../fem/enrichment/xfem/parents.js';
import type { Pool, XfemOptions } from '../../../fem/enrichment/xfem/types.js';
import { xfemFunctions } from '../../../fem/enrichment/xfem/xfem.js';
import type { POLYGON_FUNCTIONS } from '../../../fem/polygons/coordinates.js';
import { signedDistance } from '../../../geometry/shape.js';
import { invariant } from '../../../support/errors.js';
import type { Enrichment } from './enrichment.js';

export interface ExtendedOptions extends XfemOptions {
  method: 'xfem';
  /** Left out, the elements are the grid's cells. */
  polygons?: { functions: (typeof POLYGON_FUNCTIONS)[number]; seed: number };
}

/** The functions belong to the uncut cells. The cut mesh serves only to integrate them, so it is not refined. */
export const xfem: Enrichment<ExtendedOptions> = {
  meshingOf: ({ polygons }) => ({ keepsNodes: true, polygonSeed: polygons?.seed }),
  functionsOf({ grid, polygons, inclusions = [], cracks, parts, decomposition: { comm } }, options) {
    invariant(grid !== undefined, 'extended elements need a grid');
    const ofPolygons = polygons && options.polygons && polygonParents(polygons, options.polygons.functions);
    const subdomains = parts.map(({ space: { mesh }, cells }) => {
      invariant(cells !== undefined, 'a subdomain of a grid has no cells');
      return { mesh, cells, parents: ofPolygons?.(cells, mesh) ?? gridParents(grid, cells, mesh) };
    });
    const pool: Pool = (own) => comm.broadcast(comm.gather(own)?.flat());
    return xfemFunctions(subdomains, cracks, inclusions.map(signedDistance), options, pool);
  },
};
