import { arcAt, type Bezier, partOfArc } from './bezier.js';

/** Arcs end to end, under one parameter from 0 to 1, which is linear in the knots of their curve. */
export class Path {
  /** Where each arc starts, and then 1. */
  readonly breaks = [0];

  /** `spans` has the length of each arc in knots. */
  constructor(
    readonly arcs: readonly Bezier[],
    spans: readonly number[],
  ) {
    for (const span of spans) this.breaks.push(this.breaks[this.breaks.length - 1] + span);
    const total = this.breaks[spans.length];
    this.breaks = this.breaks.map((start) => start / total);
  }

  /** x, y, and their derivatives by the parameter. The outer arcs go on beyond the ends. */
  at(t: number, out: Float64Array = new Float64Array(4)): Float64Array {
    const { arcs, breaks } = this;
    let k = 0;
    while (k + 1 < arcs.length && t > breaks[k + 1]) k++;
    const span = breaks[k + 1] - breaks[k];
    arcAt(arcs[k], (t - breaks[k]) / span, out);
    out[2] /= span;
    out[3] /= span;
    return out;
  }

  /** With its ends moved to two places near them. */
  pinned([start, end]: readonly number[][]): Path {
    const arcs = this.arcs.map((arc) => arc.slice());
    const [first, last] = [arcs[0], arcs[arcs.length - 1].subarray(-3)];
    for (let axis = 0; axis < 2; axis++) {
      first[axis] = first[2] * start[axis];
      last[axis] = last[2] * end[axis];
    }
    return new Path(
      arcs,
      arcs.map((_, k) => this.breaks[k + 1] - this.breaks[k]),
    );
  }

  /** The stretch between two parameters, as inserting those knots would give it. Past 1 it goes round again. */
  part(from: number, to: number): Path {
    const arcs: Bezier[] = [];
    const spans: number[] = [];
    for (const lap of to > 1 ? [0, 1] : [0]) {
      this.arcs.forEach((arc, k) => {
        const [start, end] = [lap + this.breaks[k], lap + this.breaks[k + 1]];
        const [low, high] = [Math.max(from, start), Math.min(to, end)];
        if (high - low <= 1e-9 * (to - from)) return;
        arcs.push(partOfArc(arc, (low - start) / (end - start), (high - start) / (end - start)));
        spans.push(high - low);
      });
    }
    return new Path(arcs, spans);
  }
}
