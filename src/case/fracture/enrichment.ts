import { z } from 'zod';
import type { EnrichmentOptions } from '../../analysis/fracture/enrichments/index.js';
import type { FracturePlan } from '../../analysis/fracture/problem.js';
import { InputError } from '../../support/errors.js';
import { checked, expecting, number, oneOf, positive, section } from '../schema/values.js';
import { isMapping } from '../yaml.js';

/** What an enrichment's keys are checked against. */
export interface EnrichedBody extends Pick<FracturePlan, 'dimension' | 'idealization'> {
  kind: 'grid' | 'mesh' | 'cell';
}

const PATH = ['enrichment'];

export const wholeNumber = (least: number, most: number) =>
  number(
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
  );

export const refinementKeys = {
  refinement: z
    .union(
      [
        z.literal(false),
        section({
          size: positive.optional(),
          slope: number('a number from 0.05 to 4', (slope) => slope >= 0.05 && slope <= 4).optional(),
        }),
      ],
      expecting('false, or { size, slope }'),
    )
    .optional(),
  layers: wholeNumber(0, 8).optional(),
};

const discontinuous = section({
  method: oneOf(['discontinuous']),
  degree: wholeNumber(1, 8).default(2),
  ...refinementKeys,
});

/** By `enrichment.method`. Each checks its own keys, and throws InputError. */
const METHODS = {
  discontinuous(keys, { dimension }) {
    const options = checked(discontinuous, keys, PATH);
    if (dimension === 3 && options.degree > 4)
      throw new InputError(`Expected at most 4 in 3D, got ${options.degree}.`, [...PATH, 'degree']);
    return options;
  },
} satisfies Record<EnrichmentOptions['method'], (keys: unknown, body: EnrichedBody) => EnrichmentOptions>;

const method = oneOf(Object.keys(METHODS) as (keyof typeof METHODS)[]).default('discontinuous');

/** A name by itself is the method. */
export const enrichment = z
  .preprocess(
    (input) => (isMapping(input) ? input : { method: input ?? undefined }),
    z.looseObject({ method }),
  )
  .prefault({});

export const resolveEnrichment = (spec: z.output<typeof enrichment>, body: EnrichedBody): EnrichmentOptions =>
  METHODS[spec.method](spec, body);
