import type { z } from 'zod';
import { MOST_DEGREE } from '../../geometry/nurbs/bezier.js';
import { expecting, finite, list, number, positive, section } from './values.js';

export const planePoint = list(finite, 'two coordinates', [2]);

/** A NURBS curve in the plane. */
export const curve = section({
  points: list(planePoint, 'a list of control points, each [x, y]')
    .min(2, expecting('at least two control points'))
    .max(2000, expecting('at most 2,000 control points')),
  degree: number(
    `a whole number from 1 to ${MOST_DEGREE}`,
    (value) => Number.isInteger(value) && value >= 1 && value <= MOST_DEGREE,
  ).optional(),
  knots: list(finite, 'a list of knots').optional(),
  weights: list(positive, 'a list of positive weights').optional(),
});

export type CurveSpec = z.output<typeof curve>;
