import { boxShifts } from '../images.js';
import { inSpace, minus, norm, plus, pointAt } from '../vectors.js';
import { type Corner, loopsOf, tipsOf } from './border.js';
import { Sheet } from './sheet.js';
import { stationBetween } from './stations.js';
import type { Crack, Depth, Front } from './types.js';

/** In a crack's size. A border this near the skin or another crack lies on it. */
export const TOUCH = 1e-5;
/** In a crack's size. A hole that is narrower may go unseen. */
const FINEST = 1 / 512;
/** In `TOUCH`. Places on a border that are nearer are one. */
const SAME = 20;

/** The moves by whole periods that bring a sheet within reach of a point. */
export function shiftsNear(
  { tree: { box } }: Sheet,
  point: number[],
  reach: number,
  period?: readonly number[],
): number[][] {
  if (!period) return [[0, 0, 0]];
  const seen = box.map((bound, k) => bound - point[k % 3] + (k < 3 ? -reach : reach + (period[k - 3] ?? 0)));
  return boxShifts(seen, period).map(inSpace);
}

/**
 * The fronts of cracks: their borders, less what lies outside the body, on its skin or on another crack. `period` is
 * the size of a periodic cell, where a crack may also end on an image.
 */
export function frontsOf(
  cracks: readonly Crack[],
  dimension: number,
  depth: Depth,
  period?: readonly number[],
): Front[] {
  const sheets = cracks.map((crack) => new Sheet(crack, dimension));
  return sheets.flatMap((own, crack): Front[] => {
    /** How far a point is from all that ends a front, but no more than the crack's size. */
    const room = (at: number[], counts: (facet: number) => boolean = () => false): number => {
      let least = Math.min(depth(Float64Array.from(at)), own.size);
      for (const sheet of least > 0 ? sheets : []) {
        for (const shift of shiftsNear(sheet, at, least, period)) {
          const isOwn = sheet === own && norm(shift) === 0;
          if (isOwn && dimension === 3) continue;
          const point = Float64Array.from(minus(at, shift));
          const measure = (facet: number): number =>
            !isOwn || counts(facet) ? sheet.distanceTo(facet, point) : Infinity;
          least = sheet.tree.nearest(point, measure, least).distance;
        }
      }
      return least;
    };
    if (dimension === 3)
      return loopsOf(own).flatMap((loop) =>
        clipped(loop, room, own.size).map((part) => ({ crack, ...part })),
      );
    const touch = TOUCH * own.size;
    return tipsOf(own)
      .filter(({ tip, facet }) => {
        const behind = facetsBehind(own, facet, tip.at, SAME * touch);
        return room(tip.at, (other) => !behind.has(other)) > touch;
      })
      .map(({ tip }) => ({ crack, isClosed: false, stations: [tip] }));
  });
}

/** A tip's segment, and those after it that start within reach of the tip. */
function facetsBehind({ crack: { points, facets } }: Sheet, facet: number, tip: number[], reach: number) {
  const behind = new Set([facet]);
  const isNear = (k: number): boolean => norm(minus(pointAt(points, facets[k]), tip)) <= reach;
  const joins = (k: number): boolean => facets[2 * k] === facets[2 * k - 1] && isNear(2 * k);
  for (let k = facet + 1; joins(k); k++) behind.add(k);
  for (let k = facet; joins(k); k--) behind.add(k - 1);
  return behind;
}

/** The stretches of a closed border that have room. */
function clipped(loop: Corner[], room: (at: number[]) => number, size: number): Omit<Front, 'crack'>[] {
  const same = SAME * TOUCH * size;
  const rooms = loop.map(({ at }) => room(at));
  const runs: Corner[][] = [];
  const gap = (one: Corner, other: Corner): number => norm(minus(one.at, other.at));
  const endOf = (run: Corner[]): Corner => run[run.length - 1];
  loop.forEach((one, k) => {
    const next = (k + 1) % loop.length;
    const other = loop[next];
    const length = gap(one, other);
    const cornerAt = (share: number): Corner => {
      if (Math.min(share, 1 - share) * length <= same) return share < 0.5 ? one : other;
      return { ...stationBetween(one, other, share), point: -1 };
    };
    const roomAt = (share: number): number => room(plus(one.at, minus(other.at, one.at), share));
    for (const stretch of stretchesOf(roomAt, rooms[k], rooms[next], length, size)) {
      const [from, to] = stretch.map(cornerAt);
      if (from === to) continue;
      const run = runs.at(-1);
      if (!run || gap(endOf(run), from) > same) runs.push([from, to]);
      else if (endOf(run).point < 0) run[run.length - 1] = to;
      else run.push(to);
    }
  });
  const last = runs.at(-1);
  const wraps = last !== undefined && endOf(last) === runs[0][0];
  if (wraps && runs.length === 1) return [{ isClosed: true, stations: loop }];
  if (wraps) runs[0] = [...(runs.pop() ?? []), ...runs[0].slice(1)];
  return runs.map((run) => {
    let along = 0;
    const stations = run.map((corner, k) => {
      if (k > 0) along += gap(corner, run[k - 1]);
      const isEnd = k === 0 || k === run.length - 1;
      const frame = k === 0 ? stationBetween(corner, run[1], 0) : stationBetween(run[k - 1], corner, 1);
      return { ...(isEnd ? frame : corner), at: corner.at, along, point: corner.point };
    });
    return { isClosed: false, stations };
  });
}

/** The shares of a side between which it has room. Room changes no faster than the place does. */
function stretchesOf(
  roomAt: (share: number) => number,
  first: number,
  last: number,
  length: number,
  size: number,
): number[][] {
  const touch = TOUCH * size;
  const bounds = first > touch ? [0] : [];
  const search = (from: number, before: number, to: number, after: number): void => {
    const span = (to - from) * length;
    const changes = before > touch !== after > touch;
    if (!changes && Math.abs(before + after) > span + 2 * touch) return;
    if (span > FINEST * size) {
      const middle = (from + to) / 2;
      const between = roomAt(middle);
      search(from, before, middle, between);
      search(middle, between, to, after);
    } else if (changes) {
      // Where the border runs on along the skin, its room is level but for rounding.
      const least = Math.min(before, after);
      const level = least < -touch ? 0 : Math.max(least, 0) + 1e-8 * touch;
      let [free, taken] = before > touch ? [from, to] : [to, from];
      for (let step = 0; step < 44; step++) {
        const middle = (free + taken) / 2;
        if (roomAt(middle) > level) free = middle;
        else taken = middle;
      }
      bounds.push(taken);
    }
  };
  search(0, first, 1, last);
  if (last > touch) bounds.push(1);
  return bounds.flatMap((from, k) => (k % 2 === 0 ? [[from, bounds[k + 1]]] : []));
}
