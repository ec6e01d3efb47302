import { BodyIndex } from '../../geometry/bodies.js';
import { type Box, boxAround, boxesMeet, widened } from '../../geometry/box-tree.js';
import { crossingsOf } from '../../geometry/crack/curved-piece.js';
import { CrackFeatures, ON_CRACK } from '../../geometry/crack/features.js';
import type { Cracks } from '../../geometry/crack/types.js';
import { Corner } from '../../geometry/solid/facet-features.js';
import type { Feature } from '../../geometry/solid/feature.js';
import { inSpace, minus, norm, plus } from '../../geometry/vectors.js';
import { ON_SURFACE } from './vertices.js';

/** A feature of a crack that is moved by `shift` periods. */
export interface MovedFeature {
  feature: Feature;
  shift: number[];
}

/** The cracks of a body with their periodic images, and other singular points, as the cutter sees them. */
export class CrackSet {
  private readonly features: CrackFeatures[];
  private readonly images: BodyIndex;
  private readonly corners: { at: number[]; feature: Corner }[];
  /** For each distinct shift among the images, its move. */
  private readonly moves: number[][];
  private readonly junctions: Corner[];

  /** `period` has three lengths, with 0 for an axis that is not periodic. `spacing` is that of the finest cells, beside the `coarsest`. */
  constructor(
    readonly cracks: Cracks,
    private readonly period: readonly number[],
    readonly spacing: number,
    corners: readonly number[][] = [],
    coarsest = spacing,
  ) {
    this.features = cracks.cracks.map(
      (crack) => new CrackFeatures(crack, cracks.dimension, spacing, coarsest),
    );
    const region = Float64Array.from([
      ...period.map((side) => -side / 2),
      ...period.map((side) => 1.5 * side),
    ]);
    this.images = new BodyIndex(
      this.features.map(({ box }) => ({ boundaries: [], box })),
      period,
      widened(region, 4 * spacing),
    );
    this.corners = corners.map(inSpace).map((at) => ({ at, feature: new Corner(at, ON_SURFACE * spacing) }));
    const everywhere = boxAround(new Float64Array(3), Infinity);
    const shifts = new Map(this.images.near(everywhere).map(({ shift }) => [shift.join(), shift]));
    this.moves = [...shifts.values()].map((shift) => this.moveOf(shift));
    this.junctions = this.findJunctions();
  }

  /** By stage, and in an order that all boxes and periods share. */
  featuresNear(box: Box): MovedFeature[] {
    const found: MovedFeature[] = [];
    for (const { feature } of this.corners)
      if (boxesMeet(box, feature.box)) found.push({ feature, shift: [0, 0, 0] });
    for (const { body, shift } of this.images.near(box)) {
      const move = this.moveOf(shift);
      const seen = box.map((bound, k) => bound - move[k % 3]);
      for (const feature of this.features[body].near(seen)) found.push({ feature, shift });
      for (const feature of this.junctions) if (feature.touches(seen)) found.push({ feature, shift });
    }
    return found.sort((a, b) => a.feature.stage - b.feature.stage);
  }

  /** How far a point on a crack or a corner misses it; Infinity for any other. */
  gapTo(point: Float64Array): number {
    if (this.isCorner(point)) return 0;
    return Math.min(...this.viewsOf(point).map(({ crack, seen }) => crack.gapTo(seen)));
  }

  /** A corner counts too. */
  isOnBorder(point: Float64Array): boolean {
    return this.isCorner(point) || this.viewsOf(point).some(({ crack, seen }) => crack.isOnBorder(seen));
  }

  /** To the nearest front or corner. */
  distanceToSingularities(point: ArrayLike<number>): number {
    let least = Infinity;
    for (const { at } of this.corners) least = Math.min(least, norm(minus(point, at)));
    for (const move of this.moves) least = Math.min(least, this.cracks.distanceToFronts(minus(point, move)));
    return least;
  }

  /** To the nearest crack, or to the given one; Infinity beyond the reach. */
  distanceToCracks(point: ArrayLike<number>, reach = Infinity, crack?: number): number {
    let least = Infinity;
    for (const move of this.moves) {
      const nearest = this.cracks.nearestFacet(minus(point, move), Math.min(reach, least), crack);
      if (nearest) least = Math.min(least, nearest.distance);
    }
    return least;
  }

  /** Where two curves cross, the vertex must lie on both, and not on a chord of the first. */
  private findJunctions(): Corner[] {
    const runs = this.features.flatMap((own) => own.runs);
    const places = runs.flatMap((run) =>
      runs.flatMap((other) =>
        this.moves.flatMap((move) =>
          other === run && norm(move) === 0 ? [] : crossingsOf(run, other, move),
        ),
      ),
    );
    return places.map((at) => new Corner(at, (ON_CRACK * this.spacing) / 2));
  }

  private isCorner(point: Float64Array): boolean {
    return this.corners.some(({ at }) => norm(minus(point, at)) <= ON_SURFACE * this.spacing);
  }

  private moveOf(shift: readonly number[]): number[] {
    return shift.map((periods, axis) => periods * this.period[axis]);
  }

  private viewsOf(point: Float64Array): { crack: CrackFeatures; seen: Float64Array }[] {
    return this.images.near(boxAround(point, 0)).map(({ body, shift }) => ({
      crack: this.features[body],
      seen: Float64Array.from(plus(point, this.moveOf(shift), -1)),
    }));
  }
}
