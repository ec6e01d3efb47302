import { type Bezier, partOfArc } from '../../geometry/nurbs/bezier.js';
import { followCrossing } from '../../geometry/nurbs/crossings.js';
import { centreOf, segmentOf } from '../curved/plane.js';
import type { ChannelCut } from './cut.js';

/** x and y of each unknown of a cut, and then the weights of its pieces. */
export type Placement = Float64Array;

/** Fits a cut to these arcs, one for each span. With an earlier placement, a span that stays may have none. */
export function placeCut(
  { band, pieces, centres }: ChannelCut,
  arcs: readonly (Bezier | undefined)[],
  earlier?: Placement,
): Placement {
  const last = pieces[pieces.length - 1];
  const places = earlier?.slice() ?? new Float64Array(last.firstWeight + last.unknowns.length - 2);
  if (!earlier) places.set(band.points);
  for (const { span, stops, unknowns, firstWeight } of pieces) {
    const whole = arcs[span];
    if (!whole) continue;
    const [from, to] = stops.map(({ t, edge }) =>
      edge ? followCrossing(whole, segmentOf(band.points, ...edge.ends), t) : t,
    );
    const arc = partOfArc(whole, from, to);
    for (let j = 0; 3 * j < arc.length; j++) {
      const weight = (places[firstWeight + j] = arc[3 * j + 2]);
      for (let axis = 0; axis < 2; axis++) places[2 * unknowns[j] + axis] = arc[3 * j + axis] / weight;
    }
  }
  for (const [centre, corners] of centres) places.set(centreOf(places, corners), 2 * centre);
  return places;
}
