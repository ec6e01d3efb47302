import { minus, norm, plus } from '../vectors.js';
import { shiftsNear } from './fronts.js';
import type { Sheet } from './sheet.js';
import type { Depth } from './types.js';

/** What a growing crack may run into. */
export class Surroundings {
  constructor(
    /** A crack that has grown takes the place of its former self. */
    readonly sheets: Sheet[],
    private readonly depth: Depth,
    private readonly period?: readonly number[],
  ) {}

  depthAt(point: number[]): number {
    return this.depth(Float64Array.from(point));
  }

  /** The share of a step after which it meets a crack or an image, or Infinity. It passes through the crack `own`. */
  crackAlong(from: number[], step: number[], own?: number): number {
    let first = Infinity;
    this.sheets.forEach((sheet, crack) => {
      for (const shift of shiftsNear(sheet, from, norm(step), this.period)) {
        const start = minus(from, shift);
        if (crack !== own || norm(shift) > 0)
          first = Math.min(first, sheet.crossing(start, plus(start, step)));
      }
    });
    return first;
  }
}
