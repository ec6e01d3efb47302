import { denseKernel } from '../../linalg/dense/index.js';
import { Matrix } from '../../linalg/dense/matrix.js';
import { tabulate } from '../../linalg/small.js';
import { isotropicStiffness } from '../../material/elasticity.js';
import { LineModes, tabulateModes } from '../hierarchic/line-modes.js';
import { gaussLegendre } from '../quadrature.js';
import { type Centreline, toLocal, turningOf } from './centreline.js';
import type { SectionFields } from './section-fields.js';
import { areaRule } from './section.js';

type Turn = number[][];

/** Multiplies each three entries, `stride` apart, by the transpose of a turn. */
function turnBack(turn: Turn, data: Float64Array, first: number, count: number, stride = 1): void {
  const [p, q, r] = turn;
  for (let at = first; at < first + count * stride; at += 3 * stride) {
    const a = data[at];
    const b = data[at + stride];
    const c = data[at + 2 * stride];
    for (let k = 0; k < 3; k++) data[at + k * stride] = p[k] * a + q[k] * b + r[k] * c;
  }
}

/**
 * The elements of one rod: section fields times the modes of a line. Unknowns are ordered by mode, so the two ends come
 * first. Fixed directions are those of the frame at the mode's own end, or at the start for an interior mode. An
 * element's matrix then depends on its length alone.
 */
export class RodSpace {
  readonly size: number;
  /** Hooke's law. A rigid section has E, G and G, as in classical rods. */
  readonly law: Matrix;
  private readonly modes: LineModes;
  /** ∫ ΓᵀDΓ (1 − κx) over the section. */
  private readonly sectionMatrix: Matrix;

  constructor(
    readonly line: Centreline,
    readonly fields: SectionFields,
    readonly degree: number,
    { E, nu }: { E: number; nu: number },
  ) {
    this.size = fields.count * (degree + 1);
    this.modes = new LineModes(degree);
    const classical = [0, 0, E, E / (2 + 2 * nu), E / (2 + 2 * nu), 0];
    this.law = Matrix.fromRows(
      fields.order > 0 ? isotropicStiffness(E, nu) : tabulate(6, 6, (i, j) => (i === j ? classical[i] : 0)),
    );
    const rule = areaRule(fields.section, fields.order + 4);
    const [strains, stresses] = [0, 1].map(() => new Matrix(6 * rule.length, 2 * fields.count));
    rule.forEach(({ x, y, weight }, q) => {
      const [strain, stress] = [strains, stresses].map((all) => all.block(6 * q, 0, 6, all.columns));
      strain.copyFrom(fields.strains(x, y, line));
      denseKernel().gemm(weight * (1 - line.curvature * x), this.law, 'N', strain, 'N', 0, stress);
    });
    this.sectionMatrix = new Matrix(strains.columns, strains.columns);
    denseKernel().gemm(1, strains, 'T', stresses, 'N', 0, this.sectionMatrix);
  }

  /** For each mode, what takes its directions to those of the frame at t. Nothing where they are the same. */
  private turnsAt(length: number, t: number): Turn[] | undefined {
    if (this.fields.family === 'h' || this.line.curvature === 0) return undefined;
    const { axes } = this.line.frameAt(t * length);
    const [start, end] = [0, length].map((s) => axes.map((axis) => toLocal(this.line.frameAt(s), axis)));
    return Array.from({ length: this.degree + 1 }, (_, mode) => (mode === 1 ? end : start));
  }

  /** Gauss points enough for an element's products of modes, and for the turning of its frame. */
  pointsAlong(length: number): number {
    return this.degree + 2 + Math.ceil((2 * turningOf(this.line) * length) / this.line.length);
  }

  stiffness(length: number): Matrix {
    const { count } = this.fields;
    const { points, weights } = gaussLegendre(this.pointsAlong(length));
    const { values, slopes } = tabulateModes(this.degree, points);
    const turns = Array.from(points, (t) => this.turnsAt(length, t));
    const matrix = new Matrix(this.size, this.size);
    const block = new Float64Array(count * count);
    for (let j = 0; j <= this.degree; j++)
      for (let k = 0; k <= j; k++) {
        const target = matrix.block(j * count, k * count, count, count);
        const factors = [0, 0, 0, 0];
        turns.forEach((turn, q) => {
          const [row, column] = [j, k].map((mode) => [values.get(q, mode), slopes.get(q, mode) / length]);
          for (let n = 0; n < 4; n++) factors[n] += weights[q] * length * row[n % 2] * column[n >> 1];
          // Without turns, one block serves all the points.
          if (!turn && q < points.length - 1) return;
          this.combine(factors, block);
          factors.fill(0);
          if (turn) turnBack(turn[j], block, 0, block.length);
          for (let i = 0; turn && i < count; i++) turnBack(turn[k], block, i, count, count);
          for (let b = 0; b < count; b++)
            for (let a = 0; a < count; a++) target.add(a, b, block[a + b * count]);
        });
      }
    return matrix.mirrorLower();
  }

  /** Sums the four quarters of the section's matrix, which are taken by columns. */
  private combine([p, q, r, s]: number[], block: Float64Array): void {
    const { count } = this.fields;
    const { data } = this.sectionMatrix;
    const right = 2 * count * count;
    for (let b = 0; b < count; b++)
      for (let a = 0, at = 2 * count * b; a < count; a++, at++)
        block[a + b * count] =
          p * data[at] + q * data[at + count] + r * data[at + right] + s * data[at + right + count];
  }

  /** Adds to an element's loads the work on the fields of its section at t. */
  spread(length: number, t: number, work: Float64Array, loads: Float64Array): void {
    const turns = this.turnsAt(length, t);
    this.modes.at(t).values.forEach((value, mode) => {
      const own = work.slice();
      if (turns) turnBack(turns[mode], own, 0, own.length);
      for (let k = 0; k < own.length; k++) loads[mode * own.length + k] += value * own[k];
    });
  }

  /** ψ at t. */
  stateAt(length: number, t: number, unknowns: Float64Array): Float64Array {
    const { count } = this.fields;
    const turns = this.turnsAt(length, t);
    const { values, slopes } = this.modes.at(t);
    const state = new Float64Array(2 * count);
    for (let mode = 0; mode <= this.degree; mode++) {
      const own = unknowns.slice(mode * count, (mode + 1) * count);
      if (turns)
        turnBack(
          tabulate(3, 3, (i, j) => turns[mode][j][i]),
          own,
          0,
          count,
        );
      for (let k = 0; k < count; k++) {
        state[k] += values[mode] * own[k];
        state[count + k] += (slopes[mode] / length) * own[k];
      }
    }
    return state;
  }
}
