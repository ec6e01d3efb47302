import { edgesOf, facetOf } from '../solid/edges.js';
import { cross, dot, inSpace, minus, norm, plus, pointAt, times, unit } from '../vectors.js';
import type { Sheet } from './sheet.js';
import { CORNER_TURN, framed } from './stations.js';
import type { Front } from './types.js';

export type Corner = Front['stations'][number];

/** The ends of a crack in the plane, each with its segment. */
export function tipsOf({ crack: { points, facets, curve } }: Sheet): { tip: Corner; facet: number }[] {
  const uses = new Uint8Array(points.length / 3);
  for (const point of facets) uses[point]++;
  return [...facets].flatMap((point, k) => {
    if (uses[point] > 1) return [];
    const at = pointAt(points, point);
    const controls = (k % 2 === 0 ? curve?.points.slice(0, 2) : curve?.points.slice(-2).reverse()) ?? [];
    const [end, before] = controls.map(inSpace);
    const endsCurve = controls.length > 0 && norm(minus(end, at)) === 0;
    const ahead = unit(minus(at, endsCurve ? before : pointAt(points, facets[k ^ 1])));
    const tangent = [0, 0, 1];
    return [{ tip: { at, ahead, normal: cross(tangent, ahead), tangent, along: 0, point }, facet: k >> 1 }];
  });
}

/** A side that is so many times longer than its neighbour is taken to be straight. */
const STRAIGHT_RATIO = 3;

/** The weight of the second of two sides in the tangent between them, which is that of a circle through their ends. */
function shareOfNext(last: number, next: number): number {
  const isUneven = Math.max(last / next, next / last) > STRAIGHT_RATIO;
  return (isUneven ? next : last) / (last + next);
}

/** The closed borders of a crack in space. They run clockwise seen from above, as a front's tangent does. */
export function loopsOf({ crack: { points, facets }, normals }: Sheet): Corner[][] {
  const { ofSide, sides } = edgesOf(facets);
  const leaving = new Map<number, { to: number; facet: number }>();
  facets.forEach((to, side) => {
    if (sides.start[ofSide[side] + 1] - sides.start[ofSide[side]] > 1) return;
    leaving.set(facets[side % 3 === 2 ? side - 2 : side + 1], { to, facet: facetOf(side) });
  });
  const loops: Corner[][] = [];
  for (const first of leaving.keys()) {
    const steps: { point: number; direction: number[]; length: number; normal: number[] }[] = [];
    for (let point = first, side; (side = leaving.get(point)); point = side.to) {
      leaving.delete(point);
      const step = minus(pointAt(points, side.to), pointAt(points, point));
      steps.push({ point, direction: unit(step), length: norm(step), normal: pointAt(normals, side.facet) });
    }
    let along = 0;
    loops.push(
      steps.map((next, k) => {
        const last = steps[(k || steps.length) - 1];
        const isCorner = dot(last.direction, next.direction) < Math.cos(CORNER_TURN);
        const share = isCorner ? 0.5 : shareOfNext(last.length, next.length);
        const tangent = unit(plus(times(1 - share, last.direction), next.direction, share));
        const normal = plus(times(1 - share, last.normal), next.normal, share);
        const station = framed(pointAt(points, next.point), tangent, normal, along);
        along += next.length;
        return { ...station, point: next.point };
      }),
    );
  }
  return loops;
}
