import { MOST_DEGREE } from '../geometry/nurbs/bezier.js';
import { type NurbsCurve, planeDistance, uniformKnots } from '../geometry/nurbs/curve.js';
import { type CasePath, InputError } from '../support/errors.js';
import type { CurveSpec } from './schema/curve.js';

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
