import { Sheet } from '../../geometry/crack/sheet.js';
import type { Cracks, Depth } from '../../geometry/crack/types.js';
import { plus, pointAt, times } from '../../geometry/vectors.js';
import { show } from '../../support/wording.js';

const PROBES = 16;

/** Of the cracks that have no front, and so no stress intensity. */
export const idleCrackWarnings = ({ cracks, fronts, dimension }: Cracks, depth: Depth): string[] =>
  cracks.flatMap((crack, k) => {
    if (fronts.some((front) => front.crack === k)) return [];
    return entersBody(new Sheet(crack, dimension), depth)
      ? `Crack ${show(crack.name)} has no front, as it ends on the boundary or on cracks all round. It has no K.`
      : `Crack ${show(crack.name)} lies outside the body, and does nothing. Check its coordinates.`;
  });

/** By points that are spread over each facet. */
function entersBody({ crack: { points, facets }, count, dimension }: Sheet, depth: Depth): boolean {
  for (let facet = 0; facet < count; facet++) {
    const [a, b, c = b] = [...facets.subarray(dimension * facet, dimension * (facet + 1))].map((k) =>
      pointAt(points, k),
    );
    for (let k = 0; k < PROBES ** 2; k++) {
      const [s, t] = [(k + 0.5) / PROBES ** 2, ((k % PROBES) + 0.5) / PROBES];
      const point = plus(plus(times(1 - s, a), b, s * (1 - t)), c, s * t);
      if (depth(Float64Array.from(point)) > 0) return true;
    }
  }
  return false;
}
