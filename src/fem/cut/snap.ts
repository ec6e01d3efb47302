import { boxAround, widened } from '../../geometry/box-tree.js';
import type { LevelSet } from '../../geometry/level-set.js';
import type { Feature, Resolution } from '../../geometry/solid/feature.js';
import { dot, norm, plus } from '../../geometry/vectors.js';
import type { View } from './solids.js';

/** The share of its reach by which a node may leave a periodic wall, when it cannot slide onto a surface. */
export const OFF_WALL = 0.005;
/** Surfaces that meet at a smaller angle than this, in radians, count as parallel. */
const PARALLEL = 1e-3;

/** A surface, and the node as it sees it. */
interface Target {
  surface: LevelSet;
  point: Float64Array;
}

/**
 * The move, shorter than `reach`, that takes a node onto the nearest corner, or else crease, or else surface, and then
 * onto as many others as it can. It keeps to the axes that are not `locked`, or failing that not `closed`.
 */
export function moveOntoShapes(
  views: readonly View[],
  cracks: readonly { feature: Feature; point: Float64Array }[],
  reach: number,
  locked: number,
  closed: number,
  resolution: Resolution,
): number[] {
  const near: { targets: Target[]; distance: number }[] = [];
  const consider = (feature: Feature, point: Float64Array): void => {
    const anchors = feature.anchors(point, reach);
    const distance = Math.hypot(...anchors.map((surface) => surface.value(point)));
    if (anchors.length > 0) near.push({ targets: anchors.map((surface) => ({ surface, point })), distance });
  };
  for (const { solid, point } of views) {
    const box = boxAround(point, reach);
    for (const k of solid.surfacesNear(widened(box, resolution.diameter)))
      for (const feature of solid.region.surfaces[k].featuresNear(box, resolution)) consider(feature, point);
  }
  for (const { feature, point } of cracks) consider(feature, point);
  near.sort((a, b) => b.targets.length - a.targets.length || a.distance - b.distance);
  const reached: Target[] = [];
  let move = [0, 0, 0];
  let held = locked;
  for (const { targets, distance } of near) {
    for (const axes of held !== closed && distance < OFF_WALL * reach ? [held, closed] : [held]) {
      const further = moveOnto([...reached, ...targets], axes, reach, resolution.tolerance);
      if (!further) continue;
      reached.push(...targets);
      [move, held] = [further, axes];
      break;
    }
  }
  return move;
}

/** Newton's method for the least move onto all targets, with their gradients made orthogonal one by one. */
function moveOnto(
  targets: readonly Target[],
  locked: number,
  reach: number,
  tolerance: number,
): number[] | undefined {
  const gradient = new Float64Array(3);
  let move = [0, 0, 0];
  for (let iteration = 0; iteration < 12 && norm(move) < reach; iteration++) {
    const directions: number[][] = [];
    let step = [0, 0, 0];
    let worst = 0;
    for (const { surface, point } of targets) {
      const moved = point.map((x, axis) => x + move[axis]);
      const value = surface.value(moved);
      surface.gradient(moved, gradient);
      const free = [0, 1, 2].map((axis) => (locked & (1 << axis) ? 0 : gradient[axis]));
      const fresh = directions.reduce((rest, old) => plus(rest, old, -dot(rest, old) / dot(old, old)), free);
      if (norm(fresh) > PARALLEL * norm(gradient)) {
        step = plus(step, fresh, -(value + dot(free, step)) / dot(fresh, fresh));
        directions.push(fresh);
        worst = Math.max(worst, Math.abs(value));
      } else if (!(Math.abs(value + dot(free, step)) <= tolerance)) return undefined;
    }
    move = plus(move, step);
    if (worst <= tolerance / 1000) return norm(move) < reach ? move : undefined;
  }
  return undefined;
}
