import { locate, placeIn, toGlobal, toLocal } from '../../fem/rods/centreline.js';
import { type EdgePoint, edgeRule, surfaceNormal, thicknessOf } from '../../fem/rods/section.js';
import { norm, times, unit } from '../../geometry/vectors.js';
import { ruleAlong } from './loads.js';
import { elementAt, type MeshedRod, type RodElement } from './model.js';
import { opposite, overlapsAcross, overlapsOf } from './overlap.js';
import type { Foundation, RodContact, Span } from './problem.js';

/** A quadrature point of a contact or a foundation. */
export interface BearingPoint {
  bearing: Foundation | RodContact;
  /** The stretch of the first rod that it lies in. */
  span: Span;
  s: number;
  at: number[];
  /** The way in which the pressure pushes the first rod. */
  normal: number[];
  area: number;
  /** The length of rod that its line of points stands for. */
  length: number;
  initialGap: number;
  /** One for each rod. Their unknowns, in turn, times the row add to the gap. */
  elements: RodElement[];
  row: Float64Array;
  /** The foundation's, or the contact's penalty. */
  stiffness: number;
  /** Once solved. */
  gap: number;
  pressure: number;
}

/** The displacement of a point along a direction, as a row on its element's unknowns. */
function motionRow(rod: MeshedRod, s: number, { x, y }: EdgePoint, direction: number[]) {
  const { space, line } = rod;
  const { element, t } = elementAt(rod, s);
  const work = new Float64Array(space.fields.count);
  const row = new Float64Array(space.size);
  space.spread(
    element.length,
    t,
    space.fields.addForce(x, y, toLocal(line.frameAt(s), direction), work),
    row,
  );
  return { element, row };
}

/** Pieces of a contact end at the other rod's nodes too, and are short at its ends, where pressure gathers. */
function cutsOf(rod: MeshedRod, other: MeshedRod, [from, to]: Span): number[] {
  const thickness = Math.min(thicknessOf(rod.section), thicknessOf(other.section));
  const facing = other.nodes.map((s) => locate(rod.line, other.line.frameAt(s).origin).s);
  return [...facing, ...(to - from > 4 * thickness ? [from + thickness, to - thickness] : [])];
}

/** `penalty` multiplies the stiffness of a layer as thick as the two rods. */
export function bearingPoints(
  rods: readonly MeshedRod[],
  bearing: Foundation | RodContact,
  penalty: number,
): BearingPoint[] {
  const rod = rods[bearing.rod];
  const { line, section, space } = rod;
  const count = space.fields.order + 2;
  const contact = bearing.kind === 'contact' ? bearing : undefined;
  const other = contact && rods[contact.other.rod];
  const layer = (own = rod): number => thicknessOf(own.section) / own.material.E;
  const stiffness = bearing.kind === 'foundation' ? bearing.stiffness : penalty / (layer() + layer(other));
  const points: BearingPoint[] = [];
  for (const span of bearing.kind === 'contact' ? overlapsOf(rods, bearing) : [bearing.span])
    for (const { s, weight: length } of ruleAlong(rod, span, other && cutsOf(rod, other, span))) {
      const frame = line.frameAt(s);
      const shares: Span[] = contact ? overlapsAcross(rods, contact, s) : [[0, 1]];
      for (const point of shares.flatMap((share) => edgeRule(section, bearing.face, count, [...share]))) {
        const facing = contact && opposite(rods, contact, s, point);
        if (contact && !facing) continue;
        const outward = toGlobal(frame, surfaceNormal(point, line));
        const normal = facing?.normal ?? times(-1, unit(outward));
        const sides = [motionRow(rod, s, point, normal)];
        if (other && facing) sides.push(motionRow(other, facing.s, facing.point, times(-1, normal)));
        const row = new Float64Array(sides.length * space.size);
        sides.forEach((side, k) => row.set(side.row, k * space.size));
        const at = placeIn(frame, point.x, point.y);
        const initialGap = (facing?.gap ?? 0) + bearing.gap(at, unit(outward));
        const area = length * point.weight * norm(outward);
        const elements = sides.map(({ element }) => element);
        points.push({
          bearing,
          span,
          s,
          at,
          normal,
          area,
          length,
          initialGap,
          elements,
          row,
          stiffness,
          gap: initialGap,
          pressure: 0,
        });
      }
    }
  return points;
}

export const isBonded = ({ bearing }: Pick<BearingPoint, 'bearing'>): boolean =>
  bearing.kind === 'foundation' && bearing.isBonded;

export function gapAt({ initialGap, elements, row }: BearingPoint): number {
  let [gap, at] = [initialGap, 0];
  for (const { unknowns } of elements)
    for (let k = 0; k < unknowns.length; k++) gap += row[at++] * unknowns[k];
  return gap;
}
