import { thicknessOf } from '../../fem/rods/section.js';
import { nearestTo } from './model.js';
import { overlapsOf } from './overlap.js';
import type { RodProblem } from './problem.js';

/** No wish makes an element shorter than this share of the rod's thickness. */
export const SHORTEST = 0.05;

/** For each rod, where loads, supports and bearings start or end, the most pressing first. */
export function breaksOf({ rods, supports, loads, bearings }: RodProblem): number[][] {
  const breaks = rods.map((): number[] => []);
  for (const item of [...supports, ...loads, ...bearings]) {
    if ('other' in item) {
      const reverse = { ...item.other, other: item };
      for (const side of [item, reverse]) breaks[side.rod].push(...overlapsOf(rods, side).flat());
    } else breaks[item.rod].push(...('s' in item ? [item.s] : item.span));
  }
  return breaks;
}

/** The nodes of each rod. Each wish draws a near node of an equal division onto it, or else adds one. */
export const placeNodes = ({ rods }: RodProblem, wishes: readonly (readonly number[])[]): number[][] =>
  rods.map(({ line: { length }, section, elements }, r) => {
    const isEven = typeof elements === 'number';
    const fixed = [0, length];
    for (const s of [...wishes[r], ...(isEven ? [] : elements)]) {
      const shortest = SHORTEST * Math.min(length, thicknessOf(section));
      if (Math.abs(fixed[nearestTo(fixed, s)] - s) >= shortest) fixed.push(s);
    }
    const even = isEven ? Array.from({ length: elements }, (_, k) => (length * k) / elements) : [];
    const kept = even.filter((s) => Math.abs(fixed[nearestTo(fixed, s)] - s) > (0.4 * length) / even.length);
    return [...fixed, ...kept].sort((a, b) => a - b);
  });
