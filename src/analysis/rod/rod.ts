import { serialCommunicator } from '../../comm/serial.js';
import { norm, plus } from '../../geometry/vectors.js';
import type { FieldMesh } from '../../mesh/field-mesh.js';
import { invariant } from '../../support/errors.js';
import { sum } from '../../support/numbers.js';
import type { Progress } from '../../support/progress.js';
import { rounded } from '../../support/wording.js';
import { startRank } from '../rank-context.js';
import { summarizeRun, withMemory } from '../run-summary.js';
import type { BearingPoint } from './bearing-points.js';
import { sampleRods } from './fields.js';
import { MOST_PASSES, solvePositioned } from './positioning.js';
import type { RodProblem } from './problem.js';
import type { Level, RodResult } from './results.js';
import { type RodSolution, solveOnNodes } from './solve.js';

export interface RodRun {
  result: RodResult;
  fields: FieldMesh;
  points: Pick<BearingPoint, 'bearing' | 's' | 'at' | 'area' | 'pressure' | 'gap'>[];
}

function levelOf({ rods, unknowns, energy, probes }: RodSolution, maxDisplacement: number): Level {
  const { fields, degree } = rods[0].space;
  return {
    order: fields.order,
    degree,
    unknowns,
    energy,
    maxDisplacement,
    displacements: probes.map(({ displacement }) => displacement),
    vonMises: probes.map(({ vonMises }) => vonMises),
  };
}

/** What loads, reactions and foundations leave of the sum of forces, as a share of their sizes. */
function imbalanceOf(
  { applied, reactions, contacts, energy, rods }: RodSolution,
  maxDisplacement: number,
): number {
  const outer = [...reactions, ...contacts.filter(({ kind }) => kind === 'foundation')];
  const forces = [applied, ...outer.map(({ force }) => force)];
  const size = sum(forces.map(norm)) + energy / (maxDisplacement || rods[0].line.length);
  return size && norm(forces.reduce((total, force) => plus(total, force))) / size;
}

/** Solves on this thread, as rods have few unknowns. */
export async function solveRods(problem: RodProblem, progress: Progress): Promise<RodRun> {
  const began = performance.now();
  const rank = startRank(serialCommunicator(), progress);
  const { stopwatch } = rank;
  const { expansion } = problem;
  const tell = (detail: string): void => progress({ kind: 'progress', task: 'Solving the rods', detail });
  const { solution, passes, isPlaced } = stopwatch.time('solve', () =>
    solvePositioned(problem, (pass) => tell(`pass ${pass}`)),
  );
  const { rods, energy, probes, reactions, applied, contacts, unknowns, augmentations, misfit } = solution;
  const { fields, peak, maxDisplacement } = stopwatch.time('fields', () => sampleRods(rods));

  const nodes = rods.map((rod) => rod.nodes);
  const levels = (key: 'order' | 'degree', least: number): Level[] => {
    const lower: Level[] = [];
    for (let value = Math.max(least, expansion[key] - problem.convergence); value < expansion[key]; value++) {
      tell(`${key} ${value}`);
      const coarser = solveOnNodes(problem, nodes, { ...expansion, [key]: value });
      lower.push(levelOf(coarser, sampleRods(coarser.rods).maxDisplacement));
    }
    return [...lower, levelOf(solution, maxDisplacement)];
  };
  const convergence = stopwatch.time('convergence', () => ({
    order: levels('order', expansion.family === 'h' ? 0 : 1),
    degree: levels('degree', 1),
  }));

  const residual = imbalanceOf(solution, maxDisplacement);
  const warnings: string[] = [];
  if (residual > 1e-3)
    warnings.push(
      `Rounding leaves ${rounded(100 * residual, 2)}% of the forces out of balance. The rods are too slender for this analysis.`,
    );
  if (misfit > problem.contact.tolerance)
    warnings.push(
      `The rods still overlap by ${rounded(misfit, 2)} of the largest displacement. Raise contact.penalty or contact.tolerance.`,
    );
  if (!isPlaced)
    warnings.push(`After ${MOST_PASSES} passes, an edge of contact still lies inside an element.`);
  const [lower, own] = convergence.degree.slice(-2).map((level) => level.energy);
  if (Math.abs(own - lower) > 0.02 * own)
    warnings.push(
      `The last degree changed the energy by ${rounded(100 * Math.abs(1 - lower / own), 2)}%. Raise the degree, or add elements.`,
    );

  const run = summarizeRun(rank, { subdomains: 1, nodes: nodes.flat().length });
  invariant(run !== undefined, 'the only rank has no summary');
  return {
    fields,
    points: solution.points.map(({ bearing, s, at, area, pressure, gap }) => ({
      bearing,
      s,
      at,
      area,
      pressure,
      gap,
    })),
    result: {
      expansion: { ...expansion, fields: rods[0].space.fields.count },
      rods: rods.map(({ name, line }, r) => ({ name, length: line.length, nodes: [...nodes[r]] })),
      energy,
      maxDisplacement,
      peak,
      probes,
      reactions,
      applied,
      contacts,
      convergence,
      effort: { augmentations, passes },
      solver: {
        method: 'direct',
        unknowns,
        subdomains: 1,
        coarseSize: 0,
        iterations: solution.factorizations,
        residual,
        history: [],
      },
      run: await withMemory({ ...run, seconds: (performance.now() - began) / 1000 }),
      warnings,
    },
  };
}
