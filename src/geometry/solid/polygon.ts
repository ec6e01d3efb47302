import { range } from '../../support/numbers.js';
import { boxesOf, BoxTree } from '../box-tree.js';
import { inSpace } from '../vectors.js';
import type { Triangles } from './facets.js';

export type Polygon = readonly (readonly number[])[];

/** A turned polygon is faceted this finely, which misses its radius by 5 parts in a million. */
const TURN_STEPS = 1024;

/** Twice the area of a triangle, positive if it runs anticlockwise. */
export const turn = (a: readonly number[], b: readonly number[], c: readonly number[]): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Three corners a triangle, by clipping ears off a polygon that does not cross itself. */
export function triangulate(polygon: Polygon): number[] {
  const area = polygon.reduce(
    (total, point, k) => total + turn(polygon[0], point, polygon[(k + 1) % polygon.length]),
    0,
  );
  const left = [...range(polygon.length)];
  if (area < 0) left.reverse();
  const triangles: number[] = [];
  for (let at = 0, misses = 0; left.length > 2; at = (at + 1) % left.length) {
    const ear = [left.at(at - 1) ?? 0, left[at], left[(at + 1) % left.length]];
    const [a, b, c] = ear.map((corner) => polygon[corner]);
    const holds = (k: number): boolean =>
      turn(a, b, polygon[k]) >= 0 &&
      turn(b, c, polygon[k]) >= 0 &&
      turn(c, a, polygon[k]) >= 0 &&
      !ear.includes(k);
    // Once no ear is left, the remaining corners are in line.
    if (misses++ < left.length && (turn(a, b, c) <= 0 || left.some(holds))) continue;
    triangles.push(...ear);
    left.splice(at, 1);
    misses = 0;
  }
  return triangles;
}

/** Walls from z = from to z = to, over pairs of positions in a list of points. */
export function walls(
  points: Polygon,
  pairs: readonly (readonly number[])[],
  from: number,
  to: number,
): Triangles {
  return {
    points: Float64Array.from(points.flatMap(([x, y]) => [x, y, from, x, y, to])),
    triangles: Int32Array.from(
      pairs.flatMap(([a, b]) => [2 * a, 2 * b, 2 * b + 1, 2 * a, 2 * b + 1, 2 * a + 1]),
    ),
  };
}

export const sidesOf = (polygon: Polygon): number[][] => polygon.map((_, k) => [k, (k + 1) % polygon.length]);

/** Lines in the plane as tall walls through it, so that one cutter serves two dimensions and three. */
export function upright(points: Polygon, pairs: readonly (readonly number[])[]): Triangles {
  const height = points.reduce(
    (most, [x, y]) => Math.max(most, Math.hypot(x - points[0][0], y - points[0][1])),
    0,
  );
  return walls(points, pairs, -height, height);
}

export function extruded(polygon: Polygon, from: number, to: number): Triangles {
  const { points, triangles } = walls(polygon, sidesOf(polygon), from, to);
  const cap = triangulate(polygon);
  return {
    points,
    triangles: Int32Array.from([...triangles, ...cap.map((k) => 2 * k), ...cap.map((k) => 2 * k + 1)]),
  };
}

/** A polygon of radii and heights, turned about z. */
export function revolved(profile: Polygon): Triangles {
  const points: number[] = [];
  const rings = profile.map(([radius, height]) => {
    const first = points.length / 3;
    const steps = radius > 0 ? TURN_STEPS : 1;
    for (let step = 0; step < steps; step++) {
      const angle = (2 * Math.PI * step) / steps;
      points.push(radius * Math.cos(angle), radius * Math.sin(angle), height);
    }
    return (step: number): number => first + (step % steps);
  });
  const triangles: number[] = [];
  const faces: number[] = [];
  for (const [a, b] of sidesOf(profile)) {
    for (let step = 0; step < TURN_STEPS; step++) {
      const [p, q, r, s] = [rings[a](step), rings[a](step + 1), rings[b](step + 1), rings[b](step)];
      if (p !== q) triangles.push(p, q, r);
      if (r !== s) triangles.push(p, r, s);
      while (3 * faces.length < triangles.length) faces.push(a);
    }
  }
  return {
    points: Float64Array.from(points),
    triangles: Int32Array.from(triangles),
    faces: Int32Array.from(faces),
  };
}

/** Two sides that cross or touch, by their first corners, other than neighbours at the corner that they share. */
export function crossingSides(polygon: Polygon): [number, number] | undefined {
  const sides = sidesOf(polygon);
  const boxes = boxesOf(Float64Array.from(polygon.flatMap(inSpace)), sides.flat(), 2);
  const tree = new BoxTree(boxes);
  for (const [one, next] of sides) {
    const [a, b] = [polygon[one], polygon[next]];
    for (const other of tree.meeting(boxes.subarray(6 * one))) {
      const [c, d] = sides[other].map((corner) => polygon[corner]);
      const turnsBack =
        turn(a, b, d) === 0 && (b[0] - a[0]) * (d[0] - b[0]) + (b[1] - a[1]) * (d[1] - b[1]) <= 0;
      const meets = turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
      if (other === next ? turnsBack : other > one && sides[other][1] !== one && meets) return [one, other];
    }
  }
  return undefined;
}
