import type { Communicator } from '../../../comm/communicator.js';
import type { Functions } from '../../../fem/enrichment/functions.js';
import type { CrackedModel, Meshing } from '../meshing.js';
import type { FractureProblem } from '../problem.js';

/** The keys by which a case sets `Meshing`. What it leaves out follows from the cracks. */
export interface RefinementOptions {
  refinement?: false | { size?: number; slope?: number };
  layers?: number;
  degree?: number;
}

/** One value of `enrichment.method`. */
export interface Enrichment<Options> {
  /** `usual` is what the default method would take. */
  meshingOf(options: Options, usual: Meshing): Meshing;
  /** Though it keeps the grid's nodes, it has functions of its own on faces that cut through cells. */
  isHeldAnywhere?: boolean;
  /** One for each subdomain. Only rank 0 has the body. Collective. */
  functionsOf(model: CrackedModel, options: Options, body?: FractureProblem['body']): Functions[];
  /** Collective. */
  warningsOf?(options: Options, functions: readonly Functions[], comm: Communicator): string[];
}

export const refinedAsAsked = (
  { refinement, layers, degree }: RefinementOptions,
  usual: Meshing,
): Meshing => ({
  ...usual,
  degree,
  refinement: refinement === false ? undefined : usual.refinement && { ...usual.refinement, ...refinement },
  layers: layers ?? (refinement === false ? 0 : usual.layers),
});
