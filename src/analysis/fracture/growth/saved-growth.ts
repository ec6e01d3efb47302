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
export interface StoredShape {
  points: number[];
  facets: number[];
}

type Stored = Omit<GrowthState, 'cracks'> & { shapes: StoredShape[] };

export const storedShapes = (cracks: readonly Crack[]): StoredShape[] =>
  cracks.map(({ points, facets }) => ({ points: [...points], facets: [...facets] }));

/** `first` are the cracks before they grew. */
export const cracksOfShapes = (shapes: readonly StoredShape[], first: readonly Crack[]): Crack[] =>
  shapes.map(({ points, facets }, k) => ({
    ...first[k],
    points: Float64Array.from(points),
    facets: Int32Array.from(facets),
  }));

export const saveGrowth = (checkpoints: Checkpoints, { cracks, ...rest }: GrowthState): boolean =>
  checkpoints.save<Stored>({ common: { ...rest, shapes: storedShapes(cracks) }, tables: [] });

export function restoreGrowth(checkpoints: Checkpoints, state: GrowthState): void {
  checkpoints.restore(({ shapes, ...rest }: Stored) => {
    Object.assign(state, rest, { cracks: cracksOfShapes(shapes, state.cracks) });
    return [];
  });
}
