import { gfemFunctions, longestEdges } from '../../../fem/enrichment/gfem.js';
import { type Enrichment, refinedAsAsked, type RefinementOptions } from './enrichment.js';

export interface GfemOptions extends RefinementOptions {
  method: 'gfem';
  degree: number;
  /** Whether there are tip functions. */
  singular: boolean;
  /** Vertices this near a front get them, as do those on it. */
  radius: number;
}

export const gfem: Enrichment<GfemOptions> = {
  meshingOf: refinedAsAsked,
  functionsOf({ parts, cracks, period, decomposition }, { degree, singular, radius }) {
    const options = { degree, radius: singular ? radius : -1, period };
    const sizes = longestEdges(
      decomposition.comm,
      parts.map(({ space }) => space.mesh),
    );
    return parts.map(({ space, patchMaterial }, s) =>
      gfemFunctions(space.mesh, patchMaterial, sizes[s], cracks, options),
    );
  },
};
