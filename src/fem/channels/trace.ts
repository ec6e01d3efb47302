import { arcAt } from '../../geometry/nurbs/bezier.js';
import { meetLine, relativeDistance, segmentLength } from '../../geometry/nurbs/crossings.js';
import { InputError } from '../../support/errors.js';
import { rounded, show } from '../../support/wording.js';
import { segmentOf } from '../curved/plane.js';
import { type Edge } from './band.js';
import type { Channel, Span } from './network.js';

/** A place on a span. */
export interface Stop {
  t: number;
  /** The edge that it crosses there, and how far along. */
  edge?: Edge;
  along?: number;
}

/** What one triangle has of one span, between two stops. */
export interface Stretch {
  span: number;
  parent: number;
  stops: [Stop, Stop];
}

/** In the length of a boundary edge: an end this near it goes on to meet it. Ends that channels share must be on it. */
const REACH = { alone: 0.15, shared: 1e-6 };

export function channelFault(
  { name, path }: Channel,
  what: string,
  [x, y]: Iterable<number>,
  fix = '',
): InputError {
  return new InputError(
    `The channel ${show(name)} ${what} near (${rounded(x, 4)}, ${rounded(y, 4)}).${fix}`,
    path,
  );
}

/** Continues the spans whose ends are about on the boundary, so that they cross it. */
export function reachWalls(
  channels: readonly Channel[],
  spans: Span[],
  points: number[],
  edges: Iterable<Edge>,
): void {
  const joints = channels.flatMap((channel) => channel.joints);
  for (const { isWall, ends, spans: near } of edges) {
    if (!isWall) continue;
    const wall = segmentOf(points, ...ends);
    for (const { arc, channel, isFirst, isLast, range } of near.map((span) => spans[span])) {
      for (const end of [...(isFirst ? [0] : []), ...(isLast ? [1] : [])]) {
        const joint = channels[channel].joints[end];
        const reach = joints.indexOf(joint) === joints.lastIndexOf(joint) ? REACH.alone : REACH.shared;
        const [x, y, dx, dy] = arcAt(arc, end);
        if (relativeDistance(wall, x, y) > reach) continue;
        const speed = Math.hypot(dx, dy);
        const keepsGoing = (t: number): boolean => {
          const [, , u, v] = arcAt(arc, t);
          return Math.hypot(u - dx, v - dy) <= speed / 2;
        };
        let step = (2 * end - 1) * Math.min(0.25, (reach * segmentLength(wall)) / speed);
        while (!keepsGoing(end + step)) step /= 2;
        range[end] = end + step;
      }
    }
  }
}

/** Each channel's stretches inside the part, downstream. Throws InputError unless they are all in one run. */
export function traceChannels(
  channels: readonly Channel[],
  spans: Span[],
  points: number[],
  edges: Iterable<Edge>,
  locate: (x: number, y: number) => number,
): Stretch[][] {
  const parentAt = (span: number, t: number): number => {
    const [x, y] = arcAt(spans[span].arc, t);
    return locate(x, y);
  };
  spans.forEach(({ range }, span) => {
    // An end goes on only if that takes it outside.
    for (const end of [0, 1]) {
      const tips = [1, 1 / 8, 1 / 64, 1 / 4096].map((share) => end + share * (range[end] - end));
      if (range[end] !== end) range[end] = tips.find((t) => parentAt(span, t) < 0) ?? end;
    }
  });
  const stops = spans.map(({ range }): Stop[] => range.map((t) => ({ t })));
  for (const edge of edges) {
    for (const span of edge.spans) {
      const { crossings } = meetLine(spans[span].arc, segmentOf(points, ...edge.ends), ...spans[span].range);
      for (const { t, along } of crossings) if (along > 0 && along < 1) stops[span].push({ t, along, edge });
    }
  }
  const runs = channels.map((): Stretch[] => []);
  stops.forEach((own, span) => {
    own.sort((a, b) => a.t - b.t);
    for (let k = 1; k < own.length; k++) {
      const parent = parentAt(span, (own[k - 1].t + own[k].t) / 2);
      runs[spans[span].channel].push({ span, parent, stops: [own[k - 1], own[k]] });
    }
  });
  const isInside = ({ parent }: Stretch): boolean => parent >= 0;
  const placeOf = ({ span, stops: [{ t }] }: Stretch): Float64Array => arcAt(spans[span].arc, Math.max(0, t));
  return runs.map((run, c) => {
    const inside = run.slice(run.findIndex(isInside), run.findLastIndex(isInside) + 1);
    if (inside.length === 0)
      throw channelFault(
        channels[c],
        'lies outside the part or along its boundary. It starts',
        placeOf(run[0]),
      );
    const outside = inside.find((stretch) => !isInside(stretch));
    if (outside)
      throw channelFault(
        channels[c],
        'leaves the part or runs along its boundary',
        placeOf(outside),
        ' Only its ends may be outside.',
      );
    return inside;
  });
}
