import { Matrix } from '../../linalg/dense/matrix.js';
import { legendreAt } from '../hierarchic/line-modes.js';
import type { Centreline } from './centreline.js';
import { areaRule, type Section } from './section.js';

/**
 * h: monomials in the moving frame, from the rigid section up. hT: monomials, with components in fixed directions.
 * hL: likewise, with the trunk space of Legendre polynomials.
 */
export const FAMILIES = ['h', 'hT', 'hL'] as const;
export type Family = (typeof FAMILIES)[number];

/** A multiple of p_i(x) p_j(y) in one component. */
type Term = readonly [component: number, i: number, j: number, factor: number];

/** Three translations and three rotations. */
const rigidMotions = ({ halves: [a, b] }: Section): Term[][] => [
  [[0, 0, 0, 1]],
  [[1, 0, 0, 1]],
  [[2, 0, 0, 1]],
  [[2, 0, 1, b]],
  [[2, 1, 0, -a]],
  [
    [0, 0, 1, -b],
    [1, 1, 0, a],
  ],
];

function fieldsOf(section: Section, family: Family, order: number): Term[][] {
  const fields = family === 'h' ? rigidMotions(section) : [];
  const addTriple = (i: number, j: number) => fields.push(...[0, 1, 2].map((c): Term[] => [[c, i, j, 1]]));
  if (family === 'h' && order > 0) fields.push([[0, 1, 0, 1]], [[1, 0, 1, 1]]);
  for (let total = family === 'h' ? 2 : 0; total <= order; total++)
    for (let j = 0; j <= total; j++) addTriple(total - j, j);
  if (family === 'hL') addTriple(order, 1);
  if (family === 'hL' && order > 1) addTriple(1, order);
  return fields;
}

/** The ways in which a section can move and deform. Vectors and strains are in the section's own axes. */
export class SectionFields {
  readonly count: number;
  private readonly fields: Term[][];

  constructor(
    readonly section: Section,
    readonly family: Family,
    readonly order: number,
  ) {
    this.fields = fieldsOf(section, family, order);
    this.count = this.fields.length;
  }

  private polynomials(coordinate: number, half: number): { values: Float64Array; slopes: Float64Array } {
    const xi = coordinate / half;
    const [values, slopes] = [0, 1].map(() => new Float64Array(Math.max(this.order, 1) + 1));
    const isLegendre = this.family === 'hL';
    if (isLegendre) legendreAt((1 + xi) / 2, values);
    else values.forEach((_, k) => (values[k] = xi ** k));
    for (let k = 1; k < values.length; k++)
      slopes[k] = (k * values[k - 1]) / half + (isLegendre ? xi * slopes[k - 1] : 0);
    return { values, slopes };
  }

  /** Each is 3 × count. */
  at(x: number, y: number): { values: Matrix; byX: Matrix; byY: Matrix } {
    const [p, q] = [x, y].map((coordinate, axis) => this.polynomials(coordinate, this.section.halves[axis]));
    const [values, byX, byY] = [0, 1, 2].map(() => new Matrix(3, this.count));
    this.fields.forEach((terms, k) => {
      for (const [component, i, j, factor] of terms) {
        values.add(component, k, factor * p.values[i] * q.values[j]);
        byX.add(component, k, factor * p.slopes[i] * q.values[j]);
        byY.add(component, k, factor * p.values[i] * q.slopes[j]);
      }
    });
    return { values, byX, byY };
  }

  /** Γ in ε = Γψ, where ψ stacks the fields' amplitudes and their slopes along the rod. */
  strains(x: number, y: number, { curvature, twist }: Centreline): Matrix {
    const { values, byX, byY } = this.at(x, y);
    const gamma = new Matrix(6, 2 * this.count);
    const f = 1 / (1 - curvature * x);
    // Components in fixed directions do not turn with the frame.
    const [kappa, tau] = this.family === 'h' ? [curvature, twist] : [0, 0];
    for (let k = 0; k < this.count; k++) {
      const [u, ux, uy] = [values.column(k), byX.column(k), byY.column(k)];
      const turned = [kappa * u[2] - tau * u[1], tau * u[0], -kappa * u[0]];
      const us = turned.map((part, c) => f * (part + twist * (y * ux[c] - x * uy[c])));
      gamma.column(k).set([ux[0], uy[1], us[2], us[1] + uy[2], us[0] + ux[2], uy[0] + ux[1]]);
      gamma.column(this.count + k).set([0, 0, f * u[2], f * u[1], f * u[0], 0]);
    }
    return gamma;
  }

  /** Adds the work that a force at a point does on each field. */
  addForce(x: number, y: number, force: ArrayLike<number>, work: Float64Array): Float64Array {
    const { data } = this.at(x, y).values;
    for (let k = 0; k < this.count; k++) for (let c = 0; c < 3; c++) work[k] += data[3 * k + c] * force[c];
    return work;
  }

  /** The amplitudes that make each of the six rigid motions. */
  rigid(): Float64Array[] {
    const product = (one: Term[], other: Term[]): number =>
      one.reduce(
        (total, [c, i, j, factor]) =>
          total + factor * (other.find((term) => term[0] === c && term[1] === i && term[2] === j)?.[3] ?? 0),
        0,
      );
    return rigidMotions(this.section).map((motion) =>
      Float64Array.from(this.fields, (field) => product(field, motion) / product(field, field)),
    );
  }

  /** Six rows that give the mean translation and rotation. They are also the loads of a unit force or moment. */
  means(): Float64Array[] {
    const rule = areaRule(this.section, this.order + 2);
    return [0, 1, 2, 3, 4, 5].map((motion) => {
      const row = new Float64Array(this.count);
      let inertia = 0;
      for (const { x, y, weight } of rule) {
        const moved =
          motion === 5 ? [-y, x, 0] : [0, 0, 0].with(Math.min(motion, 2), [1, 1, 1, y, -x][motion]);
        inertia += weight * Math.hypot(...moved) ** 2;
        this.addForce(
          x,
          y,
          moved.map((part) => weight * part),
          row,
        );
      }
      return row.map((entry) => entry / inertia);
    });
  }
}
