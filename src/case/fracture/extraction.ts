import { EXTRACTION_METHODS } from '../../analysis/fracture/extraction/types.js';
import { point } from '../schema/shape.js';
import { count, list, name, oneOf, optionalSection, positive, section } from '../schema/values.js';

export const extraction = optionalSection({
  method: oneOf(EXTRACTION_METHODS).default('interaction'),
  radius: positive.optional(),
  stations: count.optional(),
});

export const corners = list(
  section({ name: name.optional(), at: point, terms: count.optional() }),
  'a list of { name, at }',
).default([]);
