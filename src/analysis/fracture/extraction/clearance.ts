import { boxesOf } from '../../../geometry/box-tree.js';
import { frontLength, stationAt } from '../../../geometry/crack/stations.js';
import type { Cracks, Depth, Station } from '../../../geometry/crack/types.js';
import { minus, norm, plus } from '../../../geometry/vectors.js';

const PROBED_STATIONS = 12;
const DIRECTIONS = 16;
/** Probes start at this share of the crack's size, and grow by steps. */
const FIRST_PROBE = 2 ** -10;
const PROBE_STEP = 2 ** 0.25;
/** A probe belongs to another stretch of front if that is nearer than this share of its radius. */
const OWN = 0.85;

export interface Clearance {
  /** The radius within which points are nearer to this stretch of front than to any other. */
  ofFronts: number;
  /** That within which there is also no boundary and no other crack. */
  ofAll: number;
}

/** The room round a front, found on circles in its sections. In space, a quarter of the front may have less. */
export function clearanceOf(cracks: Cracks, index: number, depth: Depth): Clearance {
  const front = cracks.fronts[index];
  const { points, facets } = cracks.cracks[front.crack];
  const box = boxesOf(points, facets, facets.length);
  const size = norm(minus(box.subarray(3), box));

  const roomAt = ({ at, ahead, normal }: Station): Clearance => {
    /** The last radius before the first on which a point fails. */
    const reach = (limit: number, passes: (point: Float64Array, radius: number) => boolean): number => {
      for (let radius = FIRST_PROBE * size; radius < limit; radius *= PROBE_STEP) {
        for (let k = 0; k < DIRECTIONS; k++) {
          const angle = (2 * Math.PI * k) / DIRECTIONS;
          const point = plus(plus(at, ahead, radius * Math.cos(angle)), normal, radius * Math.sin(angle));
          if (!passes(Float64Array.from(point), radius)) return radius / PROBE_STEP;
        }
      }
      return limit;
    };
    const ofFronts = reach(size, (point, radius) => cracks.distanceToFronts(point) > OWN * radius);
    const toCracks = cracks.cracks.reduce(
      (least, _, other) =>
        other === front.crack ? least : (cracks.nearestFacet(at, least, other)?.distance ?? least),
      ofFronts,
    );
    const safe = depth(Float64Array.from(at));
    return { ofFronts, ofAll: reach(toCracks, (point, radius) => radius < safe || depth(point) >= 0) };
  };

  const count = cracks.dimension === 2 ? 1 : PROBED_STATIONS;
  const rooms = Array.from({ length: count }, (_, k) =>
    roomAt(stationAt(front, (frontLength(front) * (k + 0.5)) / count)),
  );
  const quartile = (key: keyof Clearance): number =>
    rooms.map((room) => room[key]).sort((a, b) => a - b)[count >> 2];
  return { ofFronts: quartile('ofFronts'), ofAll: quartile('ofAll') };
}
