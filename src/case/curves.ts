import { MOST_DEGREE } from '../geometry/nurbs/bezier.js';
import { lineBetween, type NurbsCurve, planeDistance, uniformKnots } from '../geometry/nurbs/curve.js';
import { polygonOf, runsOf } from '../geometry/nurbs/run.js';
import { crossingSides } from '../geometry/solid/polygon.js';
import { type CasePath, InputError } from '../support/errors.js';
import { rounded } from '../support/wording.js';
import type { CurveSpec } from './schema/curve.js';

/** In an outline's size, the distance at which two ends are one. */
const SAME_PLACE = 1e-6;

/** Checks a curve, and fills in what it leaves out. Control points within `tolerance` are at one place. */
export function resolveCurve(spec: CurveSpec, tolerance: number, path: CasePath): NurbsCurve {
  const { points } = spec;
  const count = points.length;
  const degree =
    spec.degree ?? (spec.knots ? Math.max(1, spec.knots.length - count - 1) : Math.min(2, count - 1));
  const { knots = uniformKnots(count, degree), weights = points.map(() => 1) } = spec;
  const refuse = (what: string, ...keys: CasePath): InputError =>
    new InputError(`Expected ${what}.`, [...path, ...keys]);
  if (count <= degree)
    throw refuse(`at least ${degree + 1} points for degree ${degree}, got ${count}`, 'points');
  if (degree > MOST_DEGREE)
    throw refuse(`at most ${count + MOST_DEGREE + 1} knots, got ${knots.length}`, 'knots');
  if (weights.length !== count)
    throw refuse(`${count} weights, one for each point, got ${weights.length}`, 'weights');
  if (knots.length !== count + degree + 1)
    throw refuse(
      `${count + degree + 1} knots for ${count} points of degree ${degree}, got ${knots.length}`,
      'knots',
    );
  if (knots.some((knot, k) => knot < knots[k - 1])) throw refuse('knots that never fall', 'knots');
  if (knots[0] !== knots[degree] || knots[count] !== knots[count + degree])
    throw refuse(`the first and the last knot ${degree + 1} times each`, 'knots');
  if (knots.some((knot, k) => k > 0 && k < count && knot === knots[k + degree]))
    throw refuse(`an inner knot at most ${degree} times, and an outer one ${degree + 1} times`, 'knots');
  const repeated = points.findIndex((point, k) => k > 0 && planeDistance(point, points[k - 1]) <= tolerance);
  if (repeated > 0)
    throw refuse('a point apart from the one before it. A repeated knot makes a corner', 'points', repeated);
  // Weights do not change a straight line.
  return { degree, knots, points, weights: degree === 1 ? weights.map(() => 1) : weights };
}

/** Curves that enclose a region. A straight line joins each end to the next start, unless they meet. */
export function resolveOutline(specs: CurveSpec | CurveSpec[], path: CasePath): NurbsCurve[] {
  const points = [specs].flat().flatMap((spec) => spec.points);
  const tolerance =
    SAME_PLACE * points.reduce((most, point) => Math.max(most, planeDistance(point, points[0])), 0);
  const given = Array.isArray(specs)
    ? specs.map((spec, k) => resolveCurve(spec, tolerance, [...path, k]))
    : [resolveCurve(specs, tolerance, path)];
  const curves = given.flatMap((curve, k) => {
    const end = curve.points[curve.points.length - 1];
    const [next] = given[(k + 1) % given.length].points;
    return planeDistance(end, next) > tolerance
      ? [curve, lineBetween(end, next)]
      : [{ ...curve, points: curve.points.with(-1, next) }];
  });
  const polygon = polygonOf(curves.flatMap(runsOf));
  if (polygon.length < 3) throw new InputError('Expected an outline that encloses an area.', path);
  const [side] = crossingSides(polygon) ?? [];
  if (side !== undefined) {
    const [x, y] = polygon[side].map((coordinate) => rounded(coordinate, 4));
    throw new InputError(`The outline meets itself, just after (${x}, ${y}).`, path);
  }
  return curves;
}
