import type { Sampler } from '../../fem/enrichment/sampler.js';
import type { SimplexRule } from '../../fem/quadrature.js';
import { pointAt } from '../../geometry/vectors.js';
import { range } from '../../support/numbers.js';
import { type PartModel, pointOf } from '../part/part-model.js';
import type { Support } from '../part/problem.js';
import { evaluatorOf } from '../part/values.js';
import type { HeldSimplex } from './held-simplices.js';
import type { Trace } from './trace-fit.js';

/** A function that is this small beside the largest on a simplex vanishes there. */
const VANISHING = 1e-8;
/** Each support also fits 1, x, y and z. Their coefficients turn the functions' reactions into a force and a moment. */
export const LEVERS = 4;

/** Integrates a support's values and directions over simplices of subdomain `s`. All count alike, which suits graded meshes. */
export function tracer(
  { plan, parts, dimension }: PartModel,
  samplers: readonly Sampler[],
  { conditions, path }: Support,
): (s: number, simplex: HeldSimplex, rule: SimplexRule) => Trace {
  const valuesAt = conditions.map(({ value }) => evaluatorOf(value, plan, path));
  const entriesAt = conditions.map(({ direction }) =>
    direction === 'normal' ? undefined : direction.map((entry) => evaluatorOf(entry, plan, path)),
  );
  const givenAt = (at: number[]): number[] => [1, ...at, ...valuesAt.map((valueAt) => valueAt(at))];
  return (s, { element, vertices, normal = [] }, { barycentric, weights }) => {
    const sampler = samplers[s];
    const corners = vertices.map((vertex) => pointOf(parts[s].space, vertex));
    const samples = Array.from(weights, (weight, q) => {
      const at = [0, 1, 2].map((k) =>
        corners.reduce((x, corner, a) => x + barycentric[q * corners.length + a] * corner[k], 0),
      );
      return {
        weight,
        values: sampler.load(element, at).values.slice(0, sampler.count),
        given: givenAt(at),
        directions: entriesAt.flatMap(
          (entries) => entries?.map((entry) => entry(at)) ?? normal.slice(0, dimension),
        ),
      };
    });
    const { keys, places, mayDepend } = sampler.functions;
    const dependence = (a: number): number => mayDepend?.[sampler.members[a]] ?? 0;
    const sizes = Array.from(range(sampler.count), (a) =>
      Math.max(...samples.map(({ values }) => Math.abs(values[a]))),
    );
    let held = [...sizes.keys()].filter((a) => sizes[a] > VANISHING * Math.max(...sizes));
    if (vertices.length === 1) {
      const miss = (a: number): number => Math.abs(samples[0].values[a] - 1) + dependence(a);
      held = [held.reduce((best, a) => (miss(a) < miss(best) ? a : best))];
      samples[0].values[held[0]] = 1;
      // The force acts where that function is 1, which for a grid's functions is a node.
      samples[0].given = givenAt(pointAt(places, sampler.members[held[0]]));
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
      mayDepend: held.map(dependence),
      products: integrals(held.length, ({ values }, a, b) => values[a] * values[held[b]]),
      moments: integrals(samples[0].given.length, ({ values, given }, a, k) => values[a] * given[k]),
      directions: integrals(
        samples[0].directions.length,
        ({ values, directions }, a, k) => values[a] ** 2 * directions[k],
      ),
    };
  };
}
