import { overRanks } from '../../../comm/communicator.js';
import { boxAround, type Box } from '../../../geometry/box-tree.js';
import { distanceToSegment, dot, minus, norm, pointAt } from '../../../geometry/vectors.js';
import { InputError, invariant } from '../../../support/errors.js';
import { rounded } from '../../../support/wording.js';
import type { FieldFace, SolvedField } from '../solved-field.js';
import type { TipMaterial } from './tip-material.js';

/** A corner or a crack's tip in the plane, with straight faces. */
export interface Wedge {
  at: number[];
  /** The direction that halves the material, from the x axis. */
  heading: number;
  angle: number;
  material: TipMaterial;
}

/** In radians. A face that strays further is not the wedge's own. */
const STRAIGHT = 0.005;

export const boxRound = (at: readonly number[], radius: number): Box =>
  boxAround(Float64Array.from(at), radius);

/** If a face is the wedge's own: its side, 1 for θ > 0 or else −1, and the distances between which it lies. */
export function placeOnWedge(
  { at, heading, angle }: Wedge,
  { corners, normal }: FieldFace,
): { side: number; from: number; to: number } | undefined {
  const ends = [0, 1].map((k) => minus(pointAt(corners, k), at));
  for (const side of [1, -1]) {
    const direction = heading + (side * angle) / 2;
    const along = [Math.cos(direction), Math.sin(direction), 0];
    const outwards = [-side * along[1], side * along[0], 0];
    const [from, to] = ends.map((end) => dot(end, along)).sort((a, b) => a - b);
    const isOn = from > -STRAIGHT * to && ends.every((end) => Math.abs(dot(end, outwards)) <= STRAIGHT * to);
    if (isOn && dot(normal, outwards) > 0) return { side, from: from > 1e-6 * to ? from : 0, to };
  }
  return undefined;
}

/** Collective. The distance to the nearest end of a straight face, other face, or other material. */
function clearanceOfWedge(field: SolvedField, wedge: Wedge): number {
  const { at, material } = wedge;
  for (let reach = material.elementSize; ; reach *= 4) {
    const box = boxRound(at, reach);
    const straight = [0, 0];
    let nearest = reach;
    for (const face of field.facesNear(box)) {
      const place = placeOnWedge(wedge, face);
      if (place) straight[place.side > 0 ? 0 : 1] += Math.min(place.to, reach) - Math.min(place.from, reach);
      else nearest = Math.min(nearest, distanceToSegment(at, face.corners, 0, 1));
    }
    for (const { corners, material: own } of field.elementsNear(box))
      for (let k = 0; k < 3 && !material.alike[own]; k++)
        nearest = Math.min(nearest, distanceToSegment(at, corners, k, (k + 1) % 3));
    const room = Math.min(...overRanks(field.comm, straight), ...overRanks(field.comm, [nearest], 'min'));
    if (!(room > 0 && room >= 0.99 * reach)) return room;
  }
}

/** Collective. The given radius if the contour and cutoff methods hold within it, or else half of the largest. */
export function radiusOfWedge(
  field: SolvedField,
  wedge: Wedge,
  given: number | undefined,
  what: string,
): number {
  invariant(field.idealization.startsWith('plane'), 'a wedge is in plane stress or plane strain');
  const room = clearanceOfWedge(field, wedge);
  if (!(room > 1e-6 * wedge.material.elementSize)) {
    throw new InputError(
      `The contour and cutoff methods need one material and straight faces round ${what}, and found none.`,
      ['extraction'],
    );
  }
  if (given !== undefined && given > (1 + 1e-6) * room) {
    throw new InputError(
      `The contour and cutoff methods need one material, two straight faces and no other boundary or tip within ` +
        `the radius. Round ${what} that holds up to ${rounded(room, 4)}, but the radius is ${given}.`,
      ['extraction', 'radius'],
    );
  }
  return given ?? room / 2;
}

/** Collective. The boundary's corner at a point, from the two faces that meet there. Nothing if there is none. */
export function cornerAt(
  field: SolvedField,
  point: readonly number[],
): (Omit<Wedge, 'material'> & { size: number }) | undefined {
  for (let reach = 1e-12; reach < 1e12; reach *= 100) {
    // Each face from its nearer end: that end, the direction away from it, its length, and the side of the material.
    const own = field.facesNear(boxRound(point, reach)).map(({ corners, normal }) => {
      const [start, end] = [0, 1]
        .map((k) => pointAt(corners, k))
        .sort((a, b) => norm(minus(a, point)) - norm(minus(b, point)));
      const [x, y] = minus(end, start);
      return {
        start,
        direction: Math.atan2(y, x),
        length: Math.hypot(x, y),
        isUpper: x * normal[1] > y * normal[0],
      };
    });
    const all = field.comm.broadcast(field.comm.gather(own)?.flat());
    const meeting = all.filter(({ start, length }) => norm(minus(start, point)) < 0.1 * length);
    const upper = meeting.find(({ isUpper }) => isUpper);
    const lower = meeting.find(({ isUpper }) => !isUpper);
    if (upper && lower && meeting.length === 2) {
      const turn = upper.direction - lower.direction;
      const angle = Math.abs(Math.sin(turn / 2)) < 1e-6 ? 2 * Math.PI : (turn + 2 * Math.PI) % (2 * Math.PI);
      return { at: upper.start, heading: lower.direction + angle / 2, angle, size: upper.length };
    }
    if (meeting.length > 2 || all.some(({ length }) => length < reach)) break;
  }
  return undefined;
}
