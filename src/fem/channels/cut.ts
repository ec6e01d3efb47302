import { arcAt, type Bezier, degreeOf, partOfArc } from '../../geometry/nurbs/bezier.js';
import { Path } from '../../geometry/nurbs/path.js';
import { sum } from '../../support/numbers.js';
import { show } from '../../support/wording.js';
import { divideElement } from '../curved/divide.js';
import { pairKey } from '../curved/plane.js';
import type { Chord, Triangle } from '../curved/triangulate.js';
import { type Band, type Edge, edgesOf, locatorOf } from './band.js';
import { clearChannels } from './clearance.js';
import type { Channel, Span } from './network.js';
import { channelFault, reachWalls, type Stop, type Stretch, traceChannels } from './trace.js';

/** A stretch of a channel that is the side of two triangles. */
export interface Piece extends Stretch {
  channel: number;
  /** Those of its control points, downstream, and then of the apex to its left and to its right. */
  unknowns: number[];
  /** Where a placement has the weights of its control points. */
  firstWeight: number;
  /** Another channel ends where it does. */
  isMixing: boolean;
}

/**
 * How channels divide a band. Its unknowns are the band's vertices, then the new vertices, and then the inner control
 * points of the pieces. It stays valid while the curves change a little.
 */
export interface ChannelCut {
  band: Band;
  spans: Span[];
  vertexCount: number;
  unknownCount: number;
  /** Channel after channel, downstream. */
  pieces: Piece[];
  /** The triangles that take the place of a cut one. */
  children: Map<number, Triangle[]>;
  /** For each new vertex, the corners of the edge or the triangle that it lies in. */
  origins: Map<number, number[]>;
  /** The new vertices that lie at the centre of three others. */
  centres: Map<number, Triangle>;
  /** The vertices on an edge, from `a` to `b`. */
  chain: (a: number, b: number) => number[];
}

type Link = Stretch & Chord & { arc: Bezier };

const MOST_HALVINGS = 12;

/** Moves some of the band's vertices. Throws InputError for channels that cross or leave the part. */
export const cutByChannels = (band: Band, channels: readonly Channel[], spans: Span[]): ChannelCut =>
  new ChannelCutter(band, channels, spans).cut();

class ChannelCutter {
  private readonly points: number[];
  private readonly edges: Map<number, Edge>;
  private readonly origins: ChannelCut['origins'] = new Map();
  private readonly centres: ChannelCut['centres'] = new Map();
  private readonly crossings = new Map<Edge, { along: number; vertex: number }[]>();

  constructor(
    private readonly band: Band,
    private readonly channels: readonly Channel[],
    private readonly spans: Span[],
  ) {
    this.edges = edgesOf(band, spans);
    reachWalls(channels, spans, band.points, this.edges.values());
    clearChannels(band, this.edges.values(), spans);
    this.points = [...band.points];
  }

  cut(): ChannelCut {
    const { band, spans, points, origins, centres } = this;
    const linksOf = new Map<number, Link[]>();
    for (const link of this.link(
      traceChannels(this.channels, spans, points, this.edges.values(), locatorOf(band)),
    ))
      linksOf.set(link.parent, [...(linksOf.get(link.parent) ?? []), link]);
    const children = new Map([...linksOf].map(([parent, links]) => [parent, this.divide(parent, links)]));

    const vertexCount = points.length / 2;
    let [unknownCount, weightCount] = [vertexCount, 0];
    const links = [...linksOf.values()].flat().sort((a, b) => a.span - b.span || a.stops[0].t - b.stops[0].t);
    const arrivals = new Map<number, number>();
    for (const { ends } of links) arrivals.set(ends[1], (arrivals.get(ends[1]) ?? 0) + 1);
    const pieces = links.map(({ span, parent, stops, arc, ends: [a, b] }): Piece => {
      const apex = (from: number, to: number): number =>
        sum(
          children.get(parent)?.find((own) => own.some((v, k) => v === from && own[(k + 1) % 3] === to)) ??
            [],
        ) -
        a -
        b;
      const inner = Array.from({ length: degreeOf(arc) - 1 }, () => unknownCount++);
      const unknowns = [a, ...inner, b, apex(a, b), apex(b, a)];
      weightCount += inner.length + 2;
      const firstWeight = weightCount - inner.length - 2;
      return {
        span,
        parent,
        stops,
        channel: spans[span].channel,
        unknowns,
        firstWeight,
        isMixing: (arrivals.get(b) ?? 0) > 1,
      };
    });
    for (const piece of pieces) piece.firstWeight += 2 * unknownCount;
    const chain = this.chain.bind(this);
    return { band, spans, vertexCount, unknownCount, pieces, children, origins, centres, chain };
  }

  private chain(a: number, b: number): number[] {
    const edge = this.edges.get(pairKey(a, b));
    const inner = (edge && this.crossings.get(edge))?.map(({ vertex }) => vertex) ?? [];
    return [a, ...(edge?.ends[0] === a ? inner : inner.reverse()), b];
  }

  private addVertex([x, y]: Iterable<number>, origin: number[]): number {
    const vertex = this.points.push(x, y) / 2 - 1;
    this.origins.set(vertex, origin);
    return vertex;
  }

  /** Channels may share a vertex on an edge only where they enter or leave the part together. */
  private vertexAt({ span, parent }: Stretch, { t, edge, along = 0 }: Stop): number {
    const place = arcAt(this.spans[span].arc, t);
    if (!edge) return this.addVertex(place, this.band.triangles[parent].corners);
    const known = this.crossings.get(edge) ?? [];
    const same = known.find((other) => Math.abs(other.along - along) < 1e-8);
    if (same && !edge.isWall) throw this.crossingFault([span], place);
    if (same) return same.vertex;
    const vertex = this.addVertex(place, edge.ends);
    this.crossings.set(
      edge,
      [...known, { along, vertex }].sort((a, b) => a.along - b.along),
    );
    return vertex;
  }

  private linkOf(stretch: Stretch, ends: Chord['ends']): Link {
    const [from, to] = stretch.stops;
    const arc = partOfArc(this.spans[stretch.span].arc, from.t, to.t);
    return { ...stretch, ends, arc, path: degreeOf(arc) > 1 ? new Path([arc], [1]) : undefined };
  }

  /** Gives the stretches their vertices. */
  private link(runs: Stretch[][]): Link[] {
    const { channels } = this;
    const junctions = new Set(
      channels.flatMap(({ inlet, joints }) => (inlet === undefined ? joints[0] : [])),
    );
    const vertexOfJoint = new Map<number, number>();
    const atJoint = (c: number, stretch: Stretch, end: number): number => {
      const [joint, stop] = [channels[c].joints[end], stretch.stops[end]];
      const known = vertexOfJoint.get(joint);
      const vertex = (stop.edge ? undefined : known) ?? this.vertexAt(stretch, stop);
      if (junctions.has(joint) && vertex !== (known ?? vertex))
        throw channelFault(
          channels[c],
          'has a junction outside the part',
          channels[c].curve.points.at(-end) ?? [],
        );
      vertexOfJoint.set(joint, vertex);
      return vertex;
    };
    return runs.flatMap((run, c) => {
      let last = atJoint(c, run[0], 0);
      return run.map((stretch, k) => {
        const first = last;
        last = k + 1 < run.length ? this.vertexAt(stretch, stretch.stops[1]) : atJoint(c, stretch, 1);
        return this.linkOf(stretch, [first, last]);
      });
    });
  }

  /** Halves links, in place, until the element has a valid triangulation. */
  private divide(parent: number, links: Link[]): Triangle[] {
    const { points } = this;
    const { corners } = this.band.triangles[parent];
    const rim = corners.flatMap((a, k) => this.chain(a, corners[(k + 1) % 3]).slice(0, -1));
    const { triangles, suspects } = divideElement({ points, corners, rim }, links, {
      mostHalvings: MOST_HALVINGS,
      halve: (link) => {
        const [from, to] = link.stops;
        const middle = { t: (from.t + to.t) / 2 };
        const vertex = this.vertexAt(link, middle);
        return [
          this.linkOf({ ...link, stops: [from, middle] }, [link.ends[0], vertex]),
          this.linkOf({ ...link, stops: [middle, to] }, [vertex, link.ends[1]]),
        ];
      },
      addCentre: (place, triangle) => {
        const centre = this.addVertex(place, corners);
        this.centres.set(centre, triangle);
        return centre;
      },
    });
    if (triangles) return triangles;
    throw this.crossingFault(
      suspects.map(({ span }) => span),
      arcAt(suspects[0].arc, 0.5),
    );
  }

  private crossingFault(spans: number[], place: Float64Array): Error {
    const [one, ...others] = new Set(spans.map((span) => this.channels[this.spans[span].channel]));
    const what = others.length > 0 ? show(others[0].name) : 'another, itself or the boundary';
    return channelFault(
      one,
      `crosses or touches ${what}`,
      place,
      ' Channels may meet only at their ends, and at an angle.',
    );
  }
}
