import { hierarchicFunctions } from '../../../fem/enrichment/hierarchic.js';
import { type Enrichment, refinedAsAsked, type RefinementOptions } from './enrichment.js';

export interface DiscontinuousOptions extends RefinementOptions {
  method: 'discontinuous';
  degree: number;
}

/** Polynomials on the cut elements. At degree 1 they span the space of Zhang's discontinuity-enriched elements (2021). */
export const discontinuous: Enrichment<DiscontinuousOptions> = {
  meshingOf: refinedAsAsked,
  functionsOf: ({ parts }, { degree }) =>
    parts.map(({ space, patchMaterial }) => hierarchicFunctions(space.mesh, patchMaterial, degree)),
};
