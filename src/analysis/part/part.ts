import { launch, type LaunchOptions } from '../../comm/launch.js';
import { silent } from '../../support/progress.js';
import { describeCell } from '../cell/description.js';
import { resolutionWarnings } from '../cell/resolution.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
import { fingerprintOf, prepareCheckpoints, stoppingOnSignals } from '../checkpoint/supervise.js';
import { withMemory } from '../run-summary.js';
import { cellPhases } from '../two-scale/materials.js';
import { isLinearCell } from '../two-scale/types.js';
import { isElastic, partPhases } from './materials.js';
import type { PartProblem, PartTask } from './problem.js';
import type { PartRun, PartSummary } from './results.js';

const PROGRAM = { module: new URL('./program.js', import.meta.url).href, name: 'partOnRanks' };
const FINITE_CELLS = {
  module: new URL('../finite-cell/program.js', import.meta.url).href,
  name: 'finiteCellsOnRanks',
};
const TRANSIENT = {
  module: new URL('../transient/program.js', import.meta.url).href,
  name: 'transientOnRanks',
};
const MODAL = { module: new URL('../modal/program.js', import.meta.url).href, name: 'modalOnRanks' };

/** The temperatures of a part, its deformation, or both, as its plan asks. Only a run in steps has checkpoints. */
export async function solvePart<Result extends PartSummary>(
  problem: PartProblem,
  options: LaunchOptions & { checkpoint?: CheckpointOptions } = {},
): Promise<PartRun<Result>> {
  const started = performance.now();
  const { plan, cells = [] } = problem;
  const { checkpoint, progress = silent } = options;
  for (const cell of cells) {
    if (plan.mechanics) await cellPhases(cell, plan.mechanics);
    for (const message of resolutionWarnings(cell.microstructure, describeCell(cell).grid))
      progress({ kind: 'warning', message });
  }
  const task: PartTask = { problem };
  if (checkpoint && plan.mechanics && takesSteps(problem)) {
    // A law that cannot be made must be refused before an earlier checkpoint is set aside.
    if (plan.materials.some(({ recipe }) => recipe)) await partPhases(plan, plan.mechanics);
    task.fingerprint = fingerprintOf({
      ...problem,
      plan: { ...plan, solver: undefined, chosenCells: undefined },
      cells: cells.map((cell) => ({ ...cell, solver: undefined })),
    });
    task.checkpoint = { ...checkpoint, resume: prepareCheckpoints(checkpoint, task.fingerprint, progress) };
  }
  const usual = plan.mechanics?.dynamics ? TRANSIENT : plan.mechanics?.modes ? MODAL : PROGRAM;
  const program = 'grid' in problem.body && problem.body.finiteCells ? FINITE_CELLS : usual;
  const { result, ...output } = await stoppingOnSignals(task.checkpoint, () =>
    launch<PartTask, PartRun<Result>>(program, task, options),
  );
  const seconds = (performance.now() - started) / 1000;
  return { ...output, result: { ...result, run: await withMemory({ ...result.run, seconds }) } };
}

const takesSteps = ({ plan: { materials, mechanics }, cells = [] }: PartProblem): boolean =>
  mechanics?.stepping !== undefined ||
  mechanics?.dynamics !== undefined ||
  mechanics?.kinematics === 'finite' ||
  !cells.every(isLinearCell) ||
  materials.some(({ recipe }) => recipe && !isElastic(recipe));
