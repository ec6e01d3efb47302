import { frontLength, stationAt } from '../../../geometry/crack/stations.js';
import type { Front, Station } from '../../../geometry/crack/types.js';
import { sum } from '../../../support/numbers.js';

/** The variance of a window, in the square of the spacing. */
const VARIANCE = 2 / 15;
/** By the distance in stations. It stops a zigzag, and its own variance undoes that of the windows. */
const FILTER = [5 / 8 + VARIANCE / 4, 1 / 4, -1 / 16 - VARIANCE / 8];
/** With fewer stations the filter would blur what is real. */
const FEWEST_FILTERED = 12;

/**
 * Evenly spaced stations of a front. Each has a smooth window that falls to 0 at its neighbours, and over which its K
 * is averaged. `locate` gives the two windows at a place.
 */
export class Windows {
  readonly stations: Station[];
  /** Infinity if there is one station. */
  readonly spacing: number;
  /** The integral of each window along the front, or 1 in the plane. */
  readonly lengths: number[];
  readonly open = new Int32Array(2);
  readonly values = Float64Array.of(1, 0);
  readonly slopes = new Float64Array(2);

  constructor(
    private readonly front: Front,
    count: number,
  ) {
    const length = frontLength(front);
    const spacing = (this.spacing = count > 1 ? length / (front.isClosed ? count : count - 1) : Infinity);
    this.stations = Array.from({ length: count }, (_, k) =>
      stationAt(front, count > 1 ? k * spacing : length / 2),
    );
    const isEnd = (k: number): boolean => !front.isClosed && (k === 0 || k === count - 1);
    this.lengths = this.stations.map((_, k) =>
      count === 1 ? length || 1 : isEnd(k) ? spacing / 2 : spacing,
    );
  }

  /** Returns how many windows are open there. */
  locate(along: number): number {
    const { open, values, slopes, spacing } = this;
    const count = this.stations.length;
    if (count === 1) return 1;
    open[0] = Math.min(Math.floor(along / spacing), count - (this.front.isClosed ? 1 : 2));
    open[1] = (open[0] + 1) % count;
    const t = along / spacing - open[0];
    values[1] = t * t * (3 - 2 * t);
    values[0] = 1 - values[1];
    slopes[1] = (6 * t * (1 - t)) / spacing;
    slopes[0] = -slopes[1];
    return 2;
  }

  /**
   * A station's value from the means over the windows. An uneven mesh moves K from one window to the next, and this
   * takes that out. Near an end, or a station that is not `alike`, the mean stays.
   */
  filtered(
    station: number,
    meanAt: (station: number) => number,
    alike: (station: number) => boolean,
  ): number {
    const count = this.stations.length;
    const near = [-2, -1, 0, 1, 2].map((step) =>
      this.front.isClosed ? (station + step + count) % count : station + step,
    );
    if (count < FEWEST_FILTERED || !near.every((k) => k >= 0 && k < count && alike(k)))
      return meanAt(station);
    return sum(near.map((k, place) => FILTER[Math.abs(place - 2)] * meanAt(k)));
  }
}

const MOST_STATIONS = 64;

/** About this far apart, with one at the middle of an open front and at each quarter of a closed one. */
export function stationCount(front: Front, spacing: number): number {
  const step = front.isClosed ? 4 : 2;
  const gaps = step * Math.max(Math.round(frontLength(front) / spacing / step), 1);
  return Math.min(gaps, MOST_STATIONS) + (front.isClosed ? 0 : 1);
}
