import { overRanks } from '../../../comm/communicator.js';
import { nurbsFunctions } from '../../../fem/enrichment/nurbs/functions.js';
import { BodyIndex } from '../../../geometry/bodies.js';
import { boxesOf } from '../../../geometry/box-tree.js';
import { type NurbsCurve, placedCurve } from '../../../geometry/nurbs/curve.js';
import { type Run, runsOf } from '../../../geometry/nurbs/run.js';
import { IN_PLACE } from '../../../geometry/placement.js';
import { exactCurvesOf, type Shape } from '../../../geometry/shape.js';
import { inSpace } from '../../../geometry/vectors.js';
import { type Grid, gridPart, periodOf, surroundings } from '../../../mesh/grid.js';
import { InputError } from '../../../support/errors.js';
import { range, sum } from '../../../support/numbers.js';
import { counted } from '../../../support/wording.js';
import type { FractureProblem } from '../problem.js';
import type { Enrichment } from './enrichment.js';

export interface NurbsOptions {
  method: 'nurbs';
}

export const needsGrid = (): InputError =>
  new InputError('NURBS elements need a grid, and this body is a mesh. Use discontinuous.', [
    'enrichment',
    'method',
  ]);

/** Linear discontinuity-enriched triangles whose children follow the curves of cracks and shapes. */
export const nurbs: Enrichment<NurbsOptions> = {
  meshingOf: () => ({ keepsNodes: true }),
  isHeldAnywhere: true,
  warningsOf(_, functions, comm) {
    const [straight] = overRanks(comm, [sum(functions.map((own) => own.curving?.straight ?? 0))]);
    return straight > 0
      ? [
          `The curves are cut straight in ${counted(straight, 'place')}, where they leave their element or tangle it. A finer grid follows them.`,
        ]
      : [];
  },
  functionsOf({ parts, grid, cracks, decomposition }, _, body) {
    if (!grid) throw needsGrid();
    const curves = [
      ...cracks.cracks.flatMap(({ curve }) => curve ?? []),
      ...decomposition.comm.broadcast(body && shapesOf(body).flatMap((shape) => exactCurvesOf(shape))),
    ];
    const runs = runsIn(grid, curves);
    return parts.map(({ space, patchMaterial, cells }) =>
      nurbsFunctions(space.mesh, patchMaterial, gridPart(grid, cells), runs),
    );
  },
};

function shapesOf(body: FractureProblem['body']): Shape[] {
  if ('microstructure' in body) {
    const { particles, shaped = [] } = body.microstructure;
    const discs = particles.map(({ center, radius }): Shape => ({ kind: 'sphere', center, radius }));
    return [...discs, ...shaped.map(({ shape }) => shape)];
  }
  if (!('grid' in body)) return [];
  return [...(body.shape ? [body.shape] : []), ...body.inclusions.map(({ shape }) => shape)];
}

/** With their periodic images. */
function runsIn(grid: Grid, curves: readonly NurbsCurve[]): Run[] {
  const period = periodOf(grid);
  const region = surroundings(grid);
  const bodies = curves.map(({ points }) => ({
    boundaries: [],
    box: boxesOf(Float64Array.from(points.flatMap(inSpace)), range(points.length), points.length),
  }));
  return new BodyIndex(bodies, period, region).near(region).flatMap(({ body, shift }) => {
    const offset = shift.map((periods, axis) => periods * period[axis]);
    return runsOf(placedCurve({ ...IN_PLACE, offset }, curves[body]));
  });
}
