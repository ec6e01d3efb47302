import { cellCount, type Grid } from '../../mesh/grid.js';
import { bisect } from '../../mesh/partition/bisection.js';
import { gridBlocks, partitionGrid } from '../../mesh/partition/grid-partition.js';
import { middleOf } from '../../mesh/partition/measures.js';
import { partCount } from '../../mesh/partition/parts.js';
import { weightedPartition } from '../../mesh/partition/weighted.js';
import { listAt, transposeLists } from '../../linalg/sparse/block-matrix.js';
import type { MethodName, SolverOptions } from '../../solver/options.js';
import { InputError } from '../../support/errors.js';
import { product, range, sum } from '../../support/numbers.js';
import { estimateNodes } from './cell-costs.js';
import type { CellDescription } from './description.js';

/** By dimension: the most cells for which the direct method is faster. */
const DIRECT_CELLS: Record<number, number> = { 2: 40_000, 3: 2_000 };
/**
 * By dimension: the fastest subdomain count for a number of nodes, fitted to timings of dense packs. Smaller
 * subdomains cost less dense work but enlarge the coarse problem, so their best size grows slowly with the model.
 */
export const BEST_COUNT: Record<number, (nodes: number) => number> = {
  2: (nodes) => nodes / 2500,
  3: (nodes) => 0.04 * nodes ** 0.77,
};
/** A subdomain's time grows about as this power of its nodes. */
const COST_POWER = 2;

export function chooseMethod(
  grid: Grid,
  { method, subdomains, partition }: { method?: MethodName; subdomains?: number; partition?: unknown },
  nodes = cellCount(grid),
): MethodName {
  const isSmall = nodes <= DIRECT_CELLS[grid.cells.length];
  return method ?? (isSmall && subdomains === undefined && partition === undefined ? 'direct' : 'feti-dp');
}

/** For each rank, the cells of each of its subdomains. */
export function shareCells({ grid, microstructure, solver }: CellDescription, ranks: number): Int32Array[][] {
  const nodes = estimateNodes(grid, microstructure);
  const subdomainOf = partitionCells(grid, solver, nodes, ranks);
  return shareSubdomains(subdomainOf, nodes, (cells) => middleOf(grid, cells), ranks);
}

/** Gives each rank subdomains that lie together, and an even share of the work. `nodes` go by cell. */
export function shareSubdomains(
  subdomainOf: Int32Array,
  nodes: Float32Array,
  middleOfCells: (cells: Int32Array) => number[],
  ranks: number,
): Int32Array[][] {
  const count = partCount(subdomainOf);
  const cellsOf = transposeLists({ start: range(subdomainOf.length + 1), items: subdomainOf }, count);
  const subdomains = Array.from({ length: count }, (_, subdomain) => listAt(cellsOf, subdomain).slice());

  const middles = new Float64Array(3 * count);
  subdomains.forEach((cells, s) => middles.set(middleOfCells(cells).map(Math.fround), 3 * s));
  const weights = Float64Array.from(
    subdomains,
    (cells) => cells.reduce((total, cell) => total + nodes[cell], 0) ** COST_POWER,
  );
  const shares = Array.from({ length: ranks }, (): Int32Array[] => []);
  bisect(middles, ranks, { weights, slack: 0.02 }).forEach((rank, s) => shares[rank].push(subdomains[s]));
  return shares;
}

/** Each cell's subdomain. `nodes` are the cells' estimated nodes. */
export function partitionCells(
  grid: Grid,
  solver: SolverOptions,
  nodes: Float32Array,
  ranks: number,
): Int32Array {
  const { partition, subdomains } = solver;
  const cells = cellCount(grid);
  if (chooseMethod(grid, solver) === 'direct') return partitionGrid(grid, Math.min(ranks, cells));
  if (partition instanceof Int32Array) return partition;
  if (Array.isArray(partition)) return gridBlocks(grid, partition);
  if (subdomains !== undefined && subdomains > cells) {
    throw new InputError(`${subdomains} subdomains are more than the grid's ${cells} cells.`, [
      'solver',
      'subdomains',
    ]);
  }
  const layout = automaticLayout(grid, sum(nodes), ranks);
  if (partition === 'metis') return weightedPartition(grid, nodes, subdomains ?? product(layout)).partOf;
  return subdomains === undefined ? gridBlocks(grid, layout) : partitionGrid(grid, subdomains);
}

function automaticLayout({ cells }: Grid, nodes: number, ranks: number): number[] {
  // The shortest axes choose first, so that the others can make up for their rounding.
  const layout = cells.map(() => 1);
  const axes = [...cells.keys()].sort((a, b) => cells[a] - cells[b]);
  axes.forEach((axis, chosen) => {
    const open = axes.slice(chosen).map((other) => cells[other]);
    const side = (product(open) / (BEST_COUNT[cells.length](nodes) / product(layout))) ** (1 / open.length);
    layout[axis] = Math.min(cells[axis], Math.max(2, Math.round(cells[axis] / side)));
  });
  while (product(layout) < Math.min(ranks, product(cells))) {
    const sides = cells.map((count, axis) => count / layout[axis]);
    layout[sides.indexOf(Math.max(...sides))]++;
  }
  return layout;
}
