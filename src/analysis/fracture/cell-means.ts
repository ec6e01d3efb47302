import { overRanks } from '../../comm/communicator.js';
import { type LinearModel, strainLoads } from '../../fem/assemble.js';
import { dot, visitStresses } from '../../fem/stresses.js';
import { applyMatrix, inverseOf, tabulate } from '../../linalg/small.js';
import { VOIGT_NAMES } from '../../material/voigt.js';
import { SolveError } from '../../support/errors.js';
import { product } from '../../support/numbers.js';
import { FactoredPart } from '../part/linear.js';
import { combined } from '../part/values.js';
import type { RankContext } from '../rank-context.js';
import type { Approximation } from './approximation.js';
import type { Solved } from './equilibrium.js';
import type { FracturePlan } from './problem.js';

/** Of the largest entry of the stiffness. A cell with less in a direction is cut through. */
const LEAST_STIFFNESS = 1e-9;

/** Every rank throws it. */
export class CutCellError extends SolveError {}

/** A periodic cell under each unit strain and under its loads, added up to meet the given means. Collective. */
export function solveCrackedCell(
  context: RankContext,
  { size, loading: { isStress, values } }: NonNullable<FracturePlan['cell']>,
  approximation: Approximation,
  factors: number[],
): Solved {
  const { model, linear } = approximation;
  const { active } = linear.physics;
  const units = active.map((component) => Array.from(VOIGT_NAMES, (_, k) => Number(k === component)));
  const factored = new FactoredPart(context, model, linear);
  const { loaded, strained } = (() => {
    try {
      const forces = factored.models.map((own) => strainLoads(own, units).forces);
      return { strained: factored.solveHeld(forces, units.length), loaded: factored.solve(factors) };
    } finally {
      factored.release();
    }
  })();

  const warmed = factored.models.map((own, s): LinearModel => {
    const { warming } = linear.loads[s];
    return { ...own, warming: warming && combined(warming, factors) };
  });
  const integrate = (models: LinearModel[], strains: number[][], solutions: readonly Float64Array[]) => {
    const sums = new Float64Array(6 * strains.length);
    const energies = models.map((own, s) => {
      let energy = 0;
      visitStresses(own, strains, solutions[s], ({ volume, strain, stress }) => {
        for (let k = 0; k < sums.length; k++) sums[k] += volume * stress[k];
        energy += (volume / 2) * dot(6, strain, 0, stress, 0);
      });
      return energy;
    });
    return { means: overRanks(context.comm, sums).map((total) => total / product(size)), energies };
  };
  const { means: columns } = integrate(factored.models, units, strained.solution);
  const stiffness = tabulate(active.length, active.length, (i, j) => columns[6 * j + active[i]]);
  const atRest = loaded.states.map(({ solution }) => solution);
  const { means: prestress } = integrate(warmed, [units[0].map(() => 0)], atRest);

  const scale = Math.max(...stiffness.flat());
  const inverse = inverseOf(
    stiffness.map((row, i) =>
      isStress[i] ? row.map((entry) => entry / scale) : row.map((_, j) => Number(i === j)),
    ),
  );
  if (!inverse?.flat().every((entry) => Math.abs(entry) < 1 / LEAST_STIFFNESS))
    throw new CutCellError(
      'The cracks cut through the cell, so it cannot carry a given stress. Give its strain.',
    );
  const strain = applyMatrix(
    inverse,
    values.map((value, i) => (isStress[i] ? (value - prestress[active[i]]) / scale : value)),
  );
  const meanStrain = units[0].map((_, k) => (active.includes(k) ? strain[active.indexOf(k)] : 0));
  const displacements = strained.solution.map((own, s) =>
    combined(own, strain).map((u, k) => u + atRest[s][k]),
  );
  const { means, energies } = integrate(warmed, [meanStrain], displacements);
  return {
    approximation,
    amplitudes: { displacements, factors, meanStrain },
    states: energies.map((energy, s) => ({ energy, reactions: new Float64Array(atRest[s].length) })),
    solver: strained.summary,
    means: {
      size,
      components: active.map((k) => VOIGT_NAMES[k]),
      strain,
      stress: active.map((k) => means[k]),
      stiffness,
    },
  };
}
