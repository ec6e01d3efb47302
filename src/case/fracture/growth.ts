import { z } from 'zod';
import type { Growth } from '../../analysis/fracture/growth/options.js';
import type { CrackShape } from '../../analysis/fracture/results.js';
import type { PartPlan } from '../../analysis/part/problem.js';
import { InputError } from '../../support/errors.js';
import { rounded, unknownName } from '../../support/wording.js';
import { count, expecting, named, number, positive, section } from '../schema/values.js';

const STEPS = 10;
const MOST_STEPS = 10_000;
/** Of the part's size. */
const [SHORTEST, LONGEST] = [1e-5, 0.5];

const TOUGHNESS = 'a positive number, or one for each material that cracks';

export const growth = section({
  length: positive.optional(),
  steps: count.refine((steps) => steps <= MOST_STEPS, expecting('at most 10,000 steps')).optional(),
  toughness: z.union([positive, named(positive, TOUGHNESS)], expecting(TOUGHNESS)).optional(),
  exponent: number('a number from 0 to 50', (value) => value >= 0 && value <= 50).optional(),
  maxLoadFactor: positive.optional(),
});

export type GrowthSpec = z.output<typeof growth>;

/** For each of the plan's materials. It is Infinity in one that is not named. `defined` names those of the case. */
export function resolveToughness(
  { toughness }: GrowthSpec,
  { materials }: Pick<PartPlan, 'materials'>,
  defined: readonly string[],
): number[] | undefined {
  if (typeof toughness !== 'object')
    return toughness === undefined ? undefined : materials.map(() => toughness);
  const given = new Map(Object.entries(toughness));
  const known = [...new Set([...defined, ...materials.map(({ name }) => name)])];
  for (const name of given.keys())
    if (!known.includes(name))
      throw new InputError(unknownName('a material', name, known), ['growth', 'toughness', name]);
  if (!materials.some(({ name }) => given.has(name)))
    throw new InputError('Expected a toughness for at least one material of the body.', [
      'growth',
      'toughness',
    ]);
  return materials.map(({ name }) => given.get(name) ?? Infinity);
}

/** Of growth at rest. */
export function resolveGrowth(
  spec: GrowthSpec,
  plan: Pick<PartPlan, 'materials' | 'size'>,
  defined: readonly string[],
): Growth {
  const { length, steps = STEPS, exponent = 2, maxLoadFactor } = spec;
  if (length === undefined)
    throw new InputError('Missing. Expected the length by which the cracks grow in a step.', [
      'growth',
      'length',
    ]);
  if (length < SHORTEST * plan.size || length > LONGEST * plan.size) {
    const [least, most] = [SHORTEST, LONGEST].map((share) => rounded(share * plan.size, 2));
    throw new InputError(`Expected ${least} to ${most} for a body of this size, got ${length}.`, [
      'growth',
      'length',
    ]);
  }
  const toughness = resolveToughness(spec, plan, defined);
  if (maxLoadFactor !== undefined && !toughness)
    throw new InputError('A load factor needs a toughness. Add growth.toughness.', [
      'growth',
      'maxLoadFactor',
    ]);
  return { length, steps, exponent, toughness, maxLoadFactor };
}

/** The `cracks` key of a case, for cracks as a result has them. */
export function cracksText(cracks: readonly CrackShape[]): string {
  const rows = (list: number[][], indent: string): string[] =>
    list.map((row) => `${indent}- [${row.join(', ')}]`);
  const lines = cracks.flatMap(({ name, points, facets }) => [
    `  - name: ${JSON.stringify(name)}`,
    ...(facets[0].length === 2
      ? [
          '    polyline:',
          ...rows(
            inOrder(facets).map((point) => points[point]),
            '      ',
          ),
        ]
      : [
          '    surface:',
          '      points:',
          ...rows(points, '        '),
          '      triangles:',
          ...rows(facets, '        '),
        ]),
  ]);
  return ['cracks:', ...lines, ''].join('\n');
}

/** The points of a chain of segments, from its start to its end. */
function inOrder(segments: number[][]): number[] {
  const next = new Map(segments.map(([from, to]) => [from, to]));
  const ends = new Set(next.values());
  const chain = [...next.keys()].filter((point) => !ends.has(point));
  for (const point of chain) chain.push(...[next.get(point) ?? []].flat());
  return chain;
}
