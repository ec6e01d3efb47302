import { CrackIndex } from '../../geometry/crack/crack-index.js';
import { frontsOf } from '../../geometry/crack/fronts.js';
import type { Crack, Cracks } from '../../geometry/crack/types.js';
import type { FractureSetting } from './approximation.js';

/** These cracks, with the fronts that they have in the body. */
export const indexedCracks = ({ plan, depth }: FractureSetting, cracks: readonly Crack[]): Cracks =>
  new CrackIndex(plan.dimension, cracks, frontsOf(cracks, plan.dimension, depth, plan.cell?.size));
