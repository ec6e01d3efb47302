import { advance, moveOf } from '../../../geometry/crack/advance.js';
import type { Cracks } from '../../../geometry/crack/types.js';
import { hasClosedFaces } from '../../../material/crack-growth.js';
import { InputError } from '../../../support/errors.js';
import { largestSize } from '../../../support/numbers.js';
import { withoutTasks } from '../../../support/progress.js';
import type { Checkpoints } from '../../checkpoint/checkpoints.js';
import { Approximation, type FractureSetting } from '../approximation.js';
import { CutCellError } from '../cell-means.js';
import { usualMeshing } from '../defaults.js';
import { type Extracted, solveAtRest, withIntensities } from '../equilibrium.js';
import { indexedCracks } from '../indexed-cracks.js';
import type { CrackedModel, Meshing } from '../meshing.js';
import type { FracturePlan } from '../problem.js';
import type { Course } from '../program.js';
import { type FractureStep, leadingStation, shapeOfCrack } from '../results.js';
import { drivesOf } from './drives.js';
import type { Ending, Growth } from './options.js';
import { type GrowthState, restoreGrowth, saveGrowth } from './saved-growth.js';

/** By dimension: the edges at a front, in the step's length. */
const EDGES: Record<number, number> = { 2: 1 / 16, 3: 1 };
/** In the step's length: a station that would advance by less waits. */
const LEAST_ADVANCE = 0.02;
/** Of the first release rate: what is left once nothing loads the cracks. */
const UNLOADED = 1e-10;

class Parted extends Error {}

/** Grows the cracks at rest, a step at a time. The last state is the last one that could be solved. Collective. */
export async function growCracks(
  setting: FractureSetting,
  growth: Growth,
  checkpoints: Checkpoints | undefined,
  resumes: boolean,
): Promise<Course> {
  const { context, plan, depth } = setting;
  const { dimension } = plan;
  const state: GrowthState = { cracks: plan.cracks, steps: [], warnings: [] };
  if (checkpoints && resumes) restoreGrowth(checkpoints, state);
  let cracks = indexedCracks(setting, state.cracks);
  let last = solved(setting, growth, cracks, state);

  for (;;) {
    const { steps } = state;
    // A checkpoint holds a state that is known to solve, so a run that resumes always has one to show.
    const isStopped = await checkpoints?.isStopped();
    const save = (): boolean | undefined => checkpoints && saveGrowth(checkpoints, state);
    const drives = drivesOf(last, growth);
    const leading = largestSize(drives.flat().map(({ ratio }) => ratio));
    const loadFactor = growth.toughness && leading > 0 ? 1 / leading : undefined;
    const reached = [...steps, { ...(loadFactor && { loadFactor }), fronts: last.fronts }];
    const end = (ended: Ending | undefined, grown?: Cracks): Course => {
      const advice = save() ? ' Add --resume to go on.' : '';
      const factors = reached.flatMap((step) => step.loadFactor ?? []);
      const result = {
        steps: reached,
        growth: {
          ...(ended && { ended }),
          steps: steps.length + Number(grown !== undefined),
          ...(factors.length > 0 && { peakLoadFactor: Math.max(...factors) }),
        },
        cracks: (grown ?? cracks).cracks.map((crack) => shapeOfCrack(crack, dimension)),
        warnings: state.warnings
          .filter((warning) => !last.warnings.includes(warning))
          .map((warning) => `At an earlier step: ${warning}`),
        ...(!ended && { stopped: `The run was asked to stop after step ${steps.length}.${advice}` }),
      };
      return { last, result };
    };

    if (cracks.fronts.length === 0) return end('blunted');
    if (leading === 0)
      return end(drives.flat().some(({ station }) => hasClosedFaces(station.K)) ? 'closed' : 'arrested');
    if (isUnloaded(reached)) return end(plan.cell ? 'cut-through' : 'arrested');
    if (1 / leading > (growth.maxLoadFactor ?? Infinity)) return end('arrested');
    if (steps.length >= growth.steps) return end('steps');
    if (isStopped) return end(undefined);
    if (checkpoints?.isDue()) save();

    const moves = drives.map((own) =>
      own.map(({ station, angle, ratio }) => {
        const share = ratio > 0 ? (ratio / leading) ** growth.exponent : 0;
        return moveOf(station, share < LEAST_ADVANCE ? 0 : share * growth.length, angle);
      }),
    );
    const grown = context.stopwatch.time('growth', () =>
      indexedCracks(setting, advance(cracks, moves, depth, plan.cell?.size)),
    );
    if (grown.cracks.every((crack, k) => crack === cracks.cracks[k]))
      throw new InputError('This is too short to move so long a crack. Take longer steps.', [
        'growth',
        'length',
      ]);
    // A cell that is cut through is still one piece, by way of its images.
    if (plan.cell && grown.fronts.length === 0) return end('cut-through', grown);
    const warnings = [...new Set([...state.warnings, ...last.warnings])];
    try {
      last = solved(setting, growth, grown, { ...state, steps: reached });
    } catch (error) {
      if (error instanceof Parted || error instanceof CutCellError) return end('cut-through', grown);
      throw error;
    }
    cracks = grown;
    Object.assign(state, { cracks: grown.cracks, steps: reached, warnings });
  }
}

function isUnloaded(steps: readonly FractureStep[]): boolean {
  const rates = steps.map(({ fronts }) => leadingStation(fronts)?.G ?? 0);
  return rates[rates.length - 1] < UNLOADED * rates[0];
}

/** The first call counts the body's pieces. Later ones throw `Parted` on every rank if there are more. */
function solved(setting: FractureSetting, growth: Growth, cracks: Cracks, state: GrowthState): Extracted {
  const { context, plan } = setting;
  const step = state.steps.length;
  context.progress({ kind: 'progress', task: 'Growing', done: step / growth.steps, detail: `step ${step}` });
  const inspect = ({ blockCount }: CrackedModel): void => {
    if (blockCount > (state.pieces ??= blockCount)) throw new Parted();
  };
  const quiet = { ...setting, context: { ...context, progress: withoutTasks(context.progress) } };
  const approximation = new Approximation(quiet, cracks, {
    meshing: meshingFor(plan, growth, cracks),
    inspect,
  });
  return withIntensities(quiet, solveAtRest(quiet, approximation));
}

/** Fine enough for the cracks, and for the last step's kink. */
export function meshingFor(
  plan: FracturePlan,
  { length }: Pick<Growth, 'length'>,
  { cracks }: Pick<Cracks, 'cracks'>,
): Meshing {
  const { refinement } = usualMeshing(plan, cracks);
  return {
    refinement: refinement && {
      ...refinement,
      size: Math.min(refinement.size, EDGES[plan.dimension] * length),
    },
  };
}
