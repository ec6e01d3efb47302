import { product, sum } from '../../../support/numbers.js';
import { rounded } from '../../../support/wording.js';
import { estimateBytes, gigabytes, type MemoryPlan } from '../../cell/memory.js';
import { GRIDS_FITTED } from './error-bar.js';
import type { AccuracyRequest, Limit, SolvedGrid } from './types.js';

/** Ratios of one cell size to the next. Under the least, the change would be mostly noise. */
const STEP = { usual: Math.SQRT2, least: 1.15 };
/** The rest is for the estimate's own error, and for the last grid's fields. */
const MEMORY_SHARE = 0.7;
/** A solve's time grows about as this power of its cells. */
const TIME_POWER = 1.25;

const usualAfter = (cells: number): number => Math.max(cells + 1, Math.round(STEP.usual * cells));
export const leastAfter = (cells: number): number => Math.ceil(STEP.least * cells);

/** A grid of the same proportions, with this many cells along its longest axis. */
const scaledTo = (grid: readonly number[], cells: number): number[] =>
  grid.map((count) => Math.round((count * cells) / Math.max(...grid)));

/** What a job must have room for: the finest grid allowed, or else the first that can meet a target. */
export function gridToReserve(start: readonly number[], { maxGrid }: AccuracyRequest): number[] {
  let cells = Math.max(...start);
  for (let k = 1; k < GRIDS_FITTED; k++) cells = usualAfter(cells);
  return scaledTo(start, maxGrid ?? cells);
}

export interface Obstacle {
  limit: Limit;
  /** A clause for the user. */
  cause: string;
}

export interface Budget extends AccuracyRequest {
  bytes: number;
  plan: MemoryPlan;
}

/** The usual next grid or, if a limit forbids that, the finest that it allows. */
export function nextGrid(solved: readonly SolvedGrid[], budget: Budget): number[] | Obstacle {
  const last = Math.max(...solved[solved.length - 1].grid);
  for (let cells = usualAfter(last); ; cells--) {
    const grid = scaledTo(solved[0].grid, cells);
    const obstacle = obstacleTo(grid, solved, budget);
    if (!obstacle) return grid;
    if (cells <= leastAfter(last)) return obstacle;
  }
}

function obstacleTo(
  grid: readonly number[],
  solved: readonly SolvedGrid[],
  { maxGrid = Infinity, maxSeconds = Infinity, bytes, plan }: Budget,
): Obstacle | undefined {
  const name = `the next grid, ${grid.join(' × ')},`;
  if (Math.max(...grid) > maxGrid) return { limit: 'grid', cause: `${name} would pass maxGrid` };

  const needed = estimateBytes(grid, plan);
  if (needed > MEMORY_SHARE * bytes) {
    const room = `${gigabytes(MEMORY_SHARE * bytes)} of the ${gigabytes(bytes)} here`;
    return {
      limit: 'memory',
      cause: `memory ran out: ${name} needs about ${gigabytes(needed)}, and a run may take ${room}`,
    };
  }

  const last = solved[solved.length - 1];
  const spent = sum(solved.map(({ seconds }) => seconds));
  const end = spent + last.seconds * (product(grid) / product(last.grid)) ** TIME_POWER;
  if (end <= maxSeconds) return undefined;
  return { limit: 'time', cause: `${name} would end after about ${rounded(end, 2)} s, past maxSeconds` };
}
