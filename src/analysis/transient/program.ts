import type { RankProgram } from '../../comm/launch.js';
import { axisymmetry, elasticity } from '../../fem/physics.js';
import { invariant } from '../../support/errors.js';
import { shareOf } from '../cell/cell-model.js';
import { collectFields } from '../cell/gather-fields.js';
import { Checkpoints } from '../checkpoint/checkpoints.js';
import { stoppingOnRanks } from '../checkpoint/supervise.js';
import { looseWarnings, requireSupported } from '../part/free-motion.js';
import { solveLinearPart } from '../part/linear.js';
import { LoadAssembler } from '../part/loads.js';
import { linearLaws, partPhases } from '../part/materials.js';
import { largeMoveWarnings, summarizeStates } from '../part/mechanics.js';
import { PartOutput } from '../part/output.js';
import { buildPartModel, type PartModel, pointOf } from '../part/part-model.js';
import { Probes } from '../part/probes.js';
import type { PartTask, Value } from '../part/problem.js';
import { type PartRun, roundingWarnings } from '../part/results.js';
import { Selector } from '../part/selector.js';
import { findHolds } from '../part/supports.js';
import { evaluatorOf } from '../part/values.js';
import { startRank } from '../rank-context.js';
import { summarizeRun } from '../run-summary.js';
import { timeSeries } from './frames.js';
import { MovingPart, timeOf } from './moving-part.js';
import type { TransientResult, TransientStep } from './results.js';
import { TransientRun } from './transient-run.js';

/** What every rank runs. The launcher fills in the whole run's time and its memory. */
export const transientOnRanks: RankProgram<PartTask, PartRun<TransientResult>> = async (
  comm,
  task,
  progress,
) => {
  const context = startRank(comm, progress);
  const { stopwatch } = context;
  const { plan, checkpoint } = comm.broadcast(
    task && { plan: task.problem.plan, checkpoint: task.checkpoint },
  );
  const { mechanics, dimension } = plan;
  const laws = mechanics && linearLaws(plan, mechanics);
  invariant(mechanics?.dynamics !== undefined && laws !== undefined, 'a moving part must be linear');
  const { dynamics, amplitudes } = mechanics;
  const checkpoints = checkpoint && new Checkpoints(context, checkpoint, task?.fingerprint);

  return stoppingOnRanks(comm, checkpoint, async () => {
    const phases = await partPhases(plan, mechanics);
    const hasPressure = phases.map(({ moduli }) => moduli.needsPressure);
    const model = buildPartModel(context, plan, task?.problem.body, hasPressure);
    const { probes, holds, loads, warnings } = stopwatch.time('loads', () => {
      const selector = new Selector(model);
      return {
        probes: new Probes(model),
        ...findHolds(selector, mechanics, dimension),
        loads: new LoadAssembler(selector, mechanics, dimension, false).parts,
      };
    });
    const physics = plan.idealization === 'axisymmetric' ? axisymmetry() : elasticity(dimension);
    const part = { physics, laws, holds, loads };
    const equilibrium = (factors: number[]): Float64Array[] => {
      requireSupported(
        model,
        holds.map((own) => own.directions()),
        false,
      );
      return solveLinearPart(context, model, { ...part, factors }).states.map(({ solution }) => solution);
    };

    progress({ kind: 'progress', task: 'Factoring' });
    const system = new MovingPart(context, model, part, amplitudes, dynamics);
    try {
      const run = new TransientRun(context, model, system, { ...mechanics, dynamics }, probes);
      if (checkpoints && checkpoint.resume) run.resume(checkpoints);
      else
        run.start(
          dynamics.start === 'equilibrium' ? equilibrium(system.factorsAt(0)) : undefined,
          dynamics.velocity && nodalVelocities(model, dynamics.velocity),
        );
      const stopped = await run.march(checkpoints);

      progress({ kind: 'progress', task: 'Computing fields' });
      const { history, frames, slowest, newmark } = run;
      const states = run.states(run.step).map((state) => ({ ...state, energy: 0 }));
      const summary = {
        ...summarizeStates(model, mechanics, holds, states, false),
        energy: newmark.energies.strain,
      };
      const output = new PartOutput(model, probes);
      const { series, peaks } = stopwatch.time('recovery', () => {
        // Fits that balance the stresses would leave out the inertia.
        const last = { states, holds, bodyForces: [], reports: new Map(), summary, isBalanced: false };
        const recovered = output.addDeformation(last, mechanics, phases);
        output.addNodal('velocity', newmark.motion.velocity, dimension);
        return { peaks: recovered, series: timeSeries(output, frames, (frame) => run.stressesOf(frame)) };
      });
      const summaryOfRun = summarizeRun(context, shareOf(model));
      const fields = stopwatch.time('gather', () => collectFields(comm, output.split, series));
      if (!summaryOfRun || !fields || !slowest) return undefined;

      const largest = {
        displacement: largestOf(history, 'maxDisplacement'),
        vonMises: largestOf(history, 'maxVonMises'),
      };
      const result: TransientResult = {
        ...(stopped === undefined ? { complete: true } : { complete: false, stopped }),
        idealization: plan.idealization,
        ...summary,
        ...peaks,
        largest,
        history,
        frames: frames.map(({ step }) => timeOf(dynamics, step)),
        probes: output.probeResults,
        volume: model.volume,
        fractions: model.fractions,
        mesh: model.mesh,
        solver: slowest,
        run: summaryOfRun,
        warnings: [
          ...looseWarnings(model),
          ...warnings,
          ...largeMoveWarnings(largest.displacement.value, plan, 'this linear analysis does not hold'),
          ...roundingWarnings(slowest, plan.solver),
        ],
      };
      return { fields, result };
    } finally {
      system.release();
    }
  });
};

function nodalVelocities({ parts, plan }: PartModel, velocity: readonly Value[]): Float64Array[] {
  const components = velocity.map((value) => evaluatorOf(value, plan, ['dynamics', 'velocity']));
  return parts.map(({ space }) =>
    Float64Array.from({ length: space.vertexOfNode.length * plan.dimension }, (_, k) =>
      components[k % plan.dimension](pointOf(space, space.vertexOfNode[Math.floor(k / plan.dimension)])),
    ),
  );
}

function largestOf(history: readonly TransientStep[], key: 'maxDisplacement' | 'maxVonMises') {
  const step = history.reduce((most, each) => (each[key] > most[key] ? each : most));
  return { value: step[key], time: step.time };
}
