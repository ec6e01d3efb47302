import { test } from 'vitest';
import { expectSoundCut } from '../helpers/cracks.js';

test.each([
  [2, 300],
  [3, 30],
])('awkward cracks in %i dimensions keep the volume and open fully', (dimension, count) => {
  for (let seed = 100; seed < 100 + count; seed++) expectSoundCut(dimension, seed);
});
