import { launch, type LaunchOptions } from '../../comm/launch.js';
import { silent } from '../../support/progress.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
import { fingerprintOf, prepareCheckpoints, stoppingOnSignals } from '../checkpoint/supervise.js';
import { withMemory } from '../run-summary.js';
import type { FractureProblem, FractureTask } from './problem.js';
import type { FractureRun } from './results.js';

const PROGRAM = { module: new URL('./program.js', import.meta.url).href, name: 'fractureOnRanks' };

/** The stress intensity factors of a body's cracks. */
export async function solveFracture(
  problem: FractureProblem,
  options: LaunchOptions & { checkpoint?: CheckpointOptions } = {},
): Promise<FractureRun> {
  const started = performance.now();
  const { checkpoint, progress = silent } = options;
  const task: FractureTask = { problem };
  if (checkpoint && (problem.plan.growth ?? problem.plan.mechanics.dynamics)) {
    // A run may go on for more steps than were first asked for.
    const growth = { ...problem.plan.growth, steps: undefined };
    task.fingerprint = fingerprintOf({ ...problem, plan: { ...problem.plan, growth } }, ['solver']);
    task.checkpoint = { ...checkpoint, resume: prepareCheckpoints(checkpoint, task.fingerprint, progress) };
  }
  const { result, fields } = await stoppingOnSignals(task.checkpoint, () =>
    launch<FractureTask, FractureRun>(PROGRAM, task, options),
  );
  const seconds = (performance.now() - started) / 1000;
  return { fields, result: { ...result, run: await withMemory({ ...result.run, seconds }) } };
}
