import { overRanks } from '../../comm/communicator.js';
import { CellRule, type Filling } from '../../fem/finite-cell/cell-rule.js';
import { DensityQuadrature } from '../../fem/finite-cell/density-grid.js';
import { boxOfCell, type ModeSpace, modeSpace, reordered } from '../../fem/finite-cell/mode-space.js';
import { SpaceTree } from '../../fem/finite-cell/space-tree.js';
import { type Layout, VOID } from '../../fem/finite-cell/sub-cell.js';
import { TensorBasis } from '../../fem/hierarchic/tensor-basis.js';
import { signedDistance } from '../../geometry/shape.js';
import { decompose, type Decomposition } from '../../solver/decomposition.js';
import { sum } from '../../support/numbers.js';
import { rounded } from '../../support/wording.js';
import type { RankModel } from '../cell/cell-model.js';
import { emptyPart, shareImmersed } from '../part/immersed.js';
import type { PartModel } from '../part/part-model.js';
import type { PartPlan } from '../part/problem.js';
import type { RankContext } from '../rank-context.js';
import { samplingMesh } from './sampling-mesh.js';
import type { FiniteCellBody } from './types.js';

/** One subdomain, with its nodes in the solver's order. */
export interface CellGroup extends ModeSpace {
  /** Of the grid. Each holds some material. */
  cells: Int32Array;
  /** One for each. A design replaces those that change. */
  fillings: Filling[];
}

/** One rank's share of a part of finite cells. */
export interface FiniteCellModel extends Pick<RankModel, 'solver'> {
  plan: PartPlan;
  body: FiniteCellBody;
  basis: TensorBasis;
  rule: CellRule;
  groups: CellGroup[];
  decomposition: Decomposition;
  /** Linear elements on a finer grid, on which selections are made and fields are shown. Nothing is solved on them. */
  sampling: PartModel;
  /** Over all ranks, for a shape. */
  subCells?: number;
  warnings: string[];
}

/** Rank 0 partitions the cells, and each rank integrates its own. Collective. */
export function buildFiniteCells(
  context: RankContext,
  plan: PartPlan,
  body: FiniteCellBody,
): FiniteCellModel {
  const { comm, stopwatch, progress } = context;
  const { dimension } = plan;
  const { grid, finiteCells } = body;
  const { degree, density, voidStiffness, tolerance } = finiteCells;
  progress({ kind: 'progress', task: 'Partitioning' });
  const { method, cells: candidates } = stopwatch.time('partition', () => {
    const all =
      comm.rank === 0
        ? shareImmersed(body, plan.solver, comm.size, (_, nodes) => nodes * degree ** dimension)
        : undefined;
    return comm.scatter(all?.shares.map((cells) => ({ method: all.method, cells })));
  });

  const basis = new TensorBasis(grid.cells.map(() => degree));
  const rule = new CellRule(dimension, degree);
  const tree = new SpaceTree(layoutOf(body), rule, finiteCells);
  const nodal = density && new DensityQuadrature(grid, density.nodes, rule);
  const fill = (cell: number): Filling =>
    nodal
      ? nodal.fill(cell, nodal.valuesIn(cell, density.values), body.material)
      : tree.fill(boxOfCell(grid, cell), voidStiffness);
  const filled = stopwatch.time('quadrature', () =>
    candidates.flatMap((cells, s) => {
      const all = Array.from(cells, (cell, c) => {
        progress({ kind: 'progress', task: 'Integrating', done: (s + c / cells.length) / candidates.length });
        return fill(cell);
      });
      const fillings = all.filter(({ length }) => length > 0);
      return fillings.length > 0 ? [{ cells: cells.filter((_, c) => all[c].length > 0), fillings }] : [];
    }),
  );

  const spaces = filled.map(({ cells }) => modeSpace(grid, basis, cells));
  const decomposition = stopwatch.time('partition', () =>
    decompose(
      comm,
      spaces.map((space) => ({ ...space, images: new Int32Array(space.coordinates.length) })),
    ),
  );
  if (decomposition.subdomainCount === 0) throw emptyPart();
  const groups = filled.map((own, s) => ({
    ...own,
    ...reordered(spaces[s], decomposition.subdomains[s].order),
  }));

  const [subCells, unsettled, volume] = overRanks(comm, [
    tree.subCells,
    tree.unsettled,
    sum(groups.flatMap(({ fillings }) => fillings.flat().map(({ share }) => share))),
  ]);
  const warnings =
    unsettled > 10 * tolerance * volume
      ? [
          `The volume still changed by ${rounded(unsettled / volume, 2)} of itself in the smallest sub-cells. Raise part.quadrature.depth.`,
        ]
      : [];
  return {
    plan,
    body,
    basis,
    rule,
    groups,
    decomposition,
    solver: { ...plan.solver, method },
    sampling: samplingMesh(context, plan, body, method, candidates),
    subCells: density ? undefined : subCells,
    warnings,
  };
}

function layoutOf({ shape, inclusions, material }: FiniteCellBody): Layout {
  const outer = shape && signedDistance(shape);
  const inner = inclusions.map((inclusion) => signedDistance(inclusion.shape));
  return {
    surfaces: outer ? [outer, ...inner] : inner,
    materialAt(point) {
      if (outer && outer(point) > 0) return VOID;
      for (let k = 0; k < inner.length; k++) if (inner[k](point) <= 0) return inclusions[k].material;
      return material;
    },
  };
}

export const shareOfCells = ({ groups }: FiniteCellModel): { subdomains: number; nodes: number } => ({
  subdomains: groups.length,
  nodes: sum(groups.map(({ coordinates }) => coordinates.length / 3)),
});
