import { type Box, BoxTree, widened } from '../box-tree.js';
import type { NurbsCurve } from '../nurbs/curve.js';
import { meetInCorner, polygonOf, type Run, runsOf } from '../nurbs/run.js';
import { Corner } from './facet-features.js';
import { type Feature, ON, type Resolution, STAGE, type Surface } from './feature.js';
import { LevelFeature } from './level-surface.js';
import { turn } from './polygon.js';

/** Splits the edges that a run crosses an odd number of times, at a point of the true curve. */
export class RunFeature extends LevelFeature {
  constructor(
    readonly run: Run,
    tolerance: number,
  ) {
    super(
      run,
      run.isStraight ? STAGE.flat : STAGE.curved,
      tolerance,
      (point) => run.nearest(point, tolerance).distance < Infinity,
      (box) => run.touches(box),
    );
  }

  override code(point: Float64Array): number {
    return this.admits(point) ? ON : 0;
  }

  override meet([x, y]: Float64Array, [step]: Float64Array[]): number[] | undefined {
    const found = this.run.crossings([x, y, x + step[0], y + step[1]], this.tolerance);
    return found.length % 2 === 1 ? [found[found.length >> 1]] : undefined;
  }
}

/**
 * NURBS curves in the plane, end to end. The ends of their runs are cut exactly, and between those each element gets
 * one chord. An open one has no inside.
 */
export class CurveSurface implements Surface {
  readonly box: Box;
  private readonly runs: Run[];
  private readonly tree: BoxTree;
  /** 1 if the inside is to the left, and −1 if to the right. */
  private readonly sense: number;
  /** At the start of each run: 1 at a convex corner, −1 at a reentrant one, and 0 where there is none. */
  private readonly convexity: number[];
  private features?: { tolerance: number; ofRuns: Feature[][] };

  constructor(
    curves: readonly NurbsCurve[],
    private readonly isOpen = false,
  ) {
    const runs = (this.runs = curves.flatMap(runsOf));
    this.tree = new BoxTree(runs.map(({ box }) => box));
    this.box = this.tree.box;
    const polygon = polygonOf(runs);
    const corner = (k: number): number[] => polygon[(k + polygon.length) % polygon.length];
    this.sense = Math.sign(
      polygon.reduce((area, point, k) => area + turn(corner(0), point, corner(k + 1)), 0),
    );
    this.convexity = runs.map((run, k) => {
      const before = runs[(k + runs.length - 1) % runs.length];
      if (!meetInCorner(before, run)) return 0;
      // Points just beside the corner tell a cusp's kind too.
      const [a, b, c] = [before.path.at(1 - 1e-5), run.path.at(0), run.path.at(1e-5)].map(([x, y]) => [x, y]);
      return this.sense * Math.sign(turn(a, b, c));
    });
  }

  distance(point: Float64Array): number {
    const { runs, convexity } = this;
    const { item, distance } = this.tree.nearest(point, (k) => runs[k].nearest(point).distance);
    if (this.isOpen) return distance;
    const { t } = runs[item].nearest(point);
    const corner = t === 0 || t === 1 ? convexity[(item + t) % runs.length] : 0;
    return distance * (corner || this.sense * Math.sign(runs[item].value(point)));
  }

  contains(point: Float64Array): boolean {
    return !this.isOpen && this.distance(point) < 0;
  }

  side(point: Float64Array, { tolerance }: Resolution): number {
    const distance = this.distance(point);
    return Math.abs(distance) > tolerance ? Math.sign(distance) : 0;
  }

  crosses(box: Box): boolean {
    return this.tree.some(box, (k) => this.runs[k].touches(box));
  }

  featuresNear(box: Box, { tolerance }: Resolution): Feature[] {
    if (this.features?.tolerance !== tolerance)
      this.features = { tolerance, ofRuns: this.runs.map((_, k) => this.featuresOf(k, tolerance)) };
    const { ofRuns } = this.features;
    return this.tree
      .meeting(widened(box, tolerance))
      .flatMap((k) => ofRuns[k].filter((feature) => feature.touches(box)));
  }

  private featuresOf(k: number, tolerance: number): Feature[] {
    const { runs, isOpen, convexity } = this;
    const isSmoothLoop = !isOpen && runs.length === 1 && convexity[0] === 0;
    const ends = isSmoothLoop ? [] : isOpen && k + 1 === runs.length ? [0, 1] : [0];
    const corners = ends.map((t) => new Corner([...runs[k].path.at(t).subarray(0, 2), 0], tolerance));
    return [...corners, new RunFeature(runs[k], tolerance)];
  }
}
