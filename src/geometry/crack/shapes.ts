import { arcAt } from '../nurbs/bezier.js';
import { arcsOf, type NurbsCurve } from '../nurbs/curve.js';
import { cross, dot, inSpace, minus, norm, plus, times } from '../vectors.js';
import type { Crack } from './types.js';

export type CrackShape = Omit<Crack, 'name'>;

/** A sampled curve turns by about this much at each point. */
const CURVE_TURN = Math.PI / 360;
const PROBES = 1024;

export const polylineOf = (corners: readonly number[][]): CrackShape => ({
  points: Float64Array.from(corners.flatMap(inSpace)),
  facets: Int32Array.from({ length: 2 * corners.length - 2 }, (_, k) => (k + 1) >> 1),
});

/** Points on a curve, close where it bends. Every knot has one, and a straight arc has no other. */
export function samplesOf(curve: NurbsCurve): number[][] {
  const samples = [inSpace(curve.points[0])];
  for (const arc of arcsOf(curve)) {
    const probes = Array.from({ length: PROBES + 1 }, (_, k) => {
      const [x, y] = arcAt(arc, k / PROBES);
      return [x, y, 0];
    });
    const turned = [0];
    for (let k = 1; k < PROBES; k++) {
      const [last, next] = [minus(probes[k], probes[k - 1]), minus(probes[k + 1], probes[k])];
      turned.push(turned[k - 1] + Math.atan2(norm(cross(last, next)), dot(last, next)));
    }
    const total = turned[PROBES - 1];
    const pieces = Math.round(total / CURVE_TURN);
    const pieceOf = (k: number): number => Math.min(Math.floor((pieces * turned[k]) / total), pieces - 1);
    for (let k = 1; pieces > 1 && k < PROBES; k++) if (pieceOf(k) > pieceOf(k - 1)) samples.push(probes[k]);
    samples.push(probes[PROBES]);
  }
  return samples.with(-1, inSpace(curve.points[curve.points.length - 1]));
}

/** A fan of triangles with the area of the ellipse that has these half axes. Its normal is their cross product. */
export function ellipseOf(center: number[], first: number[], second: number[], sides: number): CrackShape {
  const step = (2 * Math.PI) / sides;
  const swell = Math.sqrt(step / Math.sin(step));
  const rim = Array.from({ length: sides }, (_, k) =>
    plus(center, plus(times(Math.cos(k * step), first), second, Math.sin(k * step)), swell),
  );
  return {
    points: Float64Array.from([...rim, center].flat()),
    facets: Int32Array.from(rim.flatMap((_, k) => [sides, k, (k + 1) % sides])),
  };
}
