import { overRanks } from '../../comm/communicator.js';
import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import type { Sampler } from '../../fem/enrichment/sampler.js';
import { simplexRule } from '../../fem/quadrature.js';
import { cross } from '../../geometry/vectors.js';
import type { Grid } from '../../mesh/grid.js';
import { compareTuples, KeyTable } from '../../support/key-table.js';
import { type Condition, Holds } from '../part/holds.js';
import { nodeCount } from '../part/part-model.js';
import type { Actions, Support } from '../part/problem.js';
import type { Selector } from '../part/selector.js';
import { ON_AXIS } from '../part/supports.js';
import { heldSimplices } from './held-simplices.js';
import { type FittedTrace, fitTraces, type Trace } from './trace-fit.js';
import { LEVERS, tracer } from './traces.js';

/**
 * Supports on functions over a cut mesh. All that do not vanish on a held face or element are held, at the best fit to
 * the given values. A lone vertex holds its own function, or the nearest. Calls are collective.
 */
export class FunctionHolds {
  /** One for each subdomain. */
  readonly holds: Holds[];
  /** For each support and subdomain, by node. */
  private readonly levers: Map<number, Float64Array>[][] = [];

  /** Functions of a grid's cells come with the `grid`, since only its planes can hold them. */
  constructor(
    private readonly selector: Selector,
    private readonly samplers: readonly Sampler[],
    { supports, amplitudes }: Actions,
    private readonly grid?: Grid,
  ) {
    const { plan, dimension } = selector.model;
    const wanted = samplers.map(() => new Map<number, Condition[]>());
    const all = [...supports.entries()];
    if (plan.idealization === 'axisymmetric') all.push([-1, axisSupport(plan.size)]);
    for (const [index, support] of all.reverse()) {
      const { conditions, column } = support;
      const { keys, coefficients, directions } = this.fit(support);
      const rows = new KeyTable(KEY_WIDTH);
      for (let at = 0; at < keys.length; at += KEY_WIDTH) rows.number(keys, at);
      const width = LEVERS + conditions.length;
      const levers = samplers.map(({ space }, s) => {
        const own = new Map<number, Float64Array>();
        space.vertexOfNode.forEach((vertex, node) => {
          const row = rows.find(space.mesh.keys, KEY_WIDTH * vertex);
          if (row < 0) return;
          own.set(node, coefficients.slice(row * width, row * width + LEVERS));
          const added = conditions.map(({ direction }, c): Condition => {
            const first = (row * conditions.length + c) * dimension;
            const vector = [...directions.subarray(first, first + dimension)];
            return {
              support: index,
              direction: vector.map((entry) => entry / Math.hypot(...vector)),
              values: amplitudes.map((_, k) => (k === column ? coefficients[row * width + LEVERS + c] : 0)),
              distinct: direction === 'normal' ? 0.25 : 1e-6,
            };
          });
          wanted[s].set(node, [...(wanted[s].get(node) ?? []), ...added]);
        });
        return own;
      });
      if (index >= 0) this.levers[index] = levers;
    }
    this.holds = samplers.map(
      (sampler, s) => new Holds(wanted[s], nodeCount(sampler), dimension, amplitudes.length, Infinity),
    );
  }

  /** For each support, three components of its force and three of its moment, from each subdomain's share of the reactions. */
  resultants(reactions: readonly Float64Array[]): number[] {
    const sums = new Float64Array(6 * this.levers.length);
    this.holds.forEach((holds, s) =>
      holds.visitReactions(reactions[s], (support, node, force) => {
        const lever = support < 0 ? undefined : this.levers[support][s].get(node);
        if (!lever) return;
        const whole = [...force, 0].slice(0, 3);
        [...whole.map((entry) => lever[0] * entry), ...cross(lever.subarray(1), whole)].forEach(
          (value, k) => (sums[6 * support + k] += value),
        );
      }),
    );
    return overRanks(this.selector.model.decomposition.comm, sums);
  }

  private fit(support: Support): FittedTrace {
    const { dimension, decomposition } = this.selector.model;
    const { comm } = decomposition;
    const degree = 2 * (this.samplers.at(0)?.functions.degree ?? 1) + 2;
    const rules = [0, 1, 2, 3].map((size) => simplexRule(Math.min(size, dimension), degree));
    const traceOf = tracer(this.selector.model, this.samplers, support);
    const own = heldSimplices(this.selector, support, this.grid).flatMap((simplices, s) =>
      simplices.map((simplex) => ({
        isVertex: simplex.vertices.length === 1,
        trace: traceOf(s, simplex, rules[simplex.vertices.length - 1]),
      })),
    );
    const gathered = comm.gather(own)?.flat();
    return comm.broadcast(
      gathered &&
        fitTraces(
          distinct(gathered, support.on.near !== undefined),
          LEVERS + support.conditions.length,
          dimension * support.conditions.length,
        ),
    );
  }
}

/** Leaves out the vertices whose functions a face holds. A pin on a crack holds one of its faces. */
function distinct(all: { isVertex: boolean; trace: Trace }[], isPin: boolean): Trace[] {
  const seen = new KeyTable(KEY_WIDTH);
  const wide = all.filter(({ isVertex }) => !isVertex).map(({ trace }) => trace);
  for (const { keys } of wide) for (let at = 0; at < keys.length; at += KEY_WIDTH) seen.number(keys, at);
  const lone = all
    .filter(({ isVertex, trace }) => isVertex && seen.size === seen.number(trace.keys))
    .map(({ trace }) => trace)
    .sort((a, b) => compareTuples([...a.keys, ...b.keys], KEY_WIDTH, 0, 1));
  return [...wide, ...(isPin ? lone.slice(0, 1) : lone)];
}

const axisSupport = (size: number): Support => ({
  name: 'axis',
  path: ['part'],
  column: 0,
  on: { bounds: [{ axis: 0, from: 0, to: 0 }], tolerance: ON_AXIS * size },
  conditions: [{ direction: [1, 0], value: 0 }],
});
