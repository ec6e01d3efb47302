import { test } from 'vitest';
import { range } from '../../dist/support/numbers.js';
import { expectSoundCut } from '../helpers/cracks.js';

test.each([
  [2, 150],
  [3, 30],
])('awkward cracks in %i dimensions keep the volume and open fully', (dimension, count) => {
  for (const seed of range(count)) expectSoundCut(dimension, 100 + seed);
});

test.each([
  [2, 441],
  [2, 669],
  [3, 188],
  [3, 190],
])('no sliver hangs between the faces in %i dimensions, with seed %i', (dimension, seed) =>
  expectSoundCut(dimension, seed),
);
