import type { Path } from '../../../geometry/nurbs/path.js';
import { gaussLegendre } from '../../quadrature.js';

/** Gauss's points along each arc of a curved side, and across it. */
const ALONG = gaussLegendre(6);
const ACROSS = gaussLegendre(2);
/** Rounding may take a point of a side this far out of the triangle. */
const SLACK = 1e-9;

const onBase = new Float64Array(4);

/**
 * The triangle x = apex + r (c(t) − apex) over a base c, with r and t from 0 to 1. Its functions are r (1 − t) and r t
 * for the ends of the base, and 1 − r for the apex. On a straight base they are the linear ones.
 */
export class CurvedTriangle {
  readonly values = new Float64Array(3);
  /** At [2 * corner + axis]. */
  readonly gradients = new Float64Array(6);
  /** From the apex to the start of the base, and to its end. */
  readonly legs: readonly [number, number, number, number];

  /** The corners are the start of the base, its end and the apex, in either sense. */
  constructor(
    readonly corners: readonly number[][],
    readonly base?: Path,
  ) {
    const [start, end, [x, y]] = corners;
    this.legs = [start[0] - x, start[1] - y, end[0] - x, end[1] - y];
  }

  /** Sets the `values` and `gradients`, by inverting the map. Beside the straight sides they go on linearly. */
  at(position: ArrayLike<number>): this {
    const { legs, values, gradients } = this;
    const x = position[0] - this.corners[2][0];
    const y = position[1] - this.corners[2][1];
    const area = legs[0] * legs[3] - legs[1] * legs[2];
    const first = (x * legs[3] - y * legs[2]) / area;
    const second = (y * legs[0] - x * legs[1]) / area;
    if (!this.base || first < -SLACK || second < -SLACK) {
      values[0] = first;
      values[1] = second;
      gradients[0] = legs[3] / area;
      gradients[1] = -legs[2] / area;
      gradients[2] = -legs[1] / area;
      gradients[3] = legs[0] / area;
    } else {
      const t = first + second > SLACK ? this.aimedAt(x, y, second / (first + second), area) : 0.5;
      const [rayX, rayY, dx, dy] = this.rayTo(t);
      const r = (x * rayX + y * rayY) / (rayX * rayX + rayY * rayY);
      const jacobian = dx * rayY - dy * rayX;
      values[0] = r * (1 - t);
      values[1] = r * t;
      // ∇r = (−dy, dx) / J, and r ∇t = (rayY, −rayX) / J.
      gradients[0] = (-(1 - t) * dy - rayY) / jacobian;
      gradients[1] = ((1 - t) * dx + rayX) / jacobian;
      gradients[2] = (-t * dy + rayY) / jacobian;
      gradients[3] = (t * dx - rayX) / jacobian;
    }
    values[2] = 1 - values[0] - values[1];
    gradients[4] = -gradients[0] - gradients[2];
    gradients[5] = -gradients[1] - gradients[3];
    return this;
  }

  /** Negative outside. */
  depthOf(position: ArrayLike<number>): number {
    const { values } = this.at(position);
    return Math.min(values[0], values[1], values[2]);
  }

  /** Visits the points of its rule. */
  integrate(visit: (position: number[], area: number) => void): void {
    const [x, y] = this.corners[2];
    const breaks = this.base?.breaks ?? [0, 1];
    const along = this.base ? ALONG : ACROSS;
    for (let k = 0; k + 1 < breaks.length; k++) {
      const span = breaks[k + 1] - breaks[k];
      along.points.forEach((share, i) => {
        const [rayX, rayY, dx, dy] = this.rayTo(breaks[k] + share * span);
        const strip = along.weights[i] * span * Math.abs(dx * rayY - dy * rayX);
        ACROSS.points.forEach((r, j) =>
          visit([x + r * rayX, y + r * rayY, 0], strip * r * ACROSS.weights[j]),
        );
      });
    }
  }

  /** From the apex to c(t), and then c′(t). */
  private rayTo(t: number): Float64Array {
    const { base, legs } = this;
    if (base) base.at(t, onBase);
    for (let axis = 0; axis < 2; axis++) {
      if (base) onBase[axis] -= this.corners[2][axis];
      else {
        onBase[2 + axis] = legs[2 + axis] - legs[axis];
        onBase[axis] = legs[axis] + t * onBase[2 + axis];
      }
    }
    return onBase;
  }

  /** The t of the ray along (x, y), by Newton's method within a bracket. `sense` has the sign of the legs' turn. */
  private aimedAt(x: number, y: number, guess: number, sense: number): number {
    let [low, high] = [0, 1];
    let t = Math.max(0, Math.min(guess, 1));
    for (let iteration = 0, step = 1; iteration < 50 && Math.abs(step) > 1e-13; iteration++) {
      const ray = this.rayTo(t);
      const miss = ray[0] * y - ray[1] * x;
      if (miss * sense > 0) low = t;
      else high = t;
      const next = t - miss / (ray[2] * y - ray[3] * x);
      step = (next >= low && next <= high ? next : (low + high) / 2) - t;
      t += step;
    }
    return t;
  }
}

/** The one that holds a point best. */
export const deepest = <Item>(items: readonly Item[], depthOf: (item: Item) => number): Item =>
  items.reduce((best, item) => (depthOf(item) > depthOf(best) ? item : best));
