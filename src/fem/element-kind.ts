import { basisAt, type BasisValues } from '../mesh/basis.js';
import { type ElementShape, SHAPES } from '../mesh/shapes.js';
import { gaussLegendre, simplexRule } from './quadrature.js';

/** Points of a reference element, with its functions there. The weights sum to its measure. */
export interface ElementRule {
  points: number[][];
  weights: number[];
  basis: BasisValues[];
}

/** A shape with the rule that integrates its stiffness. */
export interface ElementKind extends ElementRule {
  shape: ElementShape;
  /** A patch's pressure is constant, or linear where that cannot lock. */
  pressureModes: number;
}

type Factor = { point: number[]; weight: number }[];

function lineFactor(count: number): Factor {
  const { points, weights } = gaussLegendre(count);
  return Array.from(points, (x, k) => ({ point: [x], weight: weights[k] }));
}

function simplexFactor(dimension: number, degree: number): Factor {
  const { barycentric, weights } = simplexRule(dimension, degree);
  return Array.from(weights, (weight, k) => ({
    point: [...barycentric.subarray(k * (dimension + 1) + 1, (k + 1) * (dimension + 1))],
    weight: weight / (dimension === 3 ? 6 : 2),
  }));
}

/** Exact up to `degree` on a triangle or tetrahedron, with `count` Gauss points along each other axis. */
function productRule(shape: ElementShape, degree: number, count: number): ElementRule {
  const { family, dimension } = shape;
  const simplexAxes = family === 'tetrahedron' ? 3 : family === 'triangle' || family === 'wedge' ? 2 : 0;
  let rule: Factor = simplexAxes > 0 ? simplexFactor(simplexAxes, degree) : [{ point: [], weight: 1 }];
  for (let axis = simplexAxes; axis < dimension; axis++) {
    const before = rule;
    rule = lineFactor(count).flatMap((next) =>
      before.map(({ point, weight }) => ({ point: [...point, ...next.point], weight: weight * next.weight })),
    );
  }
  const points = rule.map(({ point }) => point);
  return {
    points,
    weights: rule.map(({ weight }) => weight),
    basis: points.map((point) => basisAt(shape, point)),
  };
}

const rules = new Map<string, ElementRule>();

/** Exact for polynomials of this degree. */
export function ruleOfDegree(shape: ElementShape, degree: number): ElementRule {
  const name = `${shape.name} ${degree}`;
  const rule = rules.get(name) ?? productRule(shape, degree, Math.ceil((degree + 1) / 2));
  rules.set(name, rule);
  return rule;
}

/** Shapes that a smaller rule leaves without a free motion that can spread through a mesh. */
export const canReduce = ({ name }: ElementShape): boolean => ['quad8', 'hex20', 'wedge6'].includes(name);

export const kindCode = (shape: ElementShape, isReduced = false): number =>
  2 * shape.code + Number(isReduced && canReduce(shape));

export const shapeOfKind = (code: number): ElementShape => SHAPES[code >> 1];

const kinds: (ElementKind | undefined)[] = [];

/** The rules are the usual ones of Abaqus and CalculiX. */
export function elementKind(code: number): ElementKind {
  const known = kinds[code];
  if (known) return known;
  const shape = shapeOfKind(code);
  const { name, family, order, dimension } = shape;
  const isReduced = code % 2 === 1;
  const rule =
    family === 'wedge'
      ? productRule(shape, isReduced ? 1 : name === 'wedge18' ? 4 : 2, order + 1)
      : productRule(shape, 2 * order - 2, isReduced ? order : order + 1);
  const isBrick = family === 'quadrilateral' || family === 'hexahedron';
  return (kinds[code] = { ...rule, shape, pressureModes: isBrick && order > 1 ? dimension + 1 : 1 });
}

const massKinds: (ElementKind | undefined)[] = [];

/** With a rule that is exact for N Nᵀ on an undistorted element, and for the radius too if it turns about an axis. */
export const withMassRule = ({ shape }: ElementKind, isAxisymmetric = false): ElementKind =>
  (massKinds[2 * shape.code + Number(isAxisymmetric)] ??= {
    ...ruleOfDegree(shape, 2 * shape.order + Number(isAxisymmetric)),
    shape,
    pressureModes: 1,
  });
