import { advance } from '../../../geometry/crack/advance.js';
import type { Crack } from '../../../geometry/crack/types.js';
import { type Energies, MOTION_KEYS } from '../../../solver/newmark.js';
import type { SolverSummary } from '../../../solver/options.js';
import { withoutTasks } from '../../../support/progress.js';
import { rounded } from '../../../support/wording.js';
import type { Checkpoints } from '../../checkpoint/checkpoints.js';
import { nodeRows } from '../../checkpoint/row-names.js';
import type { Table } from '../../checkpoint/tables.js';
import type { Dynamics } from '../../part/problem.js';
import { slowerOf, timeOf } from '../../transient/moving-part.js';
import type { FractureSetting } from '../approximation.js';
import type { Extracted } from '../equilibrium.js';
import { meshingFor } from '../growth/grow.js';
import type { Ending } from '../growth/options.js';
import { cracksOfShapes, type StoredShape, storedShapes } from '../growth/saved-growth.js';
import { indexedCracks } from '../indexed-cracks.js';
import { forcesOf } from '../output.js';
import type { Course } from '../program.js';
import { type FractureStep, leadingStation } from '../results.js';
import { Race } from './race.js';
import { Stage } from './stage.js';

/** What a run has gathered. It is plain data, and the same on every rank. */
interface Log {
  steps: FractureStep[];
  /** How many times the cracks have advanced, and the energy that this has lost. */
  cuts: number;
  lost: number;
  /** Whether a cut has set a piece loose. */
  hasParted?: boolean;
  slowest?: SolverSummary;
  /** The step with the largest release rate gives the warnings. In others, K may be mere noise. */
  peak: { G: number; warnings: string[] };
}

interface Common {
  log: Log;
  shapes: StoredShape[];
  energies: Energies;
  race?: Pick<Race, 'runners' | 'earlier'>;
}

/** A cracked body on its way through time. Call `start` or `resume`, then `march`. Calls are collective. */
export class RunInTime {
  private stage!: Stage;
  private log: Log = { steps: [], cuts: 0, lost: 0, peak: { G: -1, warnings: [] } };
  private readonly race?: Race;

  constructor(
    private readonly setting: FractureSetting,
    private readonly dynamics: Dynamics,
  ) {
    const { running } = setting.plan;
    this.race = running && new Race(running);
  }

  start(): void {
    this.stage = this.stageOf(this.setting.plan.cracks);
    this.stage.start();
    this.record(0);
  }

  resume(checkpoints: Checkpoints): void {
    checkpoints.restore(({ log, shapes, energies, race }: Common) => {
      this.log = log;
      this.stage = this.stageOf(cracksOfShapes(shapes, this.setting.plan.cracks));
      Object.assign(this.stage.newmark.energies, energies);
      if (this.race) Object.assign(this.race, race);
      return this.tables();
    });
    this.stage.newmark.resume(this.stage.newmark.energies);
  }

  async march(checkpoints?: Checkpoints): Promise<Course> {
    const { dynamics, log, race } = this;
    let step = log.steps.length - 1;
    let last = this.stage.extract(step);
    let stopped: string | undefined;
    try {
      for (; step < dynamics.steps; step++) {
        const time = rounded(timeOf(dynamics, step), 6);
        if (checkpoints && (await checkpoints.isStopped())) {
          stopped = `The run was asked to stop, at time ${time}.${this.save(checkpoints) ? ' Add --resume to go on from there.' : ''}`;
          break;
        }
        if (checkpoints?.isDue()) this.save(checkpoints);
        const detail = `step ${step + 1}, time ${time}`;
        this.setting.context.progress({
          kind: 'progress',
          task: 'Stepping',
          done: step / dynamics.steps,
          detail,
        });
        race?.run(last, timeOf(dynamics, step + 0.5), timeOf(dynamics, 1));
        if (race?.hasGoneFar) this.cutAgain(race, step);
        this.stage.newmark.step(this.stage.system.excitationAt(step + 1));
        last = this.record(step + 1);
      }
    } finally {
      this.stage.system.release();
    }
    const { steps, cuts, peak, slowest = last.solver } = log;
    return {
      last: { ...last, fronts: steps[step].fronts, solver: slowest, warnings: peak.warnings },
      result: {
        steps,
        ...(race && { growth: { ...(!stopped && { ended: this.endingAt(last) }), steps: cuts } }),
        ...(stopped && { stopped }),
      },
    };
  }

  private endingAt({ fronts }: Extracted): Ending {
    if (fronts.length > 0) return 'time';
    return this.log.hasParted ? 'cut-through' : 'blunted';
  }

  /** The mesh at the fronts stays as fine as it was at first. */
  private stageOf(cracks: readonly Crack[]): Stage {
    const { context, plan } = this.setting;
    const { running } = plan;
    const quiet = { ...this.setting, context: { ...context, progress: withoutTasks(context.progress) } };
    const index = indexedCracks(this.setting, cracks);
    return new Stage(quiet, this.dynamics, index, running && meshingFor(plan, running, plan));
  }

  private cutAgain(race: Race, step: number): void {
    const { context, depth } = this.setting;
    const earlier = this.stage;
    const { cracks } = earlier.approximation.cut;
    const grown = context.stopwatch.time('growth', () => advance(cracks, race.runners, depth));
    if (grown.every((crack, k) => crack === cracks.cracks[k])) return;
    race.restart();
    earlier.system.release();
    this.stage = this.stageOf(grown);
    this.log.lost += this.stage.takeOver(earlier, step);
    this.log.cuts++;
    this.log.hasParted ||= this.stage.approximation.cut.blockCount > earlier.approximation.cut.blockCount;
  }

  private record(step: number): Extracted {
    const { stage, log, race } = this;
    const state = stage.extract(step);
    const fronts = race?.describe(state) ?? state.fronts;
    log.slowest = slowerOf(log.slowest, state.solver);
    const G = leadingStation(fronts)?.G ?? 0;
    if (G > log.peak.G) log.peak = { G, warnings: state.warnings };
    log.steps.push({
      time: timeOf(this.dynamics, step),
      fronts,
      energies: { ...stage.newmark.energies, lost: log.lost },
      reactions: forcesOf(this.setting.plan, state).reactions.map(({ force }) => force),
      probes: stage.readProbes(),
    });
    return state;
  }

  private save(checkpoints: Checkpoints): boolean {
    const { stage, log, race } = this;
    const common: Common = {
      log,
      shapes: storedShapes(stage.approximation.cut.cracks.cracks),
      energies: stage.newmark.energies,
      ...(race && { race: { runners: race.runners, earlier: race.earlier } }),
    };
    return checkpoints.save({ common, tables: this.tables() });
  }

  private tables(): Table[][] {
    const { approximation, newmark } = this.stage;
    return approximation.model.parts.map((part, s) => [
      { ...nodeRows(part), columns: MOTION_KEYS.map((key) => newmark.motion[key][s]) },
    ]);
  }
}
