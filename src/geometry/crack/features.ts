import { listAt, transposeLists } from '../../linalg/sparse/block-matrix.js';
import { range } from '../../support/numbers.js';
import { type Box, boxesMeet, boxesOf, BoxTree, emptyBox, includePoint, widened } from '../box-tree.js';
import { HalfSpace, type LevelSet } from '../level-set.js';
import { type Run, runsOf } from '../nurbs/run.js';
import { edgesOf, facetOf } from '../solid/edges.js';
import { Corner, Crease, GRAZE } from '../solid/facet-features.js';
import { Facets } from '../solid/facets.js';
import { type Feature, ON, sideBits, STAGE } from '../solid/feature.js';
import { flatFaces, flatnessOf, PlaneFit } from '../solid/outline.js';
import { distanceToSegment, dot, plus, pointAt, times } from '../vectors.js';
import { tipsOf } from './border.js';
import { cornersOf, CurvedPiece, isSampledBy, suitsChords } from './curved-piece.js';
import { Sheet } from './sheet.js';
import type { Crack } from './types.js';

/** In the finest spacing: a vertex this near a crack lies on it. Thinner slivers than that would spoil the solution. */
export const ON_CRACK = 1e-5;
/** In tolerances. A vertex on a corner is then on its creases, and one on a crease is on its flat pieces. */
const SLACK = { corner: 0.5, crease: 1, flat: 1.25, rim: 2.5, whole: 4 };

/** A segment, or facets in one plane. It splits the edges that cross it, once its rim is made of edges. */
export class FlatPiece implements Feature {
  readonly stage = STAGE.flat;
  readonly sizes = [2];
  readonly box: Box;
  /** It holds what is no farther from it. */
  readonly margin: number;
  private readonly plane: HalfSpace;

  constructor(
    private readonly sheet: Sheet,
    private readonly facets: Set<number>,
    private readonly fit: { normal: number[]; offset: number },
    private readonly tolerance: number,
  ) {
    const { dimension, crack } = sheet;
    const box = emptyBox();
    for (const facet of facets) {
      for (const point of crack.facets.subarray(dimension * facet, dimension * (facet + 1)))
        includePoint(box, crack.points[3 * point], crack.points[3 * point + 1], crack.points[3 * point + 2]);
    }
    this.margin = SLACK.rim * tolerance;
    this.box = widened(box, this.margin);
    this.plane = new HalfSpace(fit.normal, fit.offset);
  }

  holds(point: Float64Array): boolean {
    const { sheet, facets } = this;
    const distanceTo = (facet: number): number =>
      facets.has(facet) ? sheet.distanceTo(facet, point) : Infinity;
    return sheet.tree.nearest(point, distanceTo, this.margin).item >= 0;
  }

  /** On any piece of its crack. */
  isOnCrack(point: Float64Array): boolean {
    return this.sheet.nearest(point, SLACK.whole * this.tolerance) >= 0;
  }

  touches(box: Box): boolean {
    return boxesMeet(box, this.box) && this.sheet.tree.some(box, (facet) => this.facets.has(facet));
  }

  anchors(point: Float64Array, reach: number): LevelSet[] {
    const height = this.plane.value(point);
    const isNear =
      Math.abs(height) < reach && this.holds(Float64Array.from(plus(point, this.fit.normal, -height)));
    return isNear ? [this.plane] : [];
  }

  code(point: Float64Array): number {
    const { box } = this;
    let bits = sideBits(this.plane.value(point), SLACK.flat * this.tolerance);
    if (bits === 0) return ON;
    for (let k = 0; k < 3; k++) bits |= (point[k] > box[k + 3] ? 4 : point[k] < box[k] ? 8 : 0) << (2 * k);
    return bits;
  }

  meet(origin: Float64Array, [step]: Float64Array[]): number[] | undefined {
    const t = -this.plane.value(origin) / dot(this.fit.normal, step);
    return this.holds(origin.map((x, axis) => x + t * step[axis])) ? [t] : undefined;
  }
}

/** All that a mesh must hold of a crack: every point and fold of its outline, and its flat pieces. */
export class CrackFeatures {
  readonly box: Box;
  /** A vertex on the crack is no farther from it. */
  readonly margin: number;
  /** The parts of its curve that are cut by chords. */
  readonly runs: Run[];
  private readonly sheet: Sheet;
  private readonly list: Feature[];
  private readonly tree: BoxTree;
  /** Pairs of points. A tip stands twice. */
  private readonly border: number[];
  private readonly borderTree: BoxTree;

  /** `spacing` is that of the finest cells, beside the `coarsest`. */
  constructor(crack: Crack, dimension: number, spacing: number, coarsest: number) {
    const { points } = crack;
    const sheet = (this.sheet = new Sheet(crack, dimension));
    this.runs = crack.curve ? runsOf(crack.curve).filter((run) => suitsChords(run, coarsest)) : [];
    const { corners, creases, pieces, border, roughness } =
      dimension === 2 ? outlineInPlane(sheet, this.runs, spacing) : outlineInSpace(crack, spacing);
    const tolerance = Math.max(ON_CRACK * spacing, (2 * roughness) / GRAZE);
    const list = [
      ...corners.map((point) => new Corner(point, SLACK.corner * tolerance)),
      ...creases.map((ends) => new Crease(points, ends, SLACK.crease * tolerance)),
      ...pieces.map(({ facets, plane }) => new FlatPiece(sheet, new Set(facets), plane, tolerance)),
      ...this.runs.map((run) => new CurvedPiece(run, SLACK.flat * tolerance)),
    ];
    this.list = list;
    this.tree = new BoxTree(list.map(({ box }) => box));
    this.margin = SLACK.whole * tolerance;
    this.box = widened(this.runs.length > 0 ? this.tree.box : sheet.tree.box, this.margin);
    this.border = border;
    this.borderTree = new BoxTree(boxesOf(points, border, 2));
  }

  /** In an order that does not depend on the box. */
  near(box: Box): Feature[] {
    const wide = widened(box, this.margin);
    return this.tree
      .meeting(wide)
      .map((k) => this.list[k])
      .filter((feature) => feature.touches(wide));
  }

  /** Infinity beyond the margin. */
  gapTo(point: Float64Array): number {
    const { sheet, margin } = this;
    const isOnCurve = this.runs.some((run) => run.nearest(point, margin).distance < Infinity);
    const distanceTo = (facet: number): number => sheet.distanceTo(facet, point);
    const { item, distance } = sheet.tree.nearest(point, distanceTo, isOnCurve ? Infinity : margin);
    return item < 0 ? Infinity : distance;
  }

  isOnBorder(point: Float64Array): boolean {
    const { border, sheet } = this;
    const distanceTo = (k: number): number =>
      distanceToSegment(point, sheet.crack.points, border[2 * k], border[2 * k + 1]);
    return this.borderTree.nearest(point, distanceTo, this.margin).item >= 0;
  }
}

interface Outline {
  corners: number[][];
  creases: number[][];
  pieces: { facets: Iterable<number>; plane: { normal: number[]; offset: number } }[];
  border: number[];
  /** The most by which a piece is not flat. */
  roughness: number;
}

/** The segments that sample one of the curved `runs` give way to it. */
function outlineInPlane(sheet: Sheet, runs: readonly Run[], spacing: number): Outline {
  const { points, facets } = sheet.crack;
  const endsOf = (facet: number): number[] => [facets[2 * facet], facets[2 * facet + 1]];
  const straight = [...range(sheet.count)].filter(
    (facet) =>
      !runs.some((run) =>
        isSampledBy(
          run,
          endsOf(facet).map((point) => pointAt(points, point)),
        ),
      ),
  );
  const pieces = straight.map((facet) => {
    const normal = pointAt(sheet.normals, facet);
    return { facets: [facet], plane: { normal, offset: dot(normal, pointAt(points, facets[2 * facet])) } };
  });
  return {
    corners: [
      ...[...new Set(straight.flatMap(endsOf))].map((point) => pointAt(points, point)),
      ...runs.flatMap((run) => cornersOf(run, spacing)),
    ],
    creases: [],
    pieces,
    border: tipsOf(sheet).flatMap(({ tip }) => [tip.point, tip.point]),
    roughness: 0,
  };
}

function outlineInSpace({ points, facets: triangles }: Crack, spacing: number): Outline {
  const facets = new Facets({ points, triangles });
  const edges = edgesOf(triangles);
  const faceOf = flatFaces(facets, edges, flatnessOf(facets, spacing));
  const [creases, border]: [number[][], number[]] = [[], []];
  for (let edge = 0; edge < edges.count; edge++) {
    const faces = listAt(edges.sides, edge).map((side) => faceOf[facetOf(side)]);
    const ends = [edges.ends[2 * edge], edges.ends[2 * edge + 1]];
    if (faces.length !== 2 || faces[0] !== faces[1]) creases.push(ends);
    if (faces.length === 1) border.push(...ends);
  }
  const corners = [...new Set(creases.flat())].map((point) => pointAt(points, point));
  // A lone triangle may fit into one element, and needs a vertex inside to open.
  if (facets.count === 1)
    corners.push(
      times(
        1 / 3,
        facets.corners(0).reduce((a, b) => plus(a, b)),
      ),
    );

  const count = faceOf.reduce((most, face) => Math.max(most, face + 1), 0);
  const members = transposeLists({ start: range(facets.count + 1), items: faceOf }, count);
  let roughness = 0;
  const pieces = [...range(count)].flatMap((face) => {
    const own = listAt(members, face);
    const fit = new PlaneFit(facets);
    for (const facet of own) fit.add(facet);
    for (const facet of own) roughness = Math.max(roughness, fit.deviation(facet));
    return own.some((facet) => facets.areas[facet] > 0) ? { facets: own, plane: fit.plane } : [];
  });
  return { corners, creases, pieces, border, roughness };
}
