import { overRanks } from '../../comm/communicator.js';
import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { ruleOfDegree } from '../../fem/element-kind.js';
import type { Sampler } from '../../fem/enrichment/sampler.js';
import { facePointAt } from '../../fem/face-points.js';
import { simplexRule, type SimplexRule } from '../../fem/quadrature.js';
import { cross } from '../../geometry/vectors.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { type Grid, spacings } from '../../mesh/grid.js';
import { InputError } from '../../support/errors.js';
import { compareTuples, KeyTable } from '../../support/key-table.js';
import { range } from '../../support/numbers.js';
import { type Condition, Holds } from '../part/holds.js';
import { nodeCount, pointOf } from '../part/part-model.js';
import type { Actions, Support } from '../part/problem.js';
import { isOfFaces, type Selector } from '../part/selector.js';
import { ON_AXIS } from '../part/supports.js';
import { evaluatorOf, showPoint } from '../part/values.js';
import { type FittedTrace, fitTraces, type Trace } from './trace-fit.js';

/** A vertex, a face or all of an element of one subdomain's cut mesh. */
interface HeldSimplex {
  element: number;
  vertices: number[];
  normal?: number[];
}

/** A function that is this small beside the largest on a simplex vanishes there. */
const VANISHING = 1e-8;
/** Each support also fits 1, x, y and z. Their coefficients turn the functions' reactions into a force and a moment. */
const LEVERS = 4;
/** In cells. A vertex this near a plane of the grid lies in it. */
const IN_PLANE = 1e-6;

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
    const traceOf = this.tracer(support);
    const own = this.simplicesOf(support).flatMap((simplices, s) =>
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

  private simplicesOf(support: Support): HeldSimplex[][] {
    const { selector } = this;
    const { parts, topologies, dimension } = selector.model;
    const [nodes, faces] = [selector.nodes(support), selector.faces(support)];
    const isOfVolume =
      !isOfFaces(support) && !support.on.near && support.conditions[0].direction !== 'normal';
    const elements = isOfVolume ? selector.elements(support) : undefined;
    return parts.map(({ space }, s) => {
      const selected = new Set(nodes[s]);
      const isSelected = (vertex: number): boolean => selected.has(space.nodeOfVertex[vertex]);
      const simplices: HeldSimplex[] = [
        ...faces[s].map((face) => ({
          ...face,
          normal: [...facePointAt(space.mesh, face, ruleOfDegree(face.shape, 1).basis[0]).normal],
        })),
        ...(elements?.[s] ?? [])
          .map((element) => ({ element, vertices: [...listAt(topologies[s].elements, element)] }))
          .filter(({ vertices }) => vertices.every(isSelected)),
      ];
      for (const { vertices } of faces[s])
        this.requireOnGrid(
          support,
          vertices.map((v) => pointOf(space, v)),
        );
      if (support.conditions[0].direction === 'normal') return simplices;
      for (const { vertices } of simplices) for (const v of vertices) selected.delete(space.nodeOfVertex[v]);
      if (selected.size > 0)
        space.mesh.elements.forEach((vertex, k) => {
          if (selected.delete(space.nodeOfVertex[vertex]))
            simplices.push({ element: Math.floor(k / (dimension + 1)), vertices: [vertex] });
        });
      return simplices;
    });
  }

  private requireOnGrid({ path }: Support, corners: Float64Array[]): void {
    const { grid } = this;
    if (!grid) return;
    const isInPlane = spacings(grid).some((side, axis) => {
      const steps = corners.map((corner) => (corner[axis] - (grid.origin?.[axis] ?? 0)) / side);
      return steps.every((step) => Math.abs(step - Math.round(steps[0])) <= IN_PLANE);
    });
    if (!isInPlane)
      throw new InputError(
        `This holds a face at ${showPoint(corners[0], grid.size.length)} that cuts through a cell, and this enrichment can be held only on the grid's planes. Let a wall of part.box lie on the support, or use enrichment.method: discontinuous.`,
        [...path, 'on'],
      );
  }

  /** Every simplex counts alike, which suits graded meshes. */
  private tracer({
    conditions,
    path,
  }: Support): (s: number, simplex: HeldSimplex, rule: SimplexRule) => Trace {
    const { plan, parts, dimension } = this.selector.model;
    const valuesAt = conditions.map(({ value }) => evaluatorOf(value, plan, path));
    const entriesAt = conditions.map(({ direction }) =>
      direction === 'normal' ? undefined : direction.map((entry) => evaluatorOf(entry, plan, path)),
    );
    return (s, { element, vertices, normal = [] }, { barycentric, weights }) => {
      const sampler = this.samplers[s];
      const corners = vertices.map((vertex) => pointOf(parts[s].space, vertex));
      const samples = Array.from(weights, (weight, q) => {
        const at = [0, 1, 2].map((k) =>
          corners.reduce((x, corner, a) => x + barycentric[q * corners.length + a] * corner[k], 0),
        );
        return {
          weight,
          values: sampler.load(element, at).values.slice(0, sampler.count),
          given: [1, ...at, ...valuesAt.map((valueAt) => valueAt(at))],
          directions: entriesAt.flatMap(
            (entries) => entries?.map((entry) => entry(at)) ?? normal.slice(0, dimension),
          ),
        };
      });
      const { keys, places } = sampler.functions;
      const sizes = Array.from(range(sampler.count), (a) =>
        Math.max(...samples.map(({ values }) => Math.abs(values[a]))),
      );
      let held = [...sizes.keys()].filter((a) => sizes[a] > VANISHING * Math.max(...sizes));
      if (vertices.length === 1) {
        const miss = (a: number): number =>
          Math.abs(samples[0].values[a] - 1) + Number(sampler.functions.mayDepend?.[sampler.members[a]] ?? 0);
        held = [held.reduce((best, a) => (miss(a) < miss(best) ? a : best))];
        samples[0].values[held[0]] = 1;
      }
      const integrals = (
        count: number,
        term: (sample: (typeof samples)[number], a: number, k: number) => number,
      ) =>
        new Float64Array(held.length * count).map((_, at) =>
          samples.reduce(
            (total, sample) => total + sample.weight * term(sample, held[Math.floor(at / count)], at % count),
            0,
          ),
        );
      const triples = (all: Int32Array | Float64Array): number[] =>
        held.flatMap((a) => [...all.subarray(3 * sampler.members[a], 3 * sampler.members[a] + 3)]);
      return {
        keys: triples(keys),
        places: triples(places),
        products: integrals(held.length, ({ values }, a, b) => values[a] * values[held[b]]),
        moments: integrals(samples[0].given.length, ({ values, given }, a, k) => values[a] * given[k]),
        directions: integrals(
          samples[0].directions.length,
          ({ values, directions }, a, k) => values[a] ** 2 * directions[k],
        ),
      };
    };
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
