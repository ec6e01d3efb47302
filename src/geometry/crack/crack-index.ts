import { boxesOf, BoxTree } from '../box-tree.js';
import { distanceToSegment, dot, type Vector } from '../vectors.js';
import { Sheet } from './sheet.js';
import { stationBetween } from './stations.js';
import type { Crack, Cracks, Front, Station, TipPlace } from './types.js';

/** The sides of a front. A tip is one side of no length. */
interface Line {
  points: Float64Array;
  /** Two positions among the stations for each side. */
  sides: Int32Array;
  tree: BoxTree;
  /** 1 if the stations' normals point to the upper face, or else −1. */
  upwards: number;
}

export class CrackIndex implements Cracks {
  private readonly sheets: Sheet[];
  private readonly sheetTree: BoxTree;
  private readonly lines: Line[];
  private readonly lineTree: BoxTree;
  private readonly point = new Float64Array(3);
  private readonly span = new Float64Array(6);
  /** An element asks for the side of one inner point many times. */
  private readonly known = { point: new Float64Array(3), crack: -1, side: 0 };

  constructor(
    readonly dimension: number,
    readonly cracks: readonly Crack[],
    readonly fronts: readonly Front[],
  ) {
    this.sheets = cracks.map((crack) => new Sheet(crack, dimension));
    this.sheetTree = new BoxTree(this.sheets.map(({ tree }) => tree.box));
    this.lines = fronts.map(({ crack, stations, isClosed }) => {
      const points = Float64Array.from(stations.flatMap(({ at }) => at));
      const count = isClosed ? stations.length : Math.max(stations.length - 1, 1);
      const sides = Int32Array.from({ length: 2 * count }, (_, k) => ((k + 1) >> 1) % stations.length);
      const startsSegment = dimension === 2 && cracks[crack].facets.indexOf(stations[0].point) % 2 === 0;
      return { points, sides, tree: new BoxTree(boxesOf(points, sides, 2)), upwards: startsSegment ? -1 : 1 };
    });
    this.lineTree = new BoxTree(this.lines.map(({ tree }) => tree.box));
  }

  nearestFacet(place: Vector, reach = Infinity, only?: number): ReturnType<Cracks['nearestFacet']> {
    const point = this.taken(place);
    let best: ReturnType<Cracks['nearestFacet']>;
    const measure = (crack: number): number => {
      const sheet = this.sheets[crack];
      const facet = sheet.nearest(point, best?.distance ?? reach);
      if (facet < 0) return Infinity;
      const distance = sheet.distanceTo(facet, point);
      if (!best || distance < best.distance)
        best = { crack, facet, distance, side: sheet.heightOver(facet, point) < 0 ? -1 : 1 };
      return distance;
    };
    if (only === undefined) this.sheetTree.nearest(point, measure, reach);
    else measure(only);
    return best;
  }

  distanceToFronts(place: Vector): number {
    return this.nearestFront(this.taken(place)).distance;
  }

  tipPlace(place: Vector, inside: Vector, given?: number): TipPlace | undefined {
    const point = this.taken(place);
    const front = given ?? (this.lines.length === 1 ? 0 : this.nearestFront(point).item);
    if (front < 0) return undefined;
    const { station, isBeyond } = this.footOn(front, point);
    for (let k = 0; k < 3; k++) point[k] -= station.at[k];
    const above = dot(point, station.normal);
    let ahead = dot(point, station.ahead);
    // The distance from the polyline is continuous where its nearest side changes, and the frame is not.
    if (this.dimension === 3 && !isBeyond)
      ahead = Math.sign(ahead) * Math.hypot(ahead, dot(point, station.tangent));
    const angle = Math.atan2(above, ahead);
    const turns = Math.round((this.angleOf(inside, station, front) - angle) / (2 * Math.PI));
    const radius = Math.sqrt(ahead * ahead + above * above);
    return { front, station, radius, angle: angle + 2 * Math.PI * turns };
  }

  parts(one: Vector, other: Vector): boolean {
    const { span } = this;
    for (let k = 0; k < this.dimension; k++) {
      span[k] = Math.min(one[k], other[k]);
      span[k + 3] = Math.max(one[k], other[k]);
    }
    return this.sheetTree.some(span, (crack) => this.sheets[crack].crossing(one, other) < Infinity);
  }

  /** A copy with three coordinates, which the next call overwrites. */
  private taken(place: Vector): Float64Array {
    const { point } = this;
    point[0] = place[0];
    point[1] = place[1];
    point[2] = this.dimension === 3 ? place[2] : 0;
    return point;
  }

  private nearestSide(front: number, point: Float64Array): { item: number; distance: number } {
    const { points, sides, tree } = this.lines[front];
    return tree.nearest(point, (k) => distanceToSegment(point, points, sides[2 * k], sides[2 * k + 1]));
  }

  private nearestFront(point: Float64Array): { item: number; distance: number } {
    return this.lineTree.nearest(point, (front) => this.nearestSide(front, point).distance);
  }

  /** The nearest place on a front, and whether the point lies past one of its ends. */
  private footOn(front: number, point: Float64Array): { station: Station; isBeyond: boolean } {
    const { stations, isClosed } = this.fronts[front];
    if (stations.length === 1) return { station: stations[0], isBeyond: false };
    const side = this.nearestSide(front, point).item;
    const one = stations[side];
    const other = stations[(side + 1) % stations.length];
    let projection = 0;
    let square = 0;
    for (let k = 0; k < 3; k++) {
      projection += (point[k] - one.at[k]) * (other.at[k] - one.at[k]);
      square += (other.at[k] - one.at[k]) ** 2;
    }
    const share = projection / square;
    if (share > 0 && share < 1) return { station: stationBetween(one, other, share), isBeyond: false };
    const station = share <= 0 ? one : other;
    const isEnd = station === stations[0] || station === stations[stations.length - 1];
    return { station, isBeyond: isEnd && !isClosed };
  }

  /** The angle of a point that lies on no face. Behind the front, the nearest facet tells which way round it is. */
  private angleOf(place: Vector, { at, ahead, normal }: Station, front: number): number {
    const point = this.taken(place);
    const angle = Math.atan2(dot(point, normal) - dot(at, normal), dot(point, ahead) - dot(at, ahead));
    if (Math.abs(angle) <= Math.PI / 2) return angle;
    const { known } = this;
    const { crack } = this.fronts[front];
    const last = known.point;
    if (known.crack !== crack || last[0] !== point[0] || last[1] !== point[1] || last[2] !== point[2]) {
      const sheet = this.sheets[crack];
      last.set(point);
      known.crack = crack;
      known.side = sheet.heightOver(sheet.nearest(point), point) < 0 ? -1 : 1;
    }
    const side = known.side * this.lines[front].upwards;
    return side * angle > 0 ? angle : angle + 2 * Math.PI * side;
  }
}
