import { resolve } from 'node:path';
import { z } from 'zod';
import { showPoint } from '../../analysis/part/values.js';
import { type CrackShape, ellipseOf, polylineOf, samplesOf } from '../../geometry/crack/shapes.js';
import { Sheet } from '../../geometry/crack/sheet.js';
import type { Crack } from '../../geometry/crack/types.js';
import { crossingSides, triangulate, turn } from '../../geometry/solid/polygon.js';
import { across, cross, dot, inSpace, minus, norm, plus, times, unit } from '../../geometry/vectors.js';
import { type CasePath, InputError } from '../../support/errors.js';
import { largestSize } from '../../support/numbers.js';
import { listed, rounded, show } from '../../support/wording.js';
import { resolveCurve } from '../curves.js';
import { curve, planePoint } from '../schema/curve.js';
import { expecting, finite, list, name, number, positive, section } from '../schema/values.js';
import { Checks } from '../shapes.js';
import type { CaseSource } from '../source.js';
import { weldedStl } from '../stl.js';
import { crackSurface } from './crack-surface.js';

const PLANE_KINDS = ['polyline', 'curve'] as const;
const SPACE_KINDS = ['penny', 'ellipse', 'polygon', 'surface', 'stl'] as const;
const RIM_SIDES = 64;
const MOST_SIDES = 2000;
/** In a crack's size: the distance at which two points are one, and that by which a flat polygon may warp. */
const [SAME_PLACE, WARP] = [1e-9, 1e-3];

const point = list(finite, '3 coordinates', [3]);
const sides = number(
  'a whole number from 12 to 2,000',
  (value) => Number.isInteger(value) && value >= 12 && value <= MOST_SIDES,
).optional();
const position = number('a whole number, 0 or more', (value) => Number.isInteger(value) && value >= 0);

const crack = section({
  name: name.optional(),
  polyline: list(planePoint, 'a list of points, each [x, y]')
    .min(2, expecting('at least two points'))
    .optional(),
  curve: curve.optional(),
  penny: section({ center: point, normal: point, radius: positive, sides }).optional(),
  ellipse: section({
    center: point,
    normal: point,
    axis: point,
    radii: list(positive, '2 radii, the first along the axis', [2]),
    sides,
  }).optional(),
  polygon: list(point, 'a list of corners, each [x, y, z]')
    .min(3, expecting('at least 3 corners'))
    .optional(),
  surface: section({
    points: list(point, 'a list of points, each [x, y, z]'),
    triangles: list(list(position, '3 positions among the points', [3]), 'a list of triangles').min(
      1,
      expecting('at least one triangle'),
    ),
  }).optional(),
  stl: z.string(expecting('the name of an STL file')).min(1, expecting('the name of an STL file')).optional(),
});

export const cracks = list(crack, 'a list of cracks');

export type CrackSpec = z.output<typeof crack>;

/** Checks the cracks and reads their files. `portable` names the files by their full paths. */
export function resolveCracks(
  specs: readonly CrackSpec[],
  dimension: number,
  source: CaseSource,
): { cracks: Crack[]; portable: CrackSpec[]; warnings: string[] } {
  const warnings: string[] = [];
  const names = new Set<string>();
  specs.forEach(({ name }, k) => {
    if (name === undefined) return;
    if (names.has(name)) throw new InputError(`Another crack is named ${show(name)}.`, ['cracks', k, 'name']);
    names.add(name);
  });
  const unusedName = (k: number): string => {
    let name = specs.length === 1 ? 'crack' : `crack-${k + 1}`;
    for (let next = k + 2; names.has(name); next++) name = `crack-${next}`;
    names.add(name);
    return name;
  };
  const cracks = specs.map((spec, k) => {
    const path = ['cracks', k, kindOf(spec, dimension, ['cracks', k])];
    const name = spec.name ?? unusedName(k);
    if (spec.stl === undefined) return { name, ...shapeOf(spec, new Checks(dimension, path), path) };
    const file = source.file(spec.stl);
    const { points, triangles, origins, place, ...read } = weldedStl(file, path);
    if (triangles.length === 0) throw new InputError(`${file}: Expected a surface, got no facet.`);
    warnings.push(...read.warnings);
    const refuse = (facet: number, message: string) => new InputError(`${place(origins[facet])}: ${message}`);
    return { name, ...crackSurface(points, triangles, refuse) };
  });
  const portable = specs.map((spec, k) => ({
    name: cracks[k].name,
    ...spec,
    ...(spec.stl !== undefined && { stl: resolve(source.file(spec.stl)) }),
  }));
  return { cracks, portable, warnings };
}

function kindOf(spec: CrackSpec, dimension: number, path: CasePath): string {
  const known: readonly string[] = dimension === 2 ? PLANE_KINDS : SPACE_KINDS;
  const kinds = [...PLANE_KINDS, ...SPACE_KINDS].filter((key) => spec[key] !== undefined);
  if (kinds.length === 0) throw new InputError(`Expected the crack's ${listed(known, 'or')}.`, path);
  if (kinds.length > 1) {
    const message = `Expected one shape, got ${listed(kinds, 'and')}. List them as cracks of their own.`;
    throw new InputError(message, [...path, kinds[1]]);
  }
  if (!known.includes(kinds[0]))
    throw new InputError(`This is no crack in ${dimension}D. Use ${listed(known, 'or')}.`, [
      ...path,
      kinds[0],
    ]);
  return kinds[0];
}

const extentOf = (points: number[][]): number =>
  largestSize(points.map((point) => norm(minus(inSpace(point), inSpace(points[0])))));

function shapeOf(spec: CrackSpec, check: Checks, path: CasePath): CrackShape {
  const { polyline, penny, ellipse, surface, polygon = [] } = spec;
  if (polyline) return lineOf(polyline.map(inSpace), check, true);
  if (spec.curve) {
    const curve = resolveCurve(spec.curve, SAME_PLACE * extentOf(spec.curve.points), path);
    return { ...lineOf(samplesOf(curve), check, false), curve };
  }
  if (penny) {
    const [first, second] = across(check.direction(penny.normal, 'normal')).map((v) =>
      times(penny.radius, v),
    );
    return ellipseOf(penny.center, first, second, penny.sides ?? RIM_SIDES);
  }
  if (ellipse) {
    const [normal, axis] = (['normal', 'axis'] as const).map((key) => check.direction(ellipse[key], key));
    const message = `Expected a direction at right angles to the normal, got ${show(ellipse.axis)}.`;
    check.demand(Math.abs(dot(normal, axis)) <= 0.01, message, 'axis');
    const [a, b] = ellipse.radii;
    const second = unit(cross(normal, axis));
    const enough = Math.min(RIM_SIDES * Math.ceil(Math.max(a / b, b / a) / 2), MOST_SIDES);
    return ellipseOf(
      ellipse.center,
      times(a, cross(second, normal)),
      times(b, second),
      ellipse.sides ?? enough,
    );
  }
  if (!surface) return flatOf(polygon, check);
  const { points, triangles } = surface;
  triangles.forEach((corners, k) => {
    const message = `Expected positions from 0 to ${points.length - 1} among the points, got ${show(corners)}.`;
    check.demand(Math.max(...corners) < points.length, message, 'triangles', k);
  });
  return crackSurface(
    Float64Array.from(points.flat()),
    Int32Array.from(triangles.flat()),
    (facet, message) => new InputError(message, [...path, 'triangles', facet]),
  );
}

/** `isListed` if the case holds these very points. */
function lineOf(points: number[][], check: Checks, isListed: boolean): CrackShape {
  const tolerance = SAME_PLACE * extentOf(points);
  const shape = polylineOf(points);
  const sheet = new Sheet({ name: '', ...shape }, 2);
  for (let k = 1; k < points.length; k++) {
    const demand = (holds: boolean, fault: string): void =>
      check.demand(holds, fault.replace('@', showPoint(points[k], 2)), ...(isListed ? [k] : []));
    const [step, last] = [minus(points[k], points[k - 1]), minus(points[k - 1], points.at(k - 2) ?? [])];
    demand(norm(step) > tolerance, 'Expected a point apart from the one before it, got @ again.');
    demand(k === 1 || dot(unit(step), unit(last)) > SAME_PLACE - 1, 'The crack turns back on itself to @.');
    demand(
      sheet.crossing(points[k - 1], points[k], (facet) => facet < k - 2) === Infinity,
      'The crack crosses itself on its way to @. Give lines that cross as cracks of their own.',
    );
  }
  return shape;
}

/** Seen from above, its corners run anticlockwise. The last may repeat the first. */
function flatOf(given: number[][], check: Checks): CrackShape {
  const size = extentOf(given);
  const isRepeat = (point: number[], k: number): boolean =>
    norm(minus(point, given[(k + 1) % given.length])) <= SAME_PLACE * size;
  const offsets = given.filter((point, k) => !isRepeat(point, k)).map((point) => minus(point, given[0]));
  check.demand(
    offsets.length <= MOST_SIDES,
    `Expected at most ${MOST_SIDES} corners, got ${offsets.length}.`,
  );
  const area = offsets.reduce((total, v, k) => plus(total, cross(offsets.at(k - 1) ?? v, v)), [0, 0, 0]);
  check.demand(
    norm(area) > SAME_PLACE * size ** 2,
    'The polygon has no area: its corners are in line, or its sides cross. List them in order round it.',
  );
  const normal = unit(area);
  const warp = largestSize(offsets.map((v) => dot(v, normal)));
  check.demand(
    warp <= WARP * size,
    `Expected corners in one plane, but they miss it by ${rounded(warp, 3)}. Give a bent crack as a surface.`,
  );
  const axes = across(normal);
  const all = offsets.map((v) => axes.map((axis) => dot(v, axis)));
  const [crossed] = crossingSides(all) ?? [];
  if (crossed !== undefined) {
    const from = showPoint(plus(given[0], offsets[crossed]), 3);
    check.demand(false, `The polygon meets itself, on the side that starts at ${from}.`);
  }
  const isBent = (k: number): boolean =>
    Math.abs(turn(all.at(k - 1) ?? [], all[k], all[(k + 1) % all.length])) > Number.EPSILON * 64 * size ** 2;
  const corners = offsets.filter((_, k) => isBent(k));
  return {
    points: Float64Array.from(corners.flatMap((v) => plus(given[0], plus(v, normal, -dot(v, normal))))),
    facets: Int32Array.from(triangulate(all.filter((_, k) => isBent(k)))),
  };
}
