import { overRanks } from '../../comm/communicator.js';
import { CrackSet } from '../../fem/cut/crack-set.js';
import { agreeOnReach, refined, type SizeField } from '../../fem/cut/refine.js';
import { withSectors } from '../../fem/cut/sectors.js';
import type { Cracks } from '../../geometry/crack/types.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { InputError } from '../../support/errors.js';
import type { MeshPiece } from '../cell/cell-model.js';
import type { Weigh } from '../cell/fitted.js';
import { modelOfPieces } from '../part/part-model.js';
import type { PartPlan } from '../part/problem.js';
import type { RankContext } from '../rank-context.js';
import { type CrackedBody, type Frame, frameOf, shareOf, type Uncut } from './cracked-shares.js';
import type { CrackedModel, Meshing } from './meshing.js';
import { withSmallPatches } from './small-patches.js';

/** The diagonal of a cube of nodes over the longest edge that halving leaves in it, on average. */
const HALVED_DIAGONAL = 1.2;
/** By dimension: about the factor by which a crack multiplies the nodes of a box that it crosses. */
const CRACKED_NODES: Record<number, number> = { 2: 3, 3: 5 };

/** In the background's spacing. */
const FINEST = 1e-6;
/** The cubes that refinement may halve, for each rank. Each adds about 20 unknowns at degree 1. */
const MOST_HALVED = 200_000;

const tooFine = (cause: string): InputError =>
  new InputError(`${cause} Give a larger size or slope, or false.`, ['enrichment', 'refinement']);

/** Of the finest cell. Where a crack folds very little, a flat element may have it on all sides, and come loose. */
const SLIVER = 1e-3;

/** Rank 0 partitions the body; each rank refines and cuts its own cells. `hasPressure` goes by material. Collective. */
export function buildCrackedModel(
  context: RankContext,
  plan: PartPlan,
  body: CrackedBody | undefined,
  cracks: Cracks,
  meshing: Meshing,
  hasPressure: boolean[],
): CrackedModel {
  const { comm, stopwatch, progress } = context;
  progress({ kind: 'progress', task: 'Partitioning' });
  const frame = stopwatch.time('partition', () => comm.broadcast(body && frameOf(body)));
  const finest = Math.min(frame.spacing.least, meshing.refinement?.size ?? Infinity);
  if (finest < FINEST * frame.spacing.least)
    throw tooFine(
      `The elements at the fronts would be under ${FINEST} of the mesh's own, which rounding does not allow.`,
    );
  const set = new CrackSet(cracks, frame.period, finest, meshing.corners, frame.spacing.most);
  const sizes = sizesOf(set, meshing);
  const share = stopwatch.time('partition', () =>
    shareOf(
      comm,
      plan,
      body,
      frame,
      hasPressure,
      weigher(set, frame, sizes, comm.size, meshing.degree),
      meshing.polygonSeed,
    ),
  );
  const pieces = stopwatch.time('cutting', () => cutAll(context, share.subdomains, set, sizes, meshing));
  const [stray] = overRanks(
    comm,
    [pieces.reduce((most, { mesh }) => Math.max(most, mesh.stray ?? 0), 0)],
    'max',
  );
  const model = stopwatch.time('partition', () =>
    share.finish(
      modelOfPieces(comm, plan, pieces, {
        ...share,
        hasShapes: false,
        crumb: SLIVER * finest ** frame.dimension,
      }),
    ),
  );
  cracks.cracks.forEach(({ name }, crack) =>
    model.surfaces.set(name, (point) => Math.max(0, set.distanceToCracks(point, Infinity, crack) - stray)),
  );
  const inclusions = share.immersion?.inclusions.map(({ shape }) => shape);
  return { ...model, cracks, period: frame.period, grid: share.grid, polygons: share.polygons, inclusions };
}

const sizesOf = (set: CrackSet, { refinement }: Meshing): SizeField | undefined =>
  refinement && {
    slope: refinement.slope,
    at: (point) => refinement.size + refinement.slope * set.distanceToSingularities(point),
  };

/** Counts the boxes that halving would leave of a cube of nodes, with more for those that a crack crosses. */
function weigher(
  set: CrackSet,
  { dimension }: Frame,
  sizes: SizeField | undefined,
  ranks: number,
  degree = 1,
) {
  let left = MOST_HALVED * ranks;
  const countIn = (centre: ArrayLike<number>, side: number): number => {
    if (!sizes || side * Math.sqrt(dimension) <= HALVED_DIAGONAL * sizes.at(centre))
      return set.distanceToCracks(centre, side / 2) < Infinity ? CRACKED_NODES[dimension] : 1;
    if (--left < 0)
      throw tooFine('The refinement at the fronts would add millions of unknowns on each rank.');
    let count = 0;
    for (let corner = 0; corner < 2 ** dimension; corner++) {
      const step = (axis: number): number => (axis < dimension ? ((corner >> axis) & 1) - 0.5 : 0);
      count += countIn(
        [0, 1, 2].map((axis) => centre[axis] + (step(axis) * side) / 2),
        side / 2,
      );
    }
    return count;
  };
  const weigh: Weigh = (centre, nodes, side) => degree ** dimension * (nodes + countIn(centre, side) - 1);
  return weigh;
}

/** Collective. */
function cutAll(
  { comm, progress }: RankContext,
  subdomains: readonly Uncut[],
  cracks: CrackSet,
  sizes: SizeField | undefined,
  { layers, keepsNodes }: Meshing,
): MeshPiece[] {
  const backgrounds = subdomains.map(({ background }) => (sizes ? refined(background, sizes) : background));
  if (keepsNodes) for (const { reach } of backgrounds) reach.fill(0);
  else if (sizes) agreeOnReach(comm, backgrounds);
  const countIn = ({ cellStart }: BackgroundMesh, cell: number): number =>
    cellStart[cell + 1] - cellStart[cell];
  const whole = subdomains.flatMap(({ background, cut }, s) => {
    progress({ kind: 'progress', task: 'Cutting', done: s / subdomains.length });
    const piece = cut(backgrounds[s], { cracks, layers });
    const isRefined = (cell: number): boolean => countIn(backgrounds[s], cell) > countIn(background, cell);
    return piece ? { piece, isRefined } : [];
  });
  const meshes = whole.map(({ piece }) => piece.mesh);
  return withSectors(comm, cracks.cracks.dimension, meshes).map((mesh, s) =>
    withSmallPatches({ ...whole[s].piece, mesh }, whole[s].isRefined),
  );
}
