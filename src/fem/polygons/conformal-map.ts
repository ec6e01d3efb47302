import { dot, leastSquares } from '../../linalg/least-squares.js';
import { largestSize, sum } from '../../support/numbers.js';
import { gaussLegendre, type LineRule } from '../quadrature.js';
import { gaussJacobi } from './gauss-jacobi.js';
import { nextCorner, type Polygon, turnsOf } from './polygon.js';

type Complex = readonly number[];

const PANEL = gaussLegendre(7);
/** Of the logarithms of the sides' lengths. */
const TOLERANCE = 1e-6;
const DIFFERENCE = 1e-6;
const MOST_STEPS = 40;
const LONGEST_STEP = 2;
/** In radians. Prevertices crowd together exponentially with a polygon's length, until rounding hides their gap. */
const LEAST_GAP = 1e-10;

const less = (a: Complex, b: Complex): Complex => [a[0] - b[0], a[1] - b[1]];
const product = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const size = (a: Complex): number => Math.hypot(a[0], a[1]);

/**
 * The Schwarz–Christoffel map of the unit disc onto a polygon: f(0) is the centre, and
 * f′(z) = C ∏ (1 − z/zₖ)^βₖ, where −π βₖ is the turn at corner k. The method is Trefethen's (1980).
 */
export class ConformalMap {
  private readonly powers: number[];
  private readonly endRules: LineRule[];
  /** Of the prevertices zₖ. The first is 0. */
  private readonly angles: Float64Array;
  /** Of each prevertex, from the ray in hand. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private factor: Complex = [1, 0];

  private constructor(
    private readonly polygon: Polygon,
    private readonly centre: Complex,
  ) {
    this.powers = turnsOf(polygon).map((turn) => -turn / Math.PI);
    this.endRules = this.powers.map((power) => gaussJacobi(PANEL.points.length, power));
    [this.angles, this.cosines, this.sines] = [0, 1, 2].map(() => new Float64Array(polygon.length));
  }

  /** Nothing if the prevertices cannot be found, as for a sliver. */
  static onto(polygon: Polygon, centre: Complex): ConformalMap | undefined {
    const map = new ConformalMap(polygon, centre);
    return map.findPrevertices() ? map : undefined;
  }

  /** The image of a point inside the disc, and |f′|² there. */
  at(radius: number, angle: number): { position: number[]; stretch: number } {
    const [x, y] = product(this.factor, this.alongRay(angle, 1 - radius));
    let stretch = size(this.factor) ** 2;
    this.powers.forEach((power, k) => {
      stretch *= (1 - 2 * radius * this.cosines[k] + radius * radius) ** power;
    });
    return { position: [this.centre[0] + x, this.centre[1] + y, 0], stretch };
  }

  /** By Gauss–Newton steps in the logarithms of the gaps, which keeps the prevertices in order. */
  private findPrevertices(): boolean {
    const { polygon, centre } = this;
    const views = polygon.map((corner, k) => {
      const [a, b] = [less(corner, centre), less(nextCorner(polygon, k), centre)];
      return size(less(a, b)) / (size(a) + size(b));
    });
    let logs = views.slice(1).map((view) => Math.log(view / views[0]));
    let misfits = this.misfitsAt(logs);
    for (let round = 0; misfits && round < MOST_STEPS; round++) {
      const [from, here] = [logs, misfits];
      if (largestSize(here) < TOLERANCE) return true;
      const columns = from.map((log, j) => {
        const there = this.misfitsAt(from.with(j, log + DIFFERENCE)) ?? here;
        return there.map((misfit, i) => (misfit - here[i]) / DIFFERENCE);
      });
      const step = leastSquares(columns, here);
      if (!step) return false;
      misfits = undefined;
      for (let share = Math.min(1, LONGEST_STEP / largestSize(step)); !misfits && share > 1e-3; share /= 2) {
        logs = from.map((log, j) => log - share * step[j]);
        const trial = this.misfitsAt(logs);
        if (trial && dot(trial, trial) < dot(here, here)) misfits = trial;
      }
    }
    return false;
  }

  /** Places the prevertices and fits C. Returns the errors of the sides' lengths and of the centre's place. */
  private misfitsAt(logs: readonly number[]): number[] | undefined {
    const { polygon, centre, angles } = this;
    const shares = [1, ...logs.map(Math.exp)];
    const gaps = shares.map((share) => (2 * Math.PI * share) / sum(shares));
    if (!(Math.min(...gaps) > LEAST_GAP)) return undefined;
    for (let k = 1; k < angles.length; k++) angles[k] = angles[k - 1] + gaps[k - 1];
    const images = gaps.map((gap, k) => this.alongRay(angles[k], Math.min(1, gap, gaps.at(k - 1) ?? 1), k));
    const sides = images.map((image, k) => less(nextCorner(images, k), image));
    const wanted = polygon.map((corner, k) => less(nextCorner(polygon, k), corner));
    const squares = sum(sides.map((side) => size(side) ** 2));
    const terms = sides.map(([x, y], k) => product([x / squares, -y / squares], wanted[k]));
    this.factor = [0, 1].map((part) => sum(terms.map((term) => term[part])));
    const scale = size(this.factor);
    const offsets = images.map((image, k) => less(product(this.factor, image), less(polygon[k], centre)));
    return [
      ...sides.map((side, k) => Math.log((scale * size(side)) / size(wanted[k]))),
      ...[0, 1].map((part) => sum(offsets.map((offset) => offset[part])) / scale),
    ];
  }

  /**
   * ∫ f′/C from the centre to `gap` short of the rim, in panels that grow with their distance from the rim.
   * Towards a corner, a Gauss–Jacobi panel covers that gap too.
   */
  private alongRay(angle: number, gap: number, corner = -1): Complex {
    const { powers, cosines, sines } = this;
    for (let k = 0; k < powers.length; k++) {
      cosines[k] = Math.cos(angle - this.angles[k]);
      sines[k] = Math.sin(angle - this.angles[k]);
    }
    let [real, imaginary] = [0, 0];
    const addPanel = ({ points, weights }: LineRule, from: number, length: number, skipped: number): void => {
      const measure = skipped < 0 ? length : length ** (1 + powers[skipped]);
      for (let q = 0; q < points.length; q++) {
        const radius = 1 - from - length * points[q];
        let log = 0;
        let phase = angle;
        for (let k = 0; k < powers.length; k++) {
          if (k === skipped) continue;
          const x = 1 - radius * cosines[k];
          const y = -radius * sines[k];
          log += powers[k] * Math.log(x * x + y * y);
          phase += powers[k] * Math.atan2(y, x);
        }
        const term = measure * weights[q] * Math.exp(log / 2);
        real += term * Math.cos(phase);
        imaginary += term * Math.sin(phase);
      }
    };
    if (corner >= 0) addPanel(this.endRules[corner], 0, gap, corner);
    for (let from = gap; from < 1; from *= 3) addPanel(PANEL, from, Math.min(2 * from, 1 - from), -1);
    return [real, imaginary];
  }
}
