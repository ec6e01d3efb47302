import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { plainRule } from '../../fem/enrichment/group-rule.js';
import type { Sampler } from '../../fem/enrichment/sampler.js';
import { ALL_FREE, BETA_X, Freedoms, U, W } from '../../fem/plates/freedoms.js';
import { minus, norm } from '../../geometry/vectors.js';
import type { Grid } from '../../mesh/grid.js';
import { InputError } from '../../support/errors.js';
import { KeyTable } from '../../support/key-table.js';
import { type HeldSimplex, heldSimplices } from '../fracture/held-simplices.js';
import { tracer } from '../fracture/traces.js';
import { pointOf } from '../part/part-model.js';
import type { Selector } from '../part/selector.js';
import type { PlateSupport } from './problem.js';

/** Sines of the angle between neighbouring faces. Below the first an edge is straight, and above the second it has a corner. */
const [STRAIGHT, CORNER] = [1e-4, 0.6];

/** The directions in which a function's displacement in the plane and its rotation are held, and whether its deflection is. */
interface Held {
  shift: number[][];
  rotation: number[][];
  deflection: boolean;
}

// prettier-ignore
const BOTH = [[1, 0], [0, 1]];
const across = ([x, y]: number[]): number[] => [-y, x];
const sineOf = (a: number[], b: number[]): number =>
  Math.abs(a[0] * b[1] - a[1] * b[0]) / (Math.hypot(a[0], a[1]) * Math.hypot(b[0], b[1]));

/** `normals` has that of an edge, and is empty elsewhere. */
const HELD: Record<PlateSupport['hold'], (normals: number[][], inPlane: PlateSupport['inPlane']) => Held> = {
  clamped: () => ({ shift: BOTH, rotation: BOTH, deflection: true }),
  simple: (normals, inPlane) => ({
    shift: inPlane === 'normal' ? normals : normals.map(across),
    rotation: normals.map(across),
    deflection: true,
  }),
  pinned: () => ({ shift: BOTH, rotation: [], deflection: true }),
  symmetric: (normals) => ({ shift: normals, rotation: normals, deflection: false }),
};

/** What the supports leave of the functions of a plate in one subdomain. See `heldSimplices` for the grid. */
export function plateFreedoms(
  selector: Selector,
  sampler: Sampler,
  supports: readonly PlateSupport[],
  grid?: Grid,
): Freedoms {
  const { keys, degree } = sampler.functions;
  const numbers = new KeyTable(KEY_WIDTH);
  for (let at = 0; at < keys.length; at += KEY_WIDTH) numbers.number(keys, at);
  const held = new Array<Held[] | undefined>(numbers.size).fill(undefined);
  for (const { hold, inPlane, ...entry } of supports) {
    const support = { ...entry, conditions: [{ direction: [1, 0], value: 0 }] };
    const [selected] = heldSimplices(selector, support, grid);
    if (hold === 'symmetric' && !selected.some(({ normal }) => normal))
      throw new InputError('This selects no edge of the plate, and only an edge can be a line of symmetry.', [
        ...entry.path,
        'on',
      ]);
    selector.require([selected], 'nodes', entry);
    const traceOf = tracer(selector.model, [sampler], support);
    for (const simplex of hold === 'clamped' ? selected : withCurvesAtVertices(selector, selected)) {
      const trace = traceOf(0, simplex, plainRule(simplex.vertices.length - 1, 2 * degree + 2));
      const own = HELD[hold](simplex.normal ? [simplex.normal] : [], inPlane);
      for (let at = 0; at < trace.keys.length; at += KEY_WIDTH)
        (held[numbers.find(trace.keys, at)] ??= []).push(own);
    }
  }
  return new Freedoms(held.map((all) => (all ? freeAxes(all) : ALL_FREE)));
}

/**
 * A polygon that rests on all of its sides is stiffer than the curve that it stands for, however short they are
 * (Babuška and Pitkäranta, 1990). So a curve is held only at its vertices. Each normal comes over its face's length,
 * which makes their sum that of a circle.
 */
function withCurvesAtVertices({ model }: Selector, simplices: readonly HeldSimplex[]): HeldSimplex[] {
  const { space } = model.parts[0];
  const normalsAt = new Map<number, number[][]>();
  for (const { vertices, normal } of simplices)
    if (normal) for (const v of vertices) normalsAt.set(v, [...(normalsAt.get(v) ?? []), normal]);
  return simplices.flatMap((simplex) => {
    const { element, vertices, normal } = simplex;
    if (!normal) return simplex;
    const length = norm(minus(pointOf(space, vertices[0]), pointOf(space, vertices[1])));
    const weighted = { element, normal: normal.map((entry) => entry / length) };
    const isCurved = vertices
      .flatMap((v) => normalsAt.get(v) ?? [])
      .some((other) => sineOf(normal, other) > STRAIGHT && sineOf(normal, other) < CORNER);
    return isCurved ? vertices.map((v) => ({ ...weighted, vertices: [v] })) : { ...weighted, vertices };
  });
}

function freeAxes(all: readonly Held[]): number[][] {
  const placed = (first: number) => (entries: number[]) =>
    ALL_FREE.map((_, field) =>
      field >= first && field < first + entries.length ? entries[field - first] : 0,
    );
  return [
    ...freeDirections(all.flatMap(({ shift }) => shift)).map(placed(U)),
    ...(all.some(({ deflection }) => deflection) ? [] : [ALL_FREE[W]]),
    ...freeDirections(all.flatMap(({ rotation }) => rotation)).map(placed(BETA_X)),
  ];
}

/** Held directions that are nearly alike count as their sum. */
function freeDirections(held: readonly number[][]): number[][] {
  if (held.length === 0) return BOTH;
  const [first] = held;
  if (held.some((other) => sineOf(first, other) >= CORNER)) return [];
  const total = [0, 1].map((axis) =>
    held.reduce((x, other) => x + Math.sign(first[0] * other[0] + first[1] * other[1]) * other[axis], 0),
  );
  return [across(total).map((entry) => entry / Math.hypot(...total))];
}
