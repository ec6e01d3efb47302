import type { Cracks, Front } from '../../geometry/crack/types.js';
import { norm, inSpace } from '../../geometry/vectors.js';
import { type Grid, spacings } from '../../mesh/grid.js';

/** In cells. A node looks from this far towards the grid's middle, so one on a crack belongs to one side. */
const NUDGE = [1e-6, 0.618e-6, 0.271e-6];
/** In cells. A front this near a cell is in it. */
const MARGIN = 1e-5;

/** What the cracks do to a cell, or to any cell of a node. */
export interface CellCut {
  isCut: boolean;
  /** Those that pass through it, rising. */
  fronts: number[];
}

const UNCUT: CellCut = { isCut: false, fronts: [] };

/**
 * How the cracks meet a grid that is not periodic. It asks the geometry alone, so all subdomains agree.
 * Cells and nodes are named by their three steps from the lowest corner.
 */
export class CrackedCells {
  readonly step: number[];
  private readonly diagonal: number;
  /** The steps from a cell's lowest corner to each of its corners. */
  private readonly corners: number[][];
  private readonly known = new Map<string, CellCut>();

  constructor(
    private readonly grid: Grid,
    private readonly cracks: Cracks,
  ) {
    this.step = spacings(grid);
    this.diagonal = norm(inSpace(this.step));
    this.corners = Array.from({ length: 2 ** this.step.length }, (_, c) => [c & 1, (c >> 1) & 1, c >> 2]);
  }

  /** The place from which a node looks. */
  eyeOf(node: readonly number[]): number[] {
    return this.placeOf(
      node.map((steps, k) => steps + (2 * steps > this.grid.cells[k] ? -NUDGE[k] : NUDGE[k])),
    );
  }

  ofNode(node: readonly number[]): CellCut {
    if (!this.cracks.nearestFacet(this.placeOf(node), 1.01 * this.diagonal)) return UNCUT;
    const cuts = this.corners
      .map((corner) => node.map((steps, k) => steps - corner[k]))
      .filter((cell) => this.grid.cells.every((count, k) => cell[k] >= 0 && cell[k] < count))
      .map((cell) => this.ofCell(cell));
    return {
      isCut: cuts.some(({ isCut }) => isCut),
      fronts: [...new Set(cuts.flatMap(({ fronts }) => fronts))].sort((a, b) => a - b),
    };
  }

  ofCell(cell: readonly number[]): CellCut {
    const { cracks, corners, known } = this;
    let cut = known.get(cell.join());
    if (cut) return cut;
    const eyes = corners.map((corner) => this.eyeOf(cell.map((steps, k) => steps + corner[k])));
    const [low, high] = [-MARGIN, 1 + MARGIN].map((shift) =>
      this.placeOf(cell.map((steps) => steps + shift)),
    );
    const fronts = [...cracks.fronts.keys()].filter((f) =>
      meetsBox(cracks.fronts[f], low, high, cracks.dimension),
    );
    const isCut =
      fronts.length > 0 || eyes.some((eye, a) => eyes.some((other, b) => b < a && cracks.parts(eye, other)));
    known.set(cell.join(), (cut = { isCut, fronts }));
    return cut;
  }

  private placeOf(steps: readonly number[]): number[] {
    return inSpace(this.step.map((length, k) => (this.grid.origin?.[k] ?? 0) + steps[k] * length));
  }
}

/** Clips each side of a front to the box, axis by axis. */
function meetsBox({ stations, isClosed }: Front, low: number[], high: number[], dimension: number): boolean {
  return stations.some(({ at: from }, s) => {
    const { at: to } = stations.at(s + 1) ?? stations[isClosed ? 0 : s];
    let [first, last] = [0, 1];
    for (let k = 0; k < dimension; k++) {
      if (Math.max(from[k], to[k]) < low[k] || Math.min(from[k], to[k]) > high[k]) return false;
      if (from[k] === to[k]) continue;
      const shares = [low[k], high[k]].map((bound) => (bound - from[k]) / (to[k] - from[k]));
      first = Math.max(first, Math.min(...shares));
      last = Math.min(last, Math.max(...shares));
    }
    return first <= last;
  });
}
