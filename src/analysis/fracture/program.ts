import type { RankProgram } from '../../comm/launch.js';
import { seated } from '../../geometry/crack/seated.js';
import type { Cracks } from '../../geometry/crack/types.js';
import { InputError } from '../../support/errors.js';
import { shareOf } from '../cell/cell-model.js';
import { collectFields } from '../cell/gather-fields.js';
import { Checkpoints } from '../checkpoint/checkpoints.js';
import { stoppingOnRanks } from '../checkpoint/supervise.js';
import { largeMoveWarnings } from '../part/mechanics.js';
import { roundingWarnings } from '../part/results.js';
import { startRank } from '../rank-context.js';
import { summarizeRun } from '../run-summary.js';
import { Approximation, type FractureSetting } from './approximation.js';
import { depthOf } from './depth.js';
import { RunInTime } from './dynamics/in-time.js';
import { type Extracted, solveAtRest, withIntensities } from './equilibrium.js';
import { extractCorners } from './extraction/corners.js';
import { growCracks } from './growth/grow.js';
import { idleCrackWarnings } from './idle-cracks.js';
import { indexedCracks } from './indexed-cracks.js';
import { describeState } from './output.js';
import type { FractureTask } from './problem.js';
import { type FractureResult, type FractureRun, shapeOfCrack } from './results.js';

/** How a run went: its last state, and what it adds to the result. */
export interface Course {
  last: Extracted;
  result?: Partial<FractureResult>;
}

/** What every rank runs. The launcher fills in the whole run's time and its memory. */
export const fractureOnRanks: RankProgram<FractureTask, FractureRun> = (comm, task, progress) => {
  const context = startRank(comm, progress);
  const given = comm.broadcast(task?.problem.plan);
  const body = task?.problem.body;
  const depth = depthOf(context, body);
  const plan = { ...given, cracks: seated(given.cracks, given.dimension, depth, given.cell?.size) };
  const setting = { context, plan, body, depth };
  const first = indexedCracks(setting, plan.cracks);
  if ((plan.growth ?? plan.running) && first.fronts.length === 0)
    throw new InputError('No crack has a front in the body, so none can grow.', ['growth']);
  const idle = idleCrackWarnings(first, depth);
  const { dynamics } = plan.mechanics;
  const { growth } = plan;
  const checkpoint = comm.broadcast(task?.checkpoint);
  const checkpoints = checkpoint && new Checkpoints(context, checkpoint, task?.fingerprint);
  const resumes = checkpoint?.resume ?? false;
  const follow = (): Course | Promise<Course> => {
    if (growth) return growCracks(setting, growth, checkpoints, resumes);
    if (!dynamics) return stayAtRest(setting, first);
    const run = new RunInTime(setting, dynamics);
    if (checkpoints && resumes) run.resume(checkpoints);
    else run.start();
    return run.march(checkpoints);
  };
  return stoppingOnRanks(comm, checkpoint, async () => conclude(setting, await follow(), idle));
};

const stayAtRest = (setting: FractureSetting, cracks: Cracks): Course => ({
  last: withIntensities(setting, solveAtRest(setting, new Approximation(setting, cracks))),
});

function conclude(
  { context, plan }: FractureSetting,
  { last, result: own }: Course,
  idle: string[],
): FractureRun | undefined {
  const { comm, stopwatch, progress } = context;
  const { cut, model, vertexHolds, conduction } = last.approximation;
  const { corners, warnings } = stopwatch.time('extraction', () =>
    extractCorners(last.field, plan.corners, plan.extraction),
  );
  progress({ kind: 'progress', task: 'Computing fields' });
  const { output, summary } = stopwatch.time('recovery', () => describeState(plan, last));
  const run = summarizeRun(context, shareOf(model));
  const fields = stopwatch.time('gather', () => collectFields(comm, output.split, output));
  if (!run || !fields) return undefined;
  const result: FractureResult = {
    complete: own?.stopped === undefined,
    idealization: plan.idealization,
    fronts: last.fronts,
    ...(corners.length > 0 && { corners }),
    ...(last.means && { means: last.means }),
    ...summary,
    ...conduction?.summary,
    probes: output.probeResults,
    cracks: cut.cracks.cracks.map((crack) => shapeOfCrack(crack, plan.dimension)),
    ...own,
    volume: cut.volume,
    fractions: cut.fractions,
    mesh: cut.mesh,
    solver: last.solver,
    run,
    warnings: [
      ...idle,
      ...last.approximation.warnings,
      ...(summary.maxDisplacement === 0
        ? [`Nothing moves, so every factor is 0. Give ${plan.cell ? 'a loading' : 'loads'}.`]
        : []),
      ...(conduction?.warnings ?? []),
      ...vertexHolds.warnings,
      ...last.warnings,
      ...warnings,
      ...(own?.warnings ?? []),
      ...largeMoveWarnings(summary.maxDisplacement, plan, 'linear fracture mechanics does not hold'),
      ...roundingWarnings(last.solver, plan.solver),
    ],
  };
  return { result, fields };
}
