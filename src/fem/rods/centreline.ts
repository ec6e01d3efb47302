import { cross, dot, minus, norm, plus, times, unit, type Vector } from '../../geometry/vectors.js';

/** A point of a centreline with its right-handed axes: the normal x, the binormal y and the tangent. */
export interface Frame {
  origin: number[];
  axes: number[][];
}

/** A line, an arc or a helix: its curvature and its twist are the same everywhere. */
export interface Centreline {
  length: number;
  curvature: number;
  twist: number;
  frameAt(s: number): Frame;
}

/** The part of `up` across the line is the section's y. */
export function straightLine(from: Vector, to: Vector, up: Vector): Centreline {
  const tangent = unit(minus(to, from));
  const normal = unit(cross(up, tangent));
  const axes = [normal, cross(tangent, normal), tangent];
  const frameAt = (s: number): Frame => ({ origin: plus(from, tangent, s), axes });
  return { length: norm(minus(to, from)), curvature: 0, twist: 0, frameAt };
}

/** Anticlockwise about the axis, along which each turn advances by `pitch`. The section's x points at the axis. */
export function helix(center: Vector, axis: Vector, from: Vector, turns: number, pitch: number): Centreline {
  const along = unit(axis);
  const foot = plus(center, along, dot(minus(from, center), along));
  const radius = norm(minus(from, foot));
  const first = unit(minus(from, foot));
  const second = cross(along, first);
  const rise = pitch / (2 * Math.PI);
  const perRadian = Math.hypot(radius, rise);
  return {
    length: 2 * Math.PI * turns * perRadian,
    curvature: radius / perRadian ** 2,
    twist: rise / perRadian ** 2,
    frameAt(s) {
      const angle = s / perRadian;
      const outward = plus(times(Math.cos(angle), first), second, Math.sin(angle));
      const tangent = plus(times(radius / perRadian, cross(along, outward)), along, rise / perRadian);
      const normal = times(-1, outward);
      return {
        origin: plus(plus(foot, outward, radius), along, rise * angle),
        axes: [normal, cross(tangent, normal), tangent],
      };
    },
  };
}

/** The radians through which the frame turns from end to end. */
export const turningOf = ({ length, curvature, twist }: Centreline): number =>
  length * Math.hypot(curvature, twist);

export const toLocal = ({ axes }: Frame, vector: Vector): number[] => axes.map((axis) => dot(axis, vector));

export const toGlobal = ({ axes }: Frame, local: Vector): number[] =>
  plus(plus(times(local[0], axes[0]), axes[1], local[1]), axes[2], local[2]);

export const placeIn = (frame: Frame, x: number, y: number): number[] =>
  plus(frame.origin, toGlobal(frame, [x, y, 0]));

/** The nearest section to a point, and the point in its frame. Only beyond an end is `beyond` other than 0. */
export function locate(line: Centreline, point: Vector): { x: number; y: number; s: number; beyond: number } {
  const steps = Math.ceil(2 * turningOf(line)) + 1;
  const localAt = (s: number): number[] => {
    const frame = line.frameAt(s);
    return toLocal(frame, minus(point, frame.origin));
  };
  let best = { x: 0, y: 0, s: 0, beyond: Infinity };
  for (let k = 0; k < steps; k++) {
    const [low, high] = [k, k + 1].map((end) => (line.length * end) / steps);
    let s = (low + high) / 2;
    let [x, y, beyond] = localAt(s);
    const least = Math.hypot(best.x, best.y, best.beyond);
    if (Math.hypot(x, y, beyond) - (high - low) / 2 > least) continue;
    for (let iteration = 0; iteration < 20; iteration++) {
      const next = Math.min(high, Math.max(low, s + beyond / Math.max(0.1, 1 - line.curvature * x)));
      if (Math.abs(next - s) <= 1e-14 * line.length) break;
      s = next;
      [x, y, beyond] = localAt(s);
    }
    if (Math.hypot(x, y, beyond) < least) best = { x, y, s, beyond };
  }
  return best;
}
