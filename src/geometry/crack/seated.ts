// A border that stops just short of the skin or of another crack is no front. The cutter is finer than that, and would
// leave a thread of material there that holds the faces together.
import { dot, minus, norm, plus, pointAt, times, unit } from '../vectors.js';
import { loopsOf, tipsOf } from './border.js';
import { CrackIndex } from './crack-index.js';
import { frontsOf, TOUCH } from './fronts.js';
import { polylineOf, samplesOf } from './shapes.js';
import { FLUSH, Sheet } from './sheet.js';
import { framed } from './stations.js';
import { Surroundings } from './surroundings.js';
import type { Crack, Depth, Station } from './types.js';

/** In `TOUCH`: how far a border may move. That closes a gap which it meets at 3°. */
const REACH = 20;
const PROBES = 32;
/** Sides whose directions have a larger cosine are in line. */
const IN_LINE = 0.999;

/** How far a place on a border must move ahead, if it stops short. */
type Shortfall = (station: Station) => number | undefined;

/** The cracks, with such borders moved onto the other crack, or out through the skin. */
export function seated(
  cracks: readonly Crack[],
  dimension: number,
  depth: Depth,
  period?: readonly number[],
): Crack[] {
  const index = new CrackIndex(dimension, cracks, frontsOf(cracks, dimension, depth, period));
  const sheets = cracks.map((crack) => new Sheet(crack, dimension));
  const around = new Surroundings(sheets, depth, period);
  return cracks.map((crack, k) => {
    const { size } = sheets[k];
    const [touch, flush, reach] = [TOUCH, FLUSH, REACH * TOUCH].map((share) => share * size);
    const isFront = (at: number[]): boolean => index.distanceToFronts(at) <= flush;
    const shortfall: Shortfall = ({ at, ahead }) => {
      const inside = around.depthAt(at);
      if (inside <= flush || isFront(at)) return undefined;
      if (inside <= touch) return reach;
      const share = around.crackAlong(at, times(reach, ahead), dimension === 3 ? k : undefined);
      return share < Infinity ? share * reach : undefined;
    };
    const otherEnds = sheets.flatMap((sheet) =>
      dimension === 2 && sheet !== sheets[k] ? tipsOf(sheet) : [],
    );
    /** Two cracks that meet end to end may pass each other. */
    const endNear = (at: number[]): number[] | undefined =>
      otherEnds.find(({ tip }) => norm(minus(tip.at, at)) <= 2 * touch && !isFront(at))?.tip.at;
    const moved = dimension === 2 ? withTips(sheets[k], shortfall, endNear) : withSides(sheets[k], shortfall);
    if (moved.every((x, entry) => x === crack.points[entry])) return crack;
    sheets[k] = new Sheet(withPoints(crack, moved), dimension);
    return sheets[k].crack;
  });
}

function withPoints(crack: Crack, points: Float64Array): Crack {
  if (!crack.curve) return { ...crack, points };
  const [first, last] = [0, points.length / 3 - 1].map((point) => pointAt(points, point).slice(0, 2));
  const curve = { ...crack.curve, points: crack.curve.points.with(0, first).with(-1, last) };
  return { ...crack, ...polylineOf(samplesOf(curve)), curve };
}

function withTips(
  sheet: Sheet,
  shortfall: Shortfall,
  endNear: (at: number[]) => number[] | undefined,
): Float64Array {
  const points = sheet.crack.points.slice();
  for (const { tip } of tipsOf(sheet))
    points.set(endNear(tip.at) ?? plus(tip.at, tip.ahead, shortfall(tip) ?? 0), 3 * tip.point);
  return points;
}

/** Each side moves in its own facet's plane. */
function withSides(sheet: Sheet, shortfall: Shortfall): Float64Array {
  const points = sheet.crack.points.slice();
  for (const loop of loopsOf(sheet)) {
    const sides = loop.map((corner, k) => {
      const next = loop[(k + 1) % loop.length];
      const facet = sheet.nearest(Float64Array.from(times(0.5, plus(corner.at, next.at))));
      const run = minus(next.at, corner.at);
      const { ahead } = framed(corner.at, unit(run), pointAt(sheet.normals, facet), 0);
      const at = (share: number): number[] => plus(corner.at, run, share);
      return { ahead, moves: movesOfEnds((share) => shortfall({ ...corner, at: at(share), ahead })) };
    });
    loop.forEach(({ at, point }, k) => {
      const [last, next] = [sides[(k || sides.length) - 1], sides[k]];
      const [one, other, cosine] = [last.moves[1], next.moves[0], dot(last.ahead, next.ahead)];
      const [a, b] =
        Math.abs(cosine) > IN_LINE
          ? [0, Math.max(one, other)]
          : [one - cosine * other, other - cosine * one].map((move) => move / (1 - cosine ** 2));
      points.set(plus(plus(at, last.ahead, a), next.ahead, b), 3 * point);
    });
  }
  return points;
}

/** By the line through the first and the last probe that stop short. One alone is where a front ends. */
function movesOfEnds(shortfallAt: (share: number) => number | undefined): number[] {
  const short = Array.from({ length: PROBES }, (_, k) => (k + 0.5) / PROBES).flatMap((share) => {
    const move = shortfallAt(share);
    return move === undefined ? [] : { share, move };
  });
  if (short.length < 2) return [0, 0];
  const [first, last] = [short[0], short[short.length - 1]];
  const slope = (last.move - first.move) / (last.share - first.share);
  return [0, 1].map((share) => first.move + slope * (share - first.share));
}
