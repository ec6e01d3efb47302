import type { SimplexMesh } from '../simplex.js';

/** Corners with three coordinates each, counterclockwise. The two banks of a slit are two of its sides. */
export type Polygon = readonly (readonly number[])[];

/** In radians. A corner that turns by less is none. */
const STRAIGHT = 1e-7;

export const nextCorner = (polygon: Polygon, k: number): readonly number[] =>
  polygon[(k + 1) % polygon.length];

export function measurePolygon(polygon: Polygon): { area: number; centroid: number[] } {
  const [x0, y0] = polygon[0];
  let [twice, x, y] = [0, 0, 0];
  polygon.forEach((a, k) => {
    const b = nextCorner(polygon, k);
    const swept = (a[0] - x0) * (b[1] - y0) - (a[1] - y0) * (b[0] - x0);
    twice += swept;
    x += swept * (a[0] + b[0] - 2 * x0);
    y += swept * (a[1] + b[1] - 2 * y0);
  });
  return { area: twice / 2, centroid: [x0 + x / (3 * twice), y0 + y / (3 * twice), 0] };
}

/** To the left, at each corner. The end of a slit turns by −π. */
export function turnsOf(polygon: Polygon): number[] {
  return polygon.map(([x, y], k) => {
    const [before, after] = [nextCorner(polygon, k + polygon.length - 2), nextCorner(polygon, k)];
    const [ux, uy, vx, vy] = [x - before[0], y - before[1], after[0] - x, after[1] - y];
    const turn = Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
    return turn > Math.PI - STRAIGHT ? -Math.PI : turn;
  });
}

/** The part of a convex polygon where `side` times a coordinate's excess over `level` is not negative. */
export function clipPolygon(polygon: Polygon, axis: number, level: number, side: number): Polygon {
  return polygon.flatMap((a, k) => {
    const b = nextCorner(polygon, k);
    const [here, there] = [side * (a[axis] - level), side * (b[axis] - level)];
    const kept = here >= 0 ? [a] : [];
    return here * there < 0 ? [...kept, a.map((x, i) => x + ((b[i] - x) * here) / (here - there))] : kept;
  });
}

/** Round some triangles, without its straight corners. Nothing if they have a hole or fall apart. */
export function outlineOf(mesh: SimplexMesh, triangles: Iterable<number>): Polygon | undefined {
  const edges = [...triangles].flatMap((e) =>
    [0, 1, 2].map((k) => [mesh.elements[3 * e + k], mesh.elements[3 * e + ((k + 1) % 3)]] as const),
  );
  const outer = edges.filter(([a, b]) => !edges.some(([c, d]) => c === b && d === a));
  const next = new Map(outer);
  const loop: number[][] = [];
  for (let vertex = outer[0][0], after; (after = next.get(vertex)) !== undefined; vertex = after) {
    next.delete(vertex);
    loop.push([...mesh.points.subarray(3 * vertex, 3 * vertex + 3)]);
  }
  if (loop.length < outer.length) return undefined;
  const turns = turnsOf(loop);
  return loop.filter((_, k) => Math.abs(turns[k]) > STRAIGHT);
}
