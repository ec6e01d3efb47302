import { locate, placeIn, toGlobal } from '../../fem/rods/centreline.js';
import { type EdgePoint, FLAT_FACES, onFlatFace, surfaceNormal } from '../../fem/rods/section.js';
import { dot, unit } from '../../geometry/vectors.js';
import type { Rod, RodContact, Span } from './problem.js';

type Pair = Pick<RodContact, 'rod' | 'face' | 'other'>;
type Bodies = readonly Pick<Rod, 'line' | 'section'>[];

/** The cosine of the largest angle between two faces that can press on each other. */
const FACING = 0.9;

/** The point of the other face that lies opposite a point of the first, with its outward normal. */
export function opposite(
  rods: Bodies,
  { rod, other }: Pair,
  s: number,
  point: EdgePoint,
): { s: number; point: EdgePoint; normal: number[]; gap: number } | undefined {
  const frame = rods[rod].line.frameAt(s);
  const { line, section } = rods[other.rod];
  const found = locate(line, placeIn(frame, point.x, point.y));
  const { axis, sign } = FLAT_FACES[other.face];
  const local = [found.x, found.y];
  const share = (1 + local[1 - axis] / section.halves[1 - axis]) / 2;
  if (Math.abs(found.beyond) > 1e-9 * line.length || Math.abs(share - 0.5) > 0.5 + 1e-9) return undefined;
  const target = onFlatFace(section, other.face, share);
  const normal = unit(toGlobal(line.frameAt(found.s), surfaceNormal(target, line)));
  const own = unit(toGlobal(frame, surfaceNormal(point, rods[rod].line)));
  if (dot(normal, own) > -FACING || sign * local[axis] < 0) return undefined;
  return { s: found.s, point: target, normal, gap: sign * local[axis] - section.halves[axis] };
}

/** The stretches of 0 to 1 on which a test holds, found among equal steps and sharpened by bisection. */
function stretchesWhere(holds: (t: number) => boolean, steps: number): Span[] {
  const ends = holds(0) ? [0] : [];
  for (let k = 1; k <= steps; k++) {
    const was = ends.length % 2 === 1;
    if (holds(k / steps) === was) continue;
    let [low, high] = [(k - 1) / steps, k / steps];
    while (high - low > 1e-11) {
      if (holds((low + high) / 2) === was) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    ends.push(was ? low : high);
  }
  if (ends.length % 2 === 1) ends.push(1);
  return ends.flatMap((end, k): Span[] => (k % 2 && end - ends[k - 1] > 1e-7 ? [[ends[k - 1], end]] : []));
}

const widthOf = (rods: Bodies, { rod, face }: Pair['other']): number =>
  onFlatFace(rods[rod].section, face, 0).weight;

const stepsAcross = (rods: Bodies, pair: Pair): number =>
  Math.min(200, Math.ceil((4 * widthOf(rods, pair)) / widthOf(rods, pair.other)));

const isCovered = (rods: Bodies, pair: Pair, s: number, share: number): boolean =>
  opposite(rods, pair, s, onFlatFace(rods[pair.rod].section, pair.face, share)) !== undefined;

/** The shares of the first face's width that lie opposite the other face, at s. */
export const overlapsAcross = (rods: Bodies, pair: Pair, s: number): Span[] =>
  stretchesWhere((share) => isCovered(rods, pair, s, share), stepsAcross(rods, pair));

/** The stretches of the first rod whose face lies opposite the other's. */
export function overlapsOf(rods: Bodies, pair: Pair): Span[] {
  const { length } = rods[pair.rod].line;
  const across = stepsAcross(rods, pair);
  const shares = Array.from({ length: across + 1 }, (_, k) => k / across);
  const smallest = Math.min(widthOf(rods, pair.other), rods[pair.other.rod].line.length);
  return stretchesWhere(
    (t) => shares.some((share) => isCovered(rods, pair, t * length, share)),
    Math.min(20_000, Math.ceil((2 * length) / smallest)),
  ).map(([from, to]) => [from * length, to * length]);
}
