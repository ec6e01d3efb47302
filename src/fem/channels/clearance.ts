import { arcAt } from '../../geometry/nurbs/bezier.js';
import { besideSegment, meetLine, relativeDistance } from '../../geometry/nurbs/crossings.js';
import { centreOf, doubleArea, segmentOf } from '../curved/plane.js';
import { type Band, type Edge } from './band.js';
import type { Span } from './network.js';

/** In edge lengths: the room that is sought, and the least that will do. */
const [WANTED, NEEDED] = [0.015, 5e-4];
/** Shares of the way to a neighbour or to a triangle's centre: moves that keep the part's shape, and those that change it a little. */
const [SLIDES, NUDGES] = [
  [0.04, 0.08],
  [0.0023, 0.0037],
];

const at = new Float64Array(4);

/**
 * Moves vertices a little, so that no channel passes through one, touches an edge or has a knot on one. The cut then
 * has no special cases and no thin slivers. A vertex on a boundary or between zones slides along it where it can.
 */
export function clearChannels(band: Band, edges: Iterable<Edge>, spans: readonly Span[]): void {
  const { points, isMovable, triangles } = band;
  const edgesAt = isMovable.map((): Edge[] => []);
  for (const edge of edges) for (const end of edge.ends) edgesAt[end].push(edge);
  const trianglesAt = isMovable.map((): number[][] => []);
  for (const { corners } of triangles) for (const corner of corners) trianglesAt[corner].push(corners);

  const roomAt = (vertex: number): number =>
    edgesAt[vertex].reduce((least, edge) => Math.min(least, roomAlong(points, edge, vertex, spans)), WANTED);

  const improve = (vertex: number, before: number, targets: number[][], shares: number[]): number => {
    const areas = (): number[] => trianglesAt[vertex].map(([a, b, c]) => doubleArea(points, a, b, c));
    const original = areas();
    const [x, y] = points.slice(2 * vertex, 2 * vertex + 2);
    let best = { room: before, place: [x, y] };
    for (const share of shares) {
      for (const [u, v] of targets) {
        if (best.room >= WANTED) break;
        const place = [x + share * (u - x), y + share * (v - y)];
        [points[2 * vertex], points[2 * vertex + 1]] = place;
        const room = areas().every((area, k) => area > original[k] / 2) ? roomAt(vertex) : 0;
        if (room > 1.1 * best.room + 1e-9) best = { room, place };
      }
    }
    [points[2 * vertex], points[2 * vertex + 1]] = best.place;
    return best.room;
  };

  let pending = [...isMovable.keys()].filter((vertex) => isMovable[vertex]);
  for (const isLast of [false, true]) {
    pending = pending.filter((vertex) => {
      let room = roomAt(vertex);
      if (room >= (isLast ? NEEDED : WANTED)) return false;
      const borders = edgesAt[vertex]
        .filter(({ isBorder }) => isBorder)
        .map((edge) => otherEnd(edge, vertex));
      const along = borders.map((other) => points.slice(2 * other, 2 * other + 2));
      const inward = trianglesAt[vertex].map((corners) => centreOf(points, corners));
      if (borders.length === 0) room = improve(vertex, room, inward, SLIDES);
      else if (isStraight(points, vertex, borders)) room = improve(vertex, room, along, SLIDES);
      if (isLast && room < NEEDED) improve(vertex, room, [...along, ...inward], NUDGES);
      return room < NEEDED;
    });
  }
}

const otherEnd = ({ ends }: Edge, vertex: number): number => ends[0] + ends[1] - vertex;

/** Whether a border passes through a vertex with no corner or branch. */
function isStraight(points: number[], vertex: number, [one, other, ...more]: number[]): boolean {
  const { along, left } = besideSegment(
    segmentOf(points, vertex, one),
    points[2 * other],
    points[2 * other + 1],
  );
  return more.length === 0 && Math.abs(left) < -0.3 * along;
}

/** The least distance of a crossing from one end of an edge, or of a knot or a turn from the edge. */
function roomAlong(points: number[], edge: Edge, vertex: number, spans: readonly Span[]): number {
  const segment = segmentOf(points, vertex, otherEnd(edge, vertex));
  let room = Infinity;
  for (const span of edge.spans) {
    const { arc, range, isFirst, isLast } = spans[span];
    const { crossings, turns } = meetLine(arc, segment, ...range);
    for (const { along } of crossings) room = Math.min(room, Math.abs(along));
    const knots = edge.isWall ? [] : [...(isFirst ? [0] : []), 1];
    if (edge.isWall && !isLast) knots.push(1);
    for (const t of [...knots, ...turns]) {
      arcAt(arc, t, at);
      // What lies near the other end is for that end to clear.
      if (besideSegment(segment, at[0], at[1]).along < 0.75)
        room = Math.min(room, relativeDistance(segment, at[0], at[1]));
    }
  }
  return room;
}
