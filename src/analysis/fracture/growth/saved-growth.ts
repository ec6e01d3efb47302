import type { Crack } from '../../../geometry/crack/types.js';
import type { Checkpoints } from '../../checkpoint/checkpoints.js';
import type { FractureStep } from '../results.js';

/** The cracks that are to be solved next, and all that came before. */
export interface GrowthState {
  cracks: readonly Crack[];
  steps: FractureStep[];
  /** Of the body, before the cracks grew. */
  pieces?: number;
  warnings: string[];
}

/** A checkpoint knows no typed arrays but bytes. */
type Stored = Omit<GrowthState, 'cracks'> & { shapes: { points: number[]; facets: number[] }[] };

export function saveGrowth(checkpoints: Checkpoints, { cracks, ...rest }: GrowthState): boolean {
  const shapes = cracks.map(({ points, facets }) => ({ points: [...points], facets: [...facets] }));
  return checkpoints.save<Stored>({ common: { ...rest, shapes }, tables: [] });
}

export function restoreGrowth(checkpoints: Checkpoints, state: GrowthState): void {
  checkpoints.restore(({ shapes, ...rest }: Stored) => {
    const cracks = shapes.map(({ points, facets }, k) => ({
      ...state.cracks[k],
      points: Float64Array.from(points),
      facets: Int32Array.from(facets),
    }));
    Object.assign(state, rest, { cracks });
    return [];
  });
}
