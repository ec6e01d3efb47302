import { overRanks } from '../../comm/communicator.js';
import { functionMesh } from '../../fem/enrichment/function-mesh.js';
import { Sampler } from '../../fem/enrichment/sampler.js';
import { axisymmetry, elasticity } from '../../fem/physics.js';
import type { Cracks, Depth } from '../../geometry/crack/types.js';
import { invariant } from '../../support/errors.js';
import { joinPieces, type RankModel } from '../cell/cell-model.js';
import { requireSupported } from '../part/free-motion.js';
import { type Conduction, conductHeat } from '../part/heat.js';
import type { LinearPart } from '../part/linear.js';
import { linearLaws } from '../part/materials.js';
import { findHolds } from '../part/supports.js';
import type { StartedRank } from '../rank-context.js';
import { CrackSelector } from './crack-selector.js';
import { buildCrackedModel } from './cracked-model.js';
import { usualMeshing } from './defaults.js';
import { enrichmentNamed } from './enrichments/index.js';
import { FunctionHolds } from './function-holds.js';
import { FunctionLoads } from './function-loads.js';
import { requireRoomForFunctions } from './memory.js';
import type { CrackedModel, Meshing } from './meshing.js';
import type { FracturePlan, FractureProblem } from './problem.js';

/** What stays the same on a rank while the cracks change. Only rank 0 has the body. */
export interface FractureSetting {
  context: StartedRank;
  plan: FracturePlan;
  body?: FractureProblem['body'];
  depth: Depth;
}

interface Choices {
  /** A body with mass needs no supports. */
  hasMass?: boolean;
  /** Overrules the usual one. */
  meshing?: Partial<Meshing>;
  /** Sees the cut mesh before anything is built on it. */
  inspect?: (cut: CrackedModel) => void;
}

/** A body cut by one state of its cracks, with the enrichment's functions, and the loads and supports on them. */
export class Approximation {
  readonly cut: CrackedModel;
  readonly selector: CrackSelector;
  /** Its nodes are the functions. */
  readonly model: RankModel;
  /** One for each subdomain, as are the next. */
  readonly samplers: Sampler[];
  /** For each quadrature point, its element of the cut mesh. */
  readonly pointElements: Int32Array[];
  /** See `Functions`. */
  readonly degree: number;
  readonly loads: FunctionLoads;
  readonly supports: FunctionHolds;
  /** What the supports hold of the cut mesh's vertices. */
  readonly vertexHolds: ReturnType<typeof findHolds>;
  readonly conduction?: Conduction;
  readonly warnings: string[];
  readonly linear: Omit<LinearPart, 'factors'>;

  /** Collective. */
  constructor(
    { context, plan, body }: FractureSetting,
    cracks: Cracks,
    { hasMass = false, meshing: own, inspect }: Choices = {},
  ) {
    const { comm, stopwatch } = context;
    const { mechanics, dimension } = plan;
    const laws = linearLaws(plan, mechanics);
    invariant(laws !== undefined, 'a cracked body is not linear');
    const enrichment = enrichmentNamed(plan.enrichment.method);
    const meshing = enrichment.meshingOf(plan.enrichment, { ...usualMeshing(plan, cracks.cracks), ...own });
    const hasPressure = laws.map(({ averagedBulk }) => averagedBulk > 0);
    const cut = (this.cut = buildCrackedModel(context, plan, body, cracks, meshing, hasPressure));
    inspect?.(cut);
    const selector = (this.selector = new CrackSelector(cut));
    this.vertexHolds = stopwatch.time('loads', () => findHolds(selector, mechanics, dimension));
    const directions = this.vertexHolds.holds.map((holds) => holds.directions());
    if (!hasMass && !plan.cell) requireSupported(cut, directions, false);
    this.conduction = plan.heat && conductHeat(context, selector, plan.heat);

    const functions = stopwatch.time('enrichment', () => enrichment.functionsOf(cut, plan.enrichment, body));
    [this.degree] = overRanks(comm, [functions.at(0)?.degree ?? 1], 'max');
    requireRoomForFunctions(comm, cut, functions);
    this.warnings = enrichment.warningsOf?.(plan.enrichment, functions, comm) ?? [];
    const meshes = stopwatch.time('enrichment', () =>
      cut.parts.map(({ space }, s) =>
        functionMesh(space.mesh, cut.topologies[s].patches, functions[s], hasMass),
      ),
    );
    const pieces = meshes.map(({ mesh, cutPatches }, s) => ({
      mesh,
      cells: cut.parts[s].cells,
      patchMaterial: cutPatches.map((patch) => cut.parts[s].patchMaterial[patch]),
    }));
    this.model = {
      dimension,
      solver: cut.solver,
      ...stopwatch.time('partition', () => joinPieces(comm, pieces)),
    };
    this.samplers = this.model.parts.map(({ space }, s) => new Sampler(functions[s], space));
    this.pointElements = meshes.map(({ pointElements }) => pointElements);

    const temperatures = this.conduction?.states.map(({ solution }) => solution);
    const grid = meshing.keepsNodes && !enrichment.isHeldAnywhere ? cut.grid : undefined;
    this.loads = stopwatch.time(
      'loads',
      () => new FunctionLoads(selector, this.samplers, this.pointElements, mechanics, temperatures),
    );
    this.supports = stopwatch.time(
      'loads',
      () => new FunctionHolds(selector, this.samplers, mechanics, grid),
    );
    const physics = plan.idealization === 'axisymmetric' ? axisymmetry() : elasticity(dimension);
    this.linear = { physics, laws, holds: this.supports.holds, loads: this.loads.parts };
  }
}
