import type { RankProgram } from '../../comm/launch.js';
import type { Quad } from '../../mesh/quadtree.js';
import type { SolverSummary } from '../../solver/options.js';
import { counted } from '../../support/wording.js';
import { Checkpoints } from '../checkpoint/checkpoints.js';
import { stoppingOnRanks } from '../checkpoint/supervise.js';
import { showPoint } from '../part/values.js';
import { startRank } from '../rank-context.js';
import { summarizeRun } from '../run-summary.js';
import { AdaptiveModel } from './model.js';
import { outputOf } from './output.js';
import { type AdaptiveRun, type AdaptiveStep, type AdaptiveTask, percent } from './problem.js';
import { DEEPEST, markedLeaves, refineAsDirected } from './refine.js';

/** A mesh that was solved in full, and the steps before that solve. */
interface Saved {
  splits: number[];
  history: AdaptiveStep[];
  refinements: number;
}

/** Why the marked leaves are not to be split, if they are not. Collective. */
function limitMet(
  model: AdaptiveModel,
  marked: readonly Quad[],
  { refinements }: Saved,
  started: number,
): string | undefined {
  const { mesh, problem, context, hanging } = model;
  const { steps, seconds = Infinity, unknowns } = problem.adaptation;
  const deepest = marked.find(({ level }) => level >= DEEPEST);
  if (context.comm.broadcast(performance.now() - started > 1000 * seconds))
    return `The time of adaptation.seconds, ${seconds}, is up.`;
  if (deepest)
    return (
      `The elements at ${showPoint(mesh.points[deepest.nodes[0]], 2, 1e3 * problem.size)} can be split no further. ` +
      'A support at a point that carries load, or a jump in given values, has an infinite energy.'
    );
  if (refinements >= steps) return `It has taken the ${counted(steps, 'step')} of adaptation.steps.`;
  if (problem.fields * (mesh.points.length - hanging.size + 3 * marked.length) > unknowns)
    return `The next mesh would have over the ${counted(unknowns, 'unknown')} of adaptation.unknowns.`;
  return undefined;
}

/** Solves, estimates and refines. Only a full solve ends the run, or is saved. Collective. */
async function adapt(
  model: AdaptiveModel,
  state: Saved,
  checkpoints: Checkpoints | undefined,
): Promise<{ solver: SolverSummary; stopped?: string }> {
  const { mesh, problem, context } = model;
  const { accuracy = Infinity, adaptation } = problem;
  const { history } = state;
  const started = performance.now();
  const save = (): boolean | undefined =>
    checkpoints?.save<Saved>({
      common: { ...state, splits: mesh.splits, history: history.slice(0, -1) },
      tables: [],
    });
  let [kind, solvedInFull]: [AdaptiveStep['solve'], number] = ['full', 0];
  for (;;) {
    const { step, summary } = model.solve(kind);
    history.push(step);
    const detail = `${counted(step.unknowns, 'unknown')}, error ${percent(step.error)}`;
    const done = Math.log(history[0].error / step.error) / Math.log(history[0].error / accuracy);
    context.progress({
      kind: 'progress',
      task: 'Adapting',
      done: Math.max(0, Math.min(1, done || 0)),
      detail,
    });

    const isReached = step.error <= accuracy;
    const marked = isReached
      ? []
      : markedLeaves(mesh.leaves(), (leaf) => model.squareOf(leaf), adaptation.share);
    const limit = (await checkpoints?.isStopped())
      ? 'It was asked to stop.'
      : limitMet(model, marked, state, started);
    if (isReached || limit) {
      if (kind === 'local') {
        kind = 'full';
        continue;
      }
      const advice = save() && !limit?.includes('infinite') ? ' Add --resume to go on.' : '';
      if (isReached) return { solver: summary };
      const shortfall = `The estimated error is ${percent(step.error)}, short of the accuracy of ${percent(accuracy)}.`;
      return { solver: summary, stopped: `${shortfall} ${limit}${advice}` };
    }
    if (kind === 'full') {
      solvedInFull = mesh.quads.length;
      if (checkpoints?.isDue()) save();
    }
    context.stopwatch.time('refinement', () => {
      for (const leaf of marked.sort((one, other) => one.id - other.id)) mesh.split(leaf);
    });
    state.refinements++;
    kind = mesh.quads.length < (1 + adaptation.local) * solvedInFull ? 'local' : 'full';
  }
}

export const adaptiveOnRanks: RankProgram<AdaptiveTask, AdaptiveRun> = async (comm, given, progress) => {
  const context = startRank(comm, progress);
  const { problem, checkpoint, fingerprint } = comm.broadcast(given);
  const model = new AdaptiveModel(context, problem);
  const { mesh } = model;
  const checkpoints = checkpoint && new Checkpoints(context, checkpoint, fingerprint);
  const state: Saved = { splits: [], history: [], refinements: 0 };
  if (checkpoint?.resume)
    checkpoints?.restore((saved: Saved) => {
      Object.assign(state, saved);
      for (const id of saved.splits) mesh.split(mesh.quads[id]);
      return [];
    });
  else refineAsDirected(problem, mesh);

  const { solver, stopped } = await stoppingOnRanks(comm, checkpoint, () => adapt(model, state, checkpoints));
  const run = summarizeRun(context, model.share);
  if (!run) return undefined;
  const { fields, centres, ...measured } = context.stopwatch.time('output', () => outputOf(model));
  const { history } = state;
  const { energy, work, estimate, error, elements } = history[history.length - 1];
  const levels = mesh.quads.reduce((most, { level }) => Math.max(most, level), 0);
  const warnings = [...(model.holds?.overruled ?? [])].map(
    ([later, earlier]) =>
      `supports[${later}] and supports[${earlier}] give different values where they meet. The first of these holds there, and the error near it does not fall.`,
  );
  const result = {
    complete: stopped === undefined,
    ...(stopped !== undefined && { stopped }),
    accuracy: problem.accuracy,
    plane: problem.plane,
    ...{ error, estimate, energy, work },
    ...measured,
    mesh: { patches: problem.patches.length, elements, hangingNodes: model.hanging.size, levels },
    ...{ history, solver, run, warnings },
  };
  return { result, fields, centres };
};
