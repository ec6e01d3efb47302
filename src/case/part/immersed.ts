import { type Immersion, surfacesOf, visitFilledCells } from '../../analysis/part/immersed.js';
import { boundsOf, type Shape } from '../../geometry/shape.js';
import { cellCount, type Grid } from '../../mesh/grid.js';
import { InputError } from '../../support/errors.js';
import { counted, rounded, show } from '../../support/wording.js';
import type { PartSpec } from '../schema/part.js';
import { resolveShape } from '../shapes.js';
import { type BodyContext, idealizationOf, refuseKeys, type ResolvedBody } from './body.js';
import { resolveFiniteCells } from './finite-cells.js';
import { materialNumber, requireComponents } from './selections.js';
import { type SetLookup, unknownSet } from './sets.js';

const MOST_CELLS = 2 ** 28;
/** Cells with sides in a greater ratio make poor elements. */
const MOST_ASPECT = 5;
/** Of the coarser grid that tells how much of the box the shape fills. */
const SAMPLE_SIDE = 24;

export function resolveImmersed(spec: PartSpec, context: BodyContext): ResolvedBody {
  const { source, materialNames, parameters } = context;
  if (!spec.shape && !spec.box)
    throw new InputError("Expected a mesh file's name as mesh, or a shape and a grid.", ['part']);
  refuseKeys(
    spec,
    ['scale', 'regions', 'integration'],
    'This key is for a part with a mesh. A shape takes its own scale, and inclusions for other materials.',
  );
  if (!spec.grid)
    throw new InputError('Missing. Expected the cell counts of the grid that holds the shape.', [
      'part',
      'grid',
    ]);
  const dimension = spec.grid.length;
  const idealization = idealizationOf(spec, dimension, context.isHeatAlone);
  const outer = spec.shape && resolveShape(spec.shape, dimension, source, ['part', 'shape']);
  const inner = (spec.inclusions ?? []).map(({ shape, material }, k) => ({
    ...resolveShape(shape, dimension, source, ['part', 'inclusions', k, 'shape']),
    material: materialNames[materialNumber(material, context, ['part', 'inclusions', k, 'material'])],
  }));
  if (spec.material === undefined && materialNames.length !== 1)
    throw new InputError('Missing. Expected the name of a material.', ['part', 'material']);
  const main =
    spec.material === undefined
      ? materialNames[0]
      : materialNames[materialNumber(spec.material, context, ['part', 'material'])];
  const used = materialNames.filter(
    (name) => name === main || inner.some(({ material }) => material === name),
  );

  const { grid, size } = gridOf(spec, spec.grid, outer?.shape, idealization === 'axisymmetric');
  const finite = resolveFiniteCells(spec, grid, source);
  const body: Immersion = {
    grid,
    shape: outer?.shape,
    material: used.indexOf(main),
    inclusions: inner.map(({ shape, material }) => ({ shape, material: used.indexOf(material) })),
    thickness: spec.thickness,
    smallestPiece: spec.smallestPiece,
    ...(finite && { finiteCells: finite.options }),
  };
  const sides = grid.size.map((length, axis) => length / grid.cells[axis]);
  const isFlat = Math.max(...sides) > MOST_ASPECT * Math.min(...sides);
  return {
    body,
    setting: {
      dimension,
      size,
      idealization,
      parameters,
      materialNames: used,
      sets: shapeSets([...surfacesOf(body).keys()]),
    },
    portable: {
      ...spec,
      ...finite?.portable,
      shape: outer?.portable,
      inclusions: spec.inclusions && inner.map(({ portable, material }) => ({ shape: portable, material })),
    },
    nodes: estimateNodes(body) * (spec.degree ?? 1) ** dimension,
    warnings: [
      ...[outer, ...inner].flatMap((resolved) => resolved?.warnings ?? []),
      ...(isFlat
        ? [
            `The grid's cells measure ${sides.map((side) => rounded(side, 3)).join(' × ')}. Cells with equal sides are more accurate.`,
          ]
        : []),
    ],
  };
}

/**
 * Without a box of the user's, the grid spans the shape and goes on for one more cell, so that no wall touches it.
 * Finite cells are held on the walls, so theirs ends with the shape.
 */
function gridOf(
  { box, degree }: PartSpec,
  counts: number[],
  shape: Shape | undefined,
  isAxisymmetric: boolean,
): { grid: Grid; size: number } {
  const dimension = counts.length;
  const bounds = shape ? [...boundsOf(shape)] : [];
  const [from, to] = (['from', 'to'] as const).map((key, k) =>
    box
      ? requireComponents(box[key], { dimension }, ['part', 'box', key])
      : bounds.slice(3 * k, 3 * k + dimension),
  );
  if (box && isAxisymmetric && from[0] < 0)
    throw new InputError(`Expected x, the radius, to be 0 or more, got ${from[0]}.`, ['part', 'box', 'from']);
  const low = isAxisymmetric ? from.with(0, Math.max(0, from[0])) : from;
  const lengths = low.map((x, axis) => to[axis] - x);
  if (!lengths.every((length) => length > 0)) {
    if (box)
      throw new InputError(`Expected each coordinate above that of ${show(from)}, got ${show(to)}.`, [
        'part',
        'box',
        'to',
      ]);
    throw new InputError(`The shape is empty${isAxisymmetric ? ' where x, the radius, is above 0' : ''}.`, [
      'part',
      'shape',
    ]);
  }
  if (!lengths.every(Number.isFinite))
    throw new InputError('Missing. Expected a box, as the shape has no bounds.', ['part', 'box']);
  const sides = lengths.map((length, axis) => length / counts[axis]);
  const hasMargin = !box && degree === undefined;
  const before = low.map((x, axis) => Number(hasMargin && !(isAxisymmetric && axis === 0 && x < sides[0])));
  const cells = counts.map((count, axis) => count + before[axis] + Number(hasMargin));
  const grid = {
    origin: low.map((x, axis) => x - before[axis] * sides[axis]),
    size: hasMargin ? cells.map((count, axis) => count * sides[axis]) : lengths,
    cells,
    periodic: false,
  };
  if (cellCount(grid) > MOST_CELLS)
    throw new InputError(`Expected at most ${counted(MOST_CELLS, 'cell')}, got ${show(counts)}.`, [
      'part',
      'grid',
    ]);
  return { grid, size: Math.hypot(...lengths) };
}

function estimateNodes(immersion: Immersion): number {
  const { grid } = immersion;
  const sample = { ...grid, cells: grid.cells.map((count) => Math.min(count, SAMPLE_SIDE)) };
  let nodes = 1;
  visitFilledCells({ ...immersion, grid: sample, inclusions: [] }, (_, __, count) => (nodes += count));
  return (nodes * cellCount(grid)) / cellCount(sample);
}

export const shapeSets = (names: readonly string[]): SetLookup => ({
  has: (name) => names.includes(name),
  membersOf(spec, _, path) {
    const numbered = (['nodes', 'elements', 'face'] as const).find((key) => spec[key] !== undefined);
    if (numbered)
      throw new InputError('A shape has no numbered nodes or elements. Select by name or by place.', [
        ...path,
        numbered,
      ]);
    if (spec.set !== undefined && !names.includes(spec.set))
      throw unknownSet(spec.set, names, 'named shapes', path);
    return { surface: spec.set };
  },
});
