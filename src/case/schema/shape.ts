import { z } from 'zod';
import { curve } from './curve.js';
import { expecting, finite, list, name, nonNegative, number, positive, section } from './values.js';

export const point = list(finite, '2 or 3 coordinates', [2, 3]);
const inSpace = list(finite, '3 coordinates', [3]);
const polygon = list(list(finite, '2 coordinates', [2]), 'a list of corners').min(
  3,
  expecting('at least 3 corners'),
);

export const basisGrid = list(
  number('a whole number from 2 to 10,000', (value) => Number.isInteger(value) && value >= 2 && value <= 1e4),
  '2 or 3 counts of basis functions',
  [2, 3],
);
export const basisRadius = number('1.4 to 6 spacings of the basis', (value) => value >= 1.4 && value <= 6);

const PRIMITIVES = {
  sphere: section({ center: point, radius: positive }).optional(),
  ellipsoid: section({
    center: point,
    radii: list(positive, '2 or 3 radii', [2, 3]),
    axes: list(point, 'the directions of 1 to 3 of the radii', [1, 2, 3]).optional(),
  }).optional(),
  box: section({ from: point, to: point }).optional(),
  cylinder: section({ from: inSpace, to: inSpace, radius: positive }).optional(),
  cone: section({
    from: inSpace,
    to: inSpace,
    radii: list(nonNegative.pipe(finite), '2 radii, one for each end', [2]),
  }).optional(),
  halfSpace: section({ point, normal: point }).optional(),
  torus: section({ center: inSpace, axis: inSpace.optional(), radius: positive, tube: positive }).optional(),
  polygon: polygon.optional(),
  curve: z
    .union(
      [
        curve,
        list(curve, 'a list of curves')
          .min(1, expecting('at least one curve'))
          .max(2000, expecting('at most 2,000 curves')),
      ],
      expecting('{ points }, or a list of those'),
    )
    .optional(),
  extrusion: section({ polygon, from: finite, to: finite }).optional(),
  revolution: section({ polygon }).optional(),
  levelSet: section({
    from: point,
    to: point,
    grid: basisGrid,
    radius: basisRadius,
    coefficients: list(finite, 'a list of numbers'),
  }).optional(),
  stl: z.string(expecting('the name of an STL file')).min(1, expecting('the name of an STL file')).optional(),
};

const rotation = section({ angle: finite, axis: inSpace.optional(), about: point.optional() });

const leaf = section({
  ...PRIMITIVES,
  name: name.optional(),
  scale: positive.optional(),
  rotate: z
    .union(
      [finite, rotation, list(rotation, 'a list of { angle, axis }')],
      expecting('an angle in degrees, { angle, axis }, or a list of those'),
    )
    .optional(),
  move: point.optional(),
});

export const COMBINATIONS = ['union', 'intersection', 'difference'] as const;

/** A shape has exactly one of these keys. */
export const KINDS = [...(Object.keys(PRIMITIVES) as (keyof typeof PRIMITIVES)[]), ...COMBINATIONS];

export interface ShapeSpec extends z.output<typeof leaf> {
  union?: ShapeSpec[];
  intersection?: ShapeSpec[];
  difference?: ShapeSpec[];
}

export type RotationSpec = z.output<typeof rotation>;

const parts = list(
  z.lazy(() => shape),
  'a list of shapes',
)
  .min(1, expecting('at least one shape'))
  .optional();

export const shape: z.ZodType<ShapeSpec> = section({
  ...leaf.shape,
  union: parts,
  intersection: parts,
  difference: parts,
});
