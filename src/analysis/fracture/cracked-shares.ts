import type { Communicator } from '../../comm/communicator.js';
import { cut, type CutOptions } from '../../fem/cut/cutter.js';
import { BodyIndex } from '../../geometry/bodies.js';
import { emptyBox } from '../../geometry/box-tree.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { cellCentres, type Grid, gridPart, periodOf, spacings } from '../../mesh/grid.js';
import { backgroundPart } from '../../mesh/mesh-background.js';
import { middleOf } from '../../mesh/partition/measures.js';
import { POLYGON_REACH, polygonGrid } from '../../mesh/polygon-grid.js';
import type { MethodName } from '../../solver/options.js';
import { product, sum } from '../../support/numbers.js';
import { estimateNodes } from '../cell/cell-costs.js';
import type { MeshPiece } from '../cell/cell-model.js';
import type { CellDescription } from '../cell/description.js';
import { type FittedBody, shareFitted, type Weigh } from '../cell/fitted.js';
import { bodiesNear, cutterOf, materialLookup } from '../cell/nearby-bodies.js';
import { chooseMethod, partitionCells, shareSubdomains } from '../cell/plan.js';
import { separated } from '../cell/resolution.js';
import { immersedCutter, type Immersion, shareImmersed } from '../part/immersed.js';
import type { PartModel } from '../part/part-model.js';
import type { PartPlan, PartProblem } from '../part/problem.js';
import { withLineage } from './given-lineage.js';
import { asSimplices, backgroundOfPiece, givenPieceOf, spacingOf } from './given-simplices.js';

export type CrackedBody = PartProblem['body'] | CellDescription;

/** What all ranks must know of a body before it is shared. */
export interface Frame extends Pick<BackgroundMesh, 'dimension' | 'period' | 'spacing'> {
  kind: 'immersed' | 'cell' | 'given';
}

/** A subdomain before it is refined and cut. It may turn out to be empty. */
export interface Uncut {
  background: BackgroundMesh;
  cut: (refined: BackgroundMesh, options: CutOptions) => MeshPiece | undefined;
}

/** One rank's share of a body. */
export interface Share {
  method: MethodName;
  subdomains: Uncut[];
  grid?: Grid;
  polygons?: BackgroundMesh;
  immersion?: Immersion;
  finish: (model: PartModel) => PartModel;
}

const meshOf = (body: CrackedBody): FittedBody | undefined =>
  'microstructure' in body ? body.fitted?.body : 'grid' in body ? undefined : body;

export function frameOf(body: CrackedBody): Frame {
  const mesh = meshOf(body);
  const period = 'grid' in body ? periodOf(body.grid) : [0, 0, 0];
  if (mesh)
    return { kind: 'given', dimension: mesh.dimension, period, spacing: spacingOf(asSimplices(mesh).body) };
  const steps = 'grid' in body ? spacings(body.grid) : [];
  return {
    kind: 'microstructure' in body ? 'cell' : 'immersed',
    dimension: steps.length,
    period,
    spacing: { least: Math.min(...steps), most: Math.max(...steps) },
  };
}

/** Only rank 0 has the body. Collective. */
export function shareOf(
  comm: Communicator,
  plan: PartPlan,
  body: CrackedBody | undefined,
  frame: Frame,
  hasPressure: boolean[],
  weigh: Weigh,
  polygonSeed?: number,
): Share {
  if (frame.kind === 'given') return shareGiven(comm, plan, body && meshOf(body), frame, hasPressure, weigh);
  return frame.kind === 'cell'
    ? shareCell(comm, body as CellDescription | undefined, weigh)
    : shareImmersion(comm, plan, body as Immersion | undefined, weigh, polygonSeed);
}

function shareImmersion(
  comm: Communicator,
  plan: PartPlan,
  body: Immersion | undefined,
  weigh: Weigh,
  polygonSeed?: number,
): Share {
  const split = (immersion: Immersion) => {
    const reach = polygonSeed === undefined ? undefined : POLYGON_REACH;
    const { method, shares } = shareImmersed(immersion, plan.solver, comm.size, weigh, reach);
    return shares.map((cells) => ({ method, immersion, cells }));
  };
  const { method, immersion, cells } = comm.scatter(body && split(body));
  const cutCells = immersedCutter(immersion, plan);
  const polygons = polygonSeed === undefined ? undefined : polygonGrid(immersion.grid, polygonSeed);
  const subdomains = cells.map((own): Uncut => ({
    background: polygons ? backgroundPart(polygons, own) : gridPart(immersion.grid, own),
    cut: (background, options) => cutCells(own, background, options),
  }));
  return { method, subdomains, grid: immersion.grid, polygons, immersion, finish: (model) => model };
}

function shareCell(comm: Communicator, body: CellDescription | undefined, weigh: Weigh): Share {
  const { method, grid, materialNames, bodies, cells } = comm.scatter(
    body && splitCell(body, comm.size, weigh),
  );
  const materialOf = materialLookup(bodies, materialNames);
  const subdomains = cells.map((own): Uncut => ({
    background: gridPart(grid, own),
    cut: (background, options) => {
      const mesh = cutterOf(grid, bodies, undefined, options)(own, background);
      return { mesh, cells: own, patchMaterial: mesh.patchBody.map(materialOf) };
    },
  }));
  return { method, subdomains, grid, finish: (model) => model };
}

function splitCell(
  { grid, microstructure, materialNames, solver }: CellDescription,
  ranks: number,
  weigh: Weigh,
) {
  const centres = cellCentres(grid);
  const side = product(spacings(grid)) ** (1 / grid.size.length);
  const nodes = estimateNodes(grid, microstructure).map((count, cell) =>
    weigh(centres.subarray(3 * cell, 3 * cell + 3), count, side),
  );
  const method = chooseMethod(grid, solver, sum(nodes));
  const byWeight = { ...solver, method, partition: solver.partition ?? 'metis' };
  const subdomainOf = partitionCells(grid, byWeight, nodes, ranks);
  const shares = shareSubdomains(subdomainOf, nodes, (cells) => middleOf(grid, cells), ranks);
  const bodies = bodiesNear(grid, separated(microstructure, grid), shares);
  return shares.map((cells, rank) => ({ method, grid, materialNames, bodies: bodies[rank], cells }));
}

function shareGiven(
  comm: Communicator,
  { solver }: PartPlan,
  body: FittedBody | undefined,
  frame: Frame,
  hasPressure: boolean[],
  weigh: Weigh,
): Share {
  const split = (given: FittedBody) => {
    const simplices = asSimplices(given);
    const { method, pieces } = shareFitted(simplices.body, hasPressure, solver, comm.size, weigh);
    return pieces.map((own) => ({
      method,
      pieces: own.map((piece) => givenPieceOf(piece, simplices, given, frame.period)),
    }));
  };
  const { method, pieces } = comm.scatter(body && split(body));
  const noBodies = new BodyIndex([], frame.period, emptyBox());
  const subdomains = pieces.map((piece): Uncut => ({
    background: backgroundOfPiece(piece, frame),
    cut: (background, options) => {
      const { thickness, isAxisymmetric } = piece.mesh;
      return {
        ...piece,
        mesh: { ...cut(background, noBodies, undefined, options), thickness, isAxisymmetric },
      };
    },
  }));
  return { method, subdomains, finish: (model) => withLineage(model, pieces) };
}
