import { doubleArea } from '../../../fem/curved/plane.js';
import { type Channel, type Span, spansOf } from '../../../fem/channels/network.js';
import { placeCut } from '../../../fem/channels/placement.js';
import { channelFault } from '../../../fem/channels/trace.js';
import { gaussLegendre } from '../../../fem/quadrature.js';
import { arcAt, arcLength, type Bezier } from '../../../geometry/nurbs/bezier.js';
import type { Segment } from '../../../geometry/nurbs/crossings.js';
import { InputError, invariant } from '../../../support/errors.js';
import { sum } from '../../../support/numbers.js';
import { shareOf } from '../../cell/cell-model.js';
import { collectFields } from '../../cell/gather-fields.js';
import { Cooling } from '../../channels/cooling.js';
import { LastingSelector } from '../../channels/selectors.js';
import { looseWarnings } from '../../part/free-motion.js';
import type { Conduction } from '../../part/heat.js';
import { PartOutput } from '../../part/output.js';
import { buildPartModel, type PartModel, pointOf } from '../../part/part-model.js';
import { Probes } from '../../part/probes.js';
import type { RankContext } from '../../rank-context.js';
import type { Conclusion, Design, DesignFactory, Evaluation, Measure, Sketch, Wish } from '../design.js';
import { ChannelAdjoint } from './adjoint.js';
import { type Rule, Spacing } from './rules.js';
import { measureTemperature } from './temperature.js';
import type { ChannelAsk, ChannelPlan, ChannelSummary } from './types.js';
import { ChannelVariables, type SomeArcs } from './variables.js';

const LENGTH_RULE = gaussLegendre(12);
const SKETCH_STEPS = 12;

export const channelDesign: DesignFactory<ChannelPlan, ChannelSummary, ChannelAsk> = (
  context,
  given,
  asks,
) => {
  const plan = context.comm.broadcast<Omit<ChannelPlan, 'body'>>(
    given && { plan: given.plan, moves: given.moves, flows: given.flows, gap: given.gap },
  );
  return new ChannelDesign(context, buildPartModel(context, plan.plan, given?.body, []), plan, asks);
};

/** The uncut mesh, its partition and its selections last. Each evaluation cuts it anew. */
class ChannelDesign implements Design<ChannelSummary> {
  readonly start: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly selector: LastingSelector;
  private readonly variables: ChannelVariables;
  private readonly walls: Segment[];
  private readonly spacing: Spacing;
  private rules: Rule[] = [];
  private last?: { cooling: Cooling; conduction: Conduction };

  constructor(
    private readonly context: RankContext,
    model: PartModel,
    plan: Omit<ChannelPlan, 'body'>,
    private readonly asks: readonly ChannelAsk[],
  ) {
    const { channels = [] } = plan.plan;
    this.selector = new LastingSelector(model);
    this.variables = new ChannelVariables(channels, plan);
    [this.start, this.lower, this.upper] = (['start', 'lower', 'upper'] as const).map((key) =>
      Float64Array.from(this.variables.ranges, (range) => range[key]),
    );
    const own = model.parts.flatMap(({ space }, s) =>
      model.topologies[s].boundary.map(({ vertices }): Segment => {
        const [[ax, ay], [bx, by]] = vertices.map((vertex) => pointOf(space, vertex));
        return [ax, ay, bx, by];
      }),
    );
    this.walls = context.comm
      .broadcast(context.comm.gather(own))
      .flat()
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    this.spacing = new Spacing(channels, spansOf(channels), this.walls, plan.gap);
  }

  get share(): Design['share'] {
    return shareOf(this.last?.cooling.embedding.model ?? this.selector.model);
  }

  evaluate(values: Float64Array, { gradients, isHeld }: Wish): Evaluation | string {
    const { context, variables } = this;
    const channels = variables.channelsAt(values);
    const spans = spansOf(channels);
    const arcs = spans.map(({ arc }) => arc);
    const cooling = isHeld ? this.moved(channels, arcs) : this.cutAnew(channels, values);
    if (typeof cooling === 'string') return cooling;
    const conduction = cooling.conduct();
    this.last = { cooling, conduction };
    if (!isHeld) this.rules = this.spacing.rulesAt(arcs);

    const around = gradients ? variables.around(arcs) : undefined;
    const { cut, places } = cooling.embedding;
    const ofSpans = (rule: Rule, byFlows?: number[]): Measure => {
      const valueAt = (some: SomeArcs): number =>
        rule.spans.some((span) => some[span]) ? rule.valueOf((span) => some[span] ?? arcs[span]) : 0;
      const rises = around?.map(([ahead, behind]) => valueAt(ahead) - valueAt(behind));
      return { value: valueAt(arcs), gradient: rises && variables.gradient(values, rises, byFlows) };
    };
    const measure = (ask: ChannelAsk): Measure => {
      if (ask.response === 'length') return ofSpans(weightedLength(spans, () => 1));
      if (ask.response === 'pumping') {
        const lengthOf = (c: number): number =>
          weightedLength(spans, (own) => Number(own === c)).valueOf((span) => arcs[span]);
        const byFlows = channels.map(({ flow }, c) => 2 * flow * lengthOf(c));
        return ofSpans(
          weightedLength(spans, (c) => channels[c].flow ** 2),
          byFlows,
        );
      }
      const thermal = measureTemperature(cooling, 'exponent' in ask ? ask.exponent : undefined);
      if (!around) return { value: thermal.value };
      const { byPlaces, byFlows } = new ChannelAdjoint(cooling, conduction.holds, thermal);
      const rises = around.map((pair) => {
        const [ahead, behind] = pair.map((some) => placeCut(cut, some, places));
        return byPlaces.reduce((rise, slope, k) => rise + slope * (ahead[k] - behind[k]), 0);
      });
      const gradient = variables.gradient(values, rises, byFlows);
      context.comm.allReduce(gradient, 'sum');
      return { value: thermal.value, gradient };
    };
    return context.stopwatch.time('gradients', () => ({
      responses: this.asks.map(measure),
      rules: this.rules.map((rule) => ofSpans(rule)),
    }));
  }

  sketch(values: Float64Array): Sketch {
    const { walls } = this;
    const corner = (pick: (a: number, b: number) => number): number[] =>
      [0, 1].map((axis) => walls.reduce((bound, wall) => pick(bound, wall[axis]), walls[0][axis]));
    const curves = this.variables
      .channelsAt(values)
      .map((channel) =>
        Float32Array.from(
          spansOf([channel]).flatMap(({ arc }) =>
            Array.from({ length: SKETCH_STEPS + 1 }, (_, k) => [
              ...arcAt(arc, k / SKETCH_STEPS).subarray(0, 2),
            ]).flat(),
          ),
        ),
      );
    return {
      from: corner(Math.min),
      to: corner(Math.max),
      boundary: Float32Array.from(walls.flat()),
      curves,
    };
  }

  conclude(): Conclusion<ChannelSummary> | undefined {
    invariant(this.last !== undefined, 'a design of channels was never analysed');
    const { cooling } = this.last;
    const { model } = cooling.embedding;
    const conduction = cooling.complete(this.last.conduction);
    const output = new PartOutput(model, new Probes(model));
    output.addConduction(conduction);
    const fields = collectFields(this.context.comm, output.split, output);
    const { plan, volume, fractions, mesh } = model;
    const summary = {
      controlPoints: cooling.terms.channels.map(({ curve }) => curve.points),
      ...conduction.summary,
      ...{ idealization: plan.idealization, probes: output.probeResults, volume, fractions, mesh },
    };
    return (
      fields && {
        summary,
        fields,
        solver: conduction.solver,
        warnings: [...looseWarnings(model), ...conduction.warnings],
      }
    );
  }

  release(): void {
    this.last?.cooling.release();
  }

  /** What cannot be cut is the user's fault only in the first design. */
  private cutAnew(channels: Channel[], values: Float64Array): Cooling | string {
    try {
      const cooling = new Cooling(this.context, this.selector, channels);
      requireWhole(cooling);
      this.release();
      return cooling;
    } catch (error) {
      if (!(error instanceof InputError) || values.every((value, j) => value === this.start[j])) throw error;
      return error.message;
    }
  }

  private moved(channels: Channel[], arcs: Bezier[]): Cooling | string {
    invariant(this.last !== undefined, 'there is no cut to hold');
    const { embedding, terms } = this.last.cooling;
    const places = placeCut(embedding.cut, arcs);
    if (![...embedding.cut.children.values()].flat().every((triangle) => doubleArea(places, ...triangle) > 0))
      return 'A channel has passed a node of the mesh.';
    embedding.moveTo(places);
    terms.channels = channels;
    return this.last.cooling;
  }
}

const weightedLength = (spans: readonly Span[], weightOf: (channel: number) => number): Rule => ({
  spans: [...spans.keys()],
  valueOf: (arcOf) =>
    sum(
      spans.map(
        ({ channel }, span) => weightOf(channel) && weightOf(channel) * arcLength(arcOf(span), LENGTH_RULE),
      ),
    ),
});

/** Lengths and rules are of the whole curves, so no more than an element may be cut off. */
function requireWhole({ embedding: { cut, band, places }, terms }: Cooling): void {
  terms.channels.forEach((channel, c) => {
    const own = cut.pieces.filter((piece) => piece.channel === c);
    [own[0].unknowns[0], own[own.length - 1].unknowns.at(-3) ?? 0].forEach((vertex, end) => {
      const [x, y] = channel.curve.points.at(-end) ?? [];
      if (Math.hypot(x - places[2 * vertex], y - places[2 * vertex + 1]) > band.spacing)
        throw channelFault(
          channel,
          'has an end outside the part',
          [x, y],
          ' In a design, put it on the boundary.',
        );
    });
  });
}
