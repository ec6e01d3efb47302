import { functionMesh } from '../../fem/enrichment/function-mesh.js';
import { Sampler } from '../../fem/enrichment/sampler.js';
import type { Freedoms } from '../../fem/plates/freedoms.js';
import type { PlateModel } from '../../fem/plates/mindlin.js';
import { bondedSpace } from '../../fem/space.js';
import { boxesOf } from '../../geometry/box-tree.js';
import { CrackIndex } from '../../geometry/crack/crack-index.js';
import { frontsOf } from '../../geometry/crack/fronts.js';
import { seated } from '../../geometry/crack/seated.js';
import type { Crack } from '../../geometry/crack/types.js';
import { spacings } from '../../mesh/grid.js';
import { invariant } from '../../support/errors.js';
import { show } from '../../support/wording.js';
import { CrackSelector } from '../fracture/crack-selector.js';
import { buildCrackedModel } from '../fracture/cracked-model.js';
import { depthOf } from '../fracture/depth.js';
import { enrichmentNamed } from '../fracture/enrichments/index.js';
import type { CrackedModel, Meshing } from '../fracture/meshing.js';
import type { RankContext } from '../rank-context.js';
import { plateFreedoms } from './holds.js';
import { requireRoomForPlate } from './memory.js';
import type { PlateProblem } from './problem.js';

/** A plate cut by its cracks, in one subdomain, with the enrichment's functions. */
export interface CrackedPlate extends PlateModel {
  cut: CrackedModel;
  selector: CrackSelector;
  sampler: Sampler;
  freedoms: Freedoms;
  warnings: string[];
}

/** The edges at a tip, in the shortest crack's extents. Frequencies need less there than stress intensities do. */
const AT_TIP = 1 / 50;

function usualMeshing(cracks: readonly Crack[], size: number): Meshing {
  const extents = cracks.map(({ points, facets }) => {
    const box = boxesOf(points, facets, facets.length);
    return Math.hypot(box[3] - box[0], box[4] - box[1]);
  });
  return { refinement: { size: AT_TIP * Math.min(size, ...extents), slope: 1 }, layers: 1 };
}

export function buildPlate(context: RankContext, problem: PlateProblem): CrackedPlate {
  const { plan, body, enrichment: options, shearCorrection } = problem;
  const { stopwatch } = context;
  const depth = depthOf(context, body);
  const given = seated(problem.cracks, 2, depth);
  const cracks = new CrackIndex(2, given, frontsOf(given, 2, depth));
  const enrichment = enrichmentNamed(options.method);
  const meshing = enrichment.meshingOf(options, usualMeshing(given, plan.size));
  const hasPressure = plan.materials.map(() => false);
  const cut = buildCrackedModel(context, plan, body, cracks, meshing, hasPressure);
  invariant(cut.parts.length === 1, 'a plate is not one subdomain');
  const [{ space: cutSpace, patchMaterial }] = cut.parts;

  const [functions] = stopwatch.time('enrichment', () => enrichment.functionsOf(cut, options, body));
  requireRoomForPlate(functions.places.length / 3, problem.modes);
  const { mesh, cutPatches } = stopwatch.time('enrichment', () =>
    functionMesh(cutSpace.mesh, cut.topologies[0].patches, functions, true),
  );
  const space = bondedSpace(mesh);
  const sampler = new Sampler(functions, space);
  const selector = new CrackSelector(cut);
  const grid = meshing.keepsNodes ? cut.grid : undefined;
  const cutting = new Set(selector.crackOf[0].values());
  return {
    space,
    sections: Array.from(cutPatches, (patch) => problem.sections[patchMaterial[patch]]),
    shearCorrection,
    cellSides: grid && options.degree === 1 ? spacings(grid) : undefined,
    cut,
    selector,
    sampler,
    freedoms: stopwatch.time('supports', () => plateFreedoms(selector, sampler, problem.supports, grid)),
    warnings: given.flatMap(({ name }, k) =>
      cutting.has(k)
        ? []
        : `Crack ${show(name)} lies outside the plate, and does nothing. Check its coordinates.`,
    ),
  };
}
