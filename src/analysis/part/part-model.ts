import { type Communicator, overRanks } from '../../comm/communicator.js';
import { Patch } from '../../fem/patch.js';
import type { Space } from '../../fem/space.js';
import { type Grid, spacings } from '../../mesh/grid.js';
import { SHAPES } from '../../mesh/shapes.js';
import { SharedNodes } from '../../solver/shared-nodes.js';
import { InputError } from '../../support/errors.js';
import { product, sum } from '../../support/numbers.js';
import { joinPieces, type MeshPiece, type RankModel } from '../cell/cell-model.js';
import { shareFitted } from '../cell/fitted.js';
import type { RankContext } from '../rank-context.js';
import {
  type ImmersedShare,
  type Immersion,
  cutImmersed,
  emptyPart,
  shareImmersed,
  surfacesOf,
} from './immersed.js';
import type { Lineage } from './lineage.js';
import type { Distance } from './place-tests.js';
import type { PartPlan, PartProblem } from './problem.js';
import type { PartSummary } from './results.js';
import { withoutSmallPieces } from './small-pieces.js';
import { findTopologies, type Topology } from './topology.js';
import { showPoint } from './values.js';

/** One rank's share of a part. */
export interface PartModel extends RankModel, Pick<PartSummary, 'volume' | 'fractions' | 'mesh'> {
  plan: PartPlan;
  /** One for each subdomain. */
  topologies: Topology[];
  blockCount: number;
  /** Blocks below an immersed part's `smallestPiece`. */
  leftOut?: number;
  /** The named shapes of an immersed part. */
  surfaces: Map<string, Distance>;
  /** For each subdomain of a given mesh that was cut. */
  lineages?: Lineage[];
}

type Share = Pick<RankModel['solver'], 'method'> & ({ pieces: MeshPiece[] } | ImmersedShare);

/** Of a cell. The cut may leave such slivers where facets meet at an edge, and they are no pieces of the part. */
const CRUMB = 0.02;

export const nodeCount = ({ space }: { space: Space }): number => space.vertexOfNode.length;

export const pointOf = ({ mesh }: Space, vertex: number): Float64Array =>
  mesh.points.subarray(3 * vertex, 3 * vertex + 3);

/** Rank 0 partitions the body and scatters it. `hasPressure` goes by material. Collective. */
export function buildPartModel(
  context: RankContext,
  plan: PartPlan,
  body: PartProblem['body'] | undefined,
  hasPressure: boolean[],
): PartModel {
  const { comm, stopwatch, progress } = context;
  progress({ kind: 'progress', task: 'Partitioning' });
  const share = stopwatch.time('partition', () =>
    comm.scatter(body && sharesOf(body, plan, hasPressure, comm.size)),
  );
  return modelOfShare(context, plan, share);
}

/** Collective. */
export function modelOfShare(
  { comm, stopwatch, progress }: RankContext,
  plan: PartPlan,
  share: Share,
): PartModel {
  const { method } = share;
  if ('pieces' in share)
    return stopwatch.time('partition', () =>
      modelOfPieces(comm, plan, share.pieces, { method, hasShapes: true }),
    );
  const { immersion } = share;
  const pieces = stopwatch.time('cutting', () => cutImmersed(share, plan, progress));
  return stopwatch.time('partition', () =>
    modelOfPieces(comm, plan, pieces, { method, hasShapes: false, grid: immersion.grid, immersion }),
  );
}

/** What a part's subdomains came from. */
interface Origin extends Pick<RankModel, 'hasShapes'>, Pick<RankModel['solver'], 'method'> {
  grid?: Grid;
  immersion?: Immersion;
  /** Where nothing is immersed: the volume below which a loose piece is a sliver of the cut. */
  crumb?: number;
}

/** Collective. */
export function modelOfPieces(
  comm: Communicator,
  plan: PartPlan,
  pieces: readonly MeshPiece[],
  { method, hasShapes, grid, immersion, crumb }: Origin,
): PartModel {
  const model = {
    dimension: plan.dimension,
    hasShapes,
    solver: { ...plan.solver, method },
    ...joinPieces(comm, pieces),
  };
  if (model.decomposition.subdomainCount === 0) throw emptyPart();
  const surfaces = immersion ? surfacesOf(immersion) : new Map<string, Distance>();
  const whole = { ...model, plan, surfaces, ...measurePart(model, plan, grid?.cells) };
  const smallestPiece = immersion?.smallestPiece;
  const least = immersion ? CRUMB * product(spacings(immersion.grid)) : crumb;
  const large = least === undefined ? undefined : withoutSmallPieces(whole, smallestPiece ?? 0, least);
  if (!large) return whole;
  const rest = { ...whole, ...joinPieces(comm, large) };
  const measures = measurePart(rest, plan, (immersion?.grid ?? grid)?.cells);
  const leftOut = smallestPiece === undefined ? undefined : whole.blockCount - measures.blockCount;
  return { ...rest, ...measures, leftOut };
}

/** Only an immersed part has a `grid`. Collective. */
export function measurePart(
  model: RankModel,
  plan: PartPlan,
  grid?: readonly number[],
): Pick<PartModel, 'topologies' | 'blockCount' | 'mesh' | 'volume' | 'fractions'> {
  const { topologies, blockCount } = findTopologies(model);
  const mesh = { ...countElements(model, topologies), ...(grid && { grid: [...grid] }) };
  if (!grid) delete mesh.cutCells;
  return { topologies, blockCount, mesh, ...measureVolumes(model, plan) };
}

function sharesOf(
  body: PartProblem['body'],
  { solver }: PartPlan,
  hasPressure: boolean[],
  ranks: number,
): Share[] {
  if ('grid' in body) {
    const { method, shares } = shareImmersed(body, solver, ranks);
    return shares.map((cells) => ({ method, immersion: body, cells }));
  }
  const { method, pieces } = shareFitted(body, hasPressure, solver, ranks);
  return pieces.map((own) => ({ method, pieces: own }));
}

function countElements({ parts, decomposition }: RankModel, topologies: Topology[]): PartSummary['mesh'] {
  const own = SHAPES.map(() => 0);
  for (const { shapes } of topologies) for (const shape of shapes) own[shape]++;
  const [cutCells, ...counts] = overRanks(decomposition.comm, [
    sum(parts.map(({ space }) => space.mesh.cutCells)),
    ...own,
  ]);
  return {
    elements: sum(counts),
    nodes: new SharedNodes(decomposition, 1).countUnknowns(),
    shapes: Object.fromEntries(
      SHAPES.flatMap(({ name, code }) => (counts[code] > 0 ? [[name, counts[code]]] : [])),
    ),
    cutCells,
  };
}

function measureVolumes(
  { parts, decomposition }: RankModel,
  { materials, dimension }: PartPlan,
): Pick<PartSummary, 'volume' | 'fractions'> {
  const own = materials.map(() => 0);
  for (const { space, patchMaterial } of parts) {
    const patch = new Patch(space);
    patchMaterial.forEach((material, p) => {
      patch.load(p);
      own[material] += patch.volume;
      for (let q = 0; q < patch.pointCount; q++) {
        if (patch.volumes[q] > 0) continue;
        throw new InputError(
          `The element at ${showPoint(patch.positionOf(q), dimension)} is flat or folds over. Mesh that place again.`,
          ['part'],
        );
      }
    });
  }
  const volumes = overRanks(decomposition.comm, own);
  const volume = sum(volumes);
  return {
    volume,
    fractions: Object.fromEntries(materials.map(({ name }, m) => [name, volumes[m] / volume])),
  };
}

/** For each subdomain, 1 at the nodes for which it answers: its own, and those that it is the first to hold. */
export function ownedNodes({ parts, decomposition }: RankModel): Uint8Array[] {
  return decomposition.subdomains.map(({ order, interiorNodes, sides }, s) => {
    const owned = new Uint8Array(order.length).fill(1, 0, interiorNodes);
    for (const { glob, firstNode } of sides)
      if (glob.subdomains[0] === parts[s].subdomain)
        owned.fill(1, interiorNodes + firstNode, interiorNodes + firstNode + glob.nodeCount);
    return owned;
  });
}
