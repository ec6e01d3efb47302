import type { z } from 'zod';
import { EXTRACTION_METHODS, type ExtractionOptions } from '../../analysis/fracture/extraction/types.js';
import type { FracturePlan } from '../../analysis/fracture/problem.js';
import { InputError } from '../../support/errors.js';
import { point } from '../schema/shape.js';
import {
  list,
  name,
  number,
  oneOf,
  optionalSection,
  positive,
  section,
  wholeNumber,
} from '../schema/values.js';

export const extraction = optionalSection({
  method: oneOf(EXTRACTION_METHODS).default('interaction'),
  radius: positive.optional(),
  stations: wholeNumber(1, 1000).optional(),
  power: number('a number from 0 to 8', (power) => power >= 0 && power <= 8).optional(),
  terms: wholeNumber(1, 3).optional(),
});

export const corners = list(
  section({ name: name.optional(), at: point, terms: wholeNumber(1, 8).optional() }),
  'a list of { name, at }',
).default([]);

/** Refuses before the solve what the extraction cannot do after it. */
export function resolveExtraction(
  spec: z.output<typeof extraction>,
  { idealization }: Pick<FracturePlan, 'idealization'>,
): ExtractionOptions {
  const { method } = spec;
  if ((method === 'contour' || method === 'cutoff') && !idealization.startsWith('plane')) {
    throw new InputError(`The ${method} method needs plane stress or plane strain. Use interaction.`, [
      'extraction',
      'method',
    ]);
  }
  if (spec.stations !== undefined && (idealization.startsWith('plane') || idealization === 'axisymmetric'))
    throw new InputError('This key is for fronts in 3D. A tip has one station.', ['extraction', 'stations']);
  for (const key of ['power', 'terms'] as const)
    if (spec[key] !== undefined && method !== 'least-squares')
      throw new InputError('This key is for the method least-squares.', ['extraction', key]);
  return spec;
}
