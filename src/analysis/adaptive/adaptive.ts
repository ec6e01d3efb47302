import { launch, type LaunchOptions } from '../../comm/launch.js';
import { silent } from '../../support/progress.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
import { fingerprintOf, prepareCheckpoints, stoppingOnSignals } from '../checkpoint/supervise.js';
import { withMemory } from '../run-summary.js';
import type { AdaptiveProblem, AdaptiveRun, AdaptiveTask } from './problem.js';

const PROGRAM = { module: new URL('./program.js', import.meta.url).href, name: 'adaptiveOnRanks' };

/** A run may resume with others of these, as a saved mesh serves them all. */
const FREE_TO_CHANGE = ['accuracy', 'adaptation', 'probes', 'quantities', 'solver'];

export async function solveAdaptive(
  problem: AdaptiveProblem,
  options: LaunchOptions & { checkpoint?: CheckpointOptions } = {},
): Promise<AdaptiveRun> {
  const started = performance.now();
  const { checkpoint, progress = silent } = options;
  const task: AdaptiveTask = { problem };
  if (checkpoint) {
    task.fingerprint = fingerprintOf(problem, FREE_TO_CHANGE);
    task.checkpoint = { ...checkpoint, resume: prepareCheckpoints(checkpoint, task.fingerprint, progress) };
  }
  const { result, ...output } = await stoppingOnSignals(task.checkpoint, () =>
    launch<AdaptiveTask, AdaptiveRun>(PROGRAM, task, options),
  );
  const seconds = (performance.now() - started) / 1000;
  return { ...output, result: { ...result, run: await withMemory({ ...result.run, seconds }) } };
}
