import { expect, test } from 'vitest';
import { range } from '../../dist/support/numbers.js';
import { expectSoundCut } from '../helpers/cracks.js';

test.each([
  [2, 150],
  [3, 30],
])('awkward cracks in %i dimensions keep the volume and open fully', (dimension, count) => {
  const withSlivers = [...range(count)].filter((seed) => !expectSoundCut(dimension, 100 + seed));
  expect(withSlivers.length, String(withSlivers)).toBeLessThanOrEqual(1);
});
