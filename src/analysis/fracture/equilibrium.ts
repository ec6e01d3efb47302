import type { SolverSummary } from '../../solver/options.js';
import { interpolate } from '../../support/numbers.js';
import { type PartState, solveLinearPart } from '../part/linear.js';
import type { Approximation, FractureSetting } from './approximation.js';
import { solveCrackedCell } from './cell-means.js';
import { extractIntensities } from './extraction/extract.js';
import type { FrontIntensities } from './extraction/types.js';
import { FieldSearch } from './field.js';
import type { Amplitudes } from './point-values.js';
import type { CellMeans } from './results.js';
import type { SolvedField } from './solved-field.js';

/** A solution on one state of the cracks. */
export interface Solved {
  approximation: Approximation;
  amplitudes: Amplitudes;
  /** For each subdomain, its share of the reactions and of the stored energy. */
  states: Pick<PartState, 'reactions' | 'energy'>[];
  solver: SolverSummary;
  means?: CellMeans;
}

export interface Extracted extends Solved {
  field: SolvedField;
  fronts: FrontIntensities[];
  warnings: string[];
}

/** At rest under the whole load. Collective. */
export function solveAtRest(setting: FractureSetting, approximation: Approximation): Solved {
  const { context, plan } = setting;
  const factors = plan.mechanics.amplitudes.map((points) => interpolate(points, 1));
  if (plan.cell) return solveCrackedCell(context, plan.cell, approximation, factors);
  const { states, summary } = solveLinearPart(context, approximation.model, {
    ...approximation.linear,
    factors,
  });
  const displacements = states.map(({ solution }) => solution);
  return { approximation, amplitudes: { displacements, factors }, states, solver: summary };
}

/** Solutions on one approximation may share a `search`. Collective. */
export function withIntensities(
  { context, plan, depth }: FractureSetting,
  solved: Solved,
  search = new FieldSearch(solved.approximation, plan),
): Extracted {
  return context.stopwatch.time('extraction', () => {
    const field = search.fieldOf(solved.amplitudes);
    return {
      ...solved,
      field,
      ...extractIntensities(field, solved.approximation.cut.cracks, depth, plan.extraction),
    };
  });
}
