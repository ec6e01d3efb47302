import { cut, type CutOptions, MATRIX } from '../../fem/cut/cutter.js';
import { withoutBodies } from '../../fem/cut/without.js';
import { BodyIndex } from '../../geometry/bodies.js';
import { bodyOf, complementOf, namedSurfaces, type Shape, signedDistance } from '../../geometry/shape.js';
import { packLists } from '../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import {
  cellCount,
  cellPlace,
  type Grid,
  gridPart,
  periodOf,
  spacings,
  surroundings,
} from '../../mesh/grid.js';
import { forEachFace } from '../../mesh/partition/cell-graph.js';
import type { MethodName, SolverOptions } from '../../solver/options.js';
import { InputError } from '../../support/errors.js';
import { product } from '../../support/numbers.js';
import type { Progress } from '../../support/progress.js';
import type { MeshPiece } from '../cell/cell-model.js';
import type { Weigh } from '../cell/fitted.js';
import { shareNetwork } from '../cell/network-plan.js';
import type { FiniteCellOptions } from '../finite-cell/types.js';
import type { Distance } from './place-tests.js';
import type { PartPlan } from './problem.js';

/** A part as a shape in a grid that ignores it. Materials are positions in the plan's. */
export interface Immersion {
  grid: Grid;
  /** Left out, the part fills the grid. */
  shape?: Shape;
  material: number;
  /** Where they overlap, the first counts. */
  inclusions: { shape: Shape; material: number }[];
  thickness?: number;
  /** Pieces with a smaller share of the volume are left out. */
  smallestPiece?: number;
  /** With these, the cells are not cut into linear elements. */
  finiteCells?: FiniteCellOptions;
}

/** One rank's cells, for each of its subdomains. */
export interface ImmersedShare {
  immersion: Immersion;
  cells: Int32Array[];
}

/** In a cell's diagonals: its centre is no farther from any of its corners, even one that has moved onto a surface. */
const CELL_REACH = 0.7;
/** About the nodes that a surface adds to a cell. */
const CUT_NODES = 1;

export const emptyPart = (): InputError =>
  new InputError('The grid holds nothing of the shape. Use a finer grid, or a box around the shape.', [
    'part',
    'shape',
  ]);

export const surfacesOf = ({
  shape,
  inclusions,
}: Pick<Immersion, 'shape' | 'inclusions'>): Map<string, Distance> =>
  namedSurfaces({
    kind: 'union',
    parts: [...(shape ? [shape] : []), ...inclusions.map((inclusion) => inclusion.shape)],
  });

/** Visits the cells that may hold some of the part, with their centres and about their nodes. */
export function visitFilledCells(
  { grid, shape, inclusions }: Immersion,
  visit: (cell: number, centre: Float64Array, nodes: number) => void,
  cellReach = CELL_REACH,
): void {
  const step = spacings(grid);
  const reach = cellReach * Math.hypot(...step);
  const outer = shape ? signedDistance(shape) : () => -Infinity;
  const inner = inclusions.map((inclusion) => signedDistance(inclusion.shape));
  const centre = new Float64Array(3);
  for (let cell = 0, count = cellCount(grid); cell < count; cell++) {
    const place = cellPlace(grid, cell);
    step.forEach((side, axis) => (centre[axis] = (grid.origin?.[axis] ?? 0) + (place[axis] + 0.5) * side));
    const distance = outer(centre);
    // No cell of the row is nearer than that distance allows.
    if (distance > reach)
      cell += Math.min(grid.cells[0] - 1 - place[0], Math.floor((distance - reach) / step[0]));
    else
      visit(
        cell,
        centre,
        distance > reach / 2
          ? 0.5
          : inner.some((other) => Math.abs(other(centre)) < reach / 2)
            ? 1 + CUT_NODES
            : 1,
      );
  }
}

export function shareImmersed(
  immersion: Immersion,
  solver: SolverOptions,
  ranks: number,
  weigh: Weigh = (_, nodes) => nodes,
  cellReach?: number,
): { method: MethodName; shares: Int32Array[][] } {
  const { grid } = immersion;
  const [cells, centres, nodes]: number[][] = [[], [], []];
  const side = product(spacings(grid)) ** (1 / grid.size.length);
  const positionOf = new Int32Array(cellCount(grid)).fill(-1);
  visitFilledCells(
    immersion,
    (cell, centre, count) => {
      positionOf[cell] = cells.push(cell) - 1;
      centres.push(...centre);
      nodes.push(weigh(centre, count, side));
    },
    cellReach,
  );
  if (cells.length === 0) throw emptyPart();
  const neighbours = cells.map((): number[] => []);
  forEachFace(grid, (one, other) => {
    if (positionOf[one] < 0 || positionOf[other] < 0) return;
    neighbours[positionOf[one]].push(positionOf[other]);
    neighbours[positionOf[other]].push(positionOf[one]);
  });
  const network = {
    dimension: grid.size.length,
    graph: packLists(neighbours),
    centres: Float64Array.from(centres),
    nodes: Float32Array.from(nodes),
  };
  const { method, shares } = shareNetwork(network, solver, ranks);
  return {
    method,
    shares: shares.map((own) => own.map((positions) => positions.map((position) => cells[position]))),
  };
}

/** A subdomain whose cells all turn out to be empty is left out. */
export function cutImmersed(
  { immersion, cells }: ImmersedShare,
  plan: PartPlan,
  progress: Progress,
): MeshPiece[] {
  const cutCells = immersedCutter(immersion, plan);
  return cells.flatMap((own, s) => {
    progress({ kind: 'progress', task: 'Cutting', done: s / cells.length });
    return cutCells(own, gridPart(immersion.grid, own)) ?? [];
  });
}

export function immersedCutter(
  immersion: Immersion,
  { dimension, idealization }: PartPlan,
): (cells: Int32Array, background: BackgroundMesh, options?: CutOptions) => MeshPiece | undefined {
  const { grid, shape, inclusions, material, thickness } = immersion;
  const outside = shape ? [complementOf(shape)] : [];
  const shapes = [...outside, ...inclusions.map((inclusion) => inclusion.shape)];
  const bodies = new BodyIndex(
    shapes.map((each) => bodyOf(each, dimension)),
    periodOf(grid),
    surroundings(grid),
  );
  return (cells, background, options) => {
    const mesh = withoutBodies(
      cut(background, bodies, undefined, options),
      (body) => body !== MATRIX && body < outside.length,
    );
    if (mesh.patchBody.length === 0) return undefined;
    const patchBody = mesh.patchBody.map((body) => (body === MATRIX ? MATRIX : body - outside.length));
    return {
      cells,
      patchMaterial: patchBody.map((body) => (body === MATRIX ? material : inclusions[body].material)),
      mesh: {
        ...mesh,
        patchBody,
        thickness: thickness === undefined ? undefined : new Float64Array(patchBody.length).fill(thickness),
        isAxisymmetric: idealization === 'axisymmetric',
      },
    };
  };
}
