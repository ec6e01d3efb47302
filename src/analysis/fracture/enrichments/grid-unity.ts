import { gridUnityFunctions } from '../../../fem/enrichment/grid-unity.js';
import { invariant } from '../../../support/errors.js';
import type { Enrichment } from './enrichment.js';

export interface GridUnityOptions {
  method: 'visibility' | 'wrap-around';
  /** One for all axes, or one for each. */
  degree: number | number[];
  singular: boolean;
}

/** The grid's own cells carry the functions. The cut mesh only integrates them, so it is not refined. */
export const gridUnity: Enrichment<GridUnityOptions> = {
  meshingOf: (_, { corners }) => ({ corners, keepsNodes: true }),
  warningsOf: ({ method, degree }) =>
    [degree].flat().every((own) => own === 1)
      ? [
          `At degree 1, ${method} cannot hold a uniform stress beside a crack, so K and the reactions may be 10 to 30% off on a coarse grid. Compare with enrichment.method: discontinuous.`,
        ]
      : [],
  functionsOf({ parts, cracks, grid, dimension }, { method, degree, singular }) {
    invariant(grid !== undefined, `${method} has no grid`);
    const degrees = typeof degree === 'number' ? new Array<number>(dimension).fill(degree) : degree;
    return parts.map(({ space, cells }) =>
      gridUnityFunctions(grid, cells, space.mesh, cracks, { method, degrees, singular }),
    );
  },
};
