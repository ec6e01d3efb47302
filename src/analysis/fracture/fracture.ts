import { launch, type LaunchOptions } from '../../comm/launch.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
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
  const { result, fields } = await launch<FractureTask, FractureRun>(PROGRAM, { problem }, options);
  const seconds = (performance.now() - started) / 1000;
  return { fields, result: { ...result, run: await withMemory({ ...result.run, seconds }) } };
}
