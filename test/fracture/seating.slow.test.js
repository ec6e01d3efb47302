import { expect, test } from 'vitest';
import { factorsOf, pinned, resultOf, slit, square } from './cases.js';

const plate = { part: square, supports: pinned, loads: [{ on: { y: 2 }, traction: [0, 1] }] };
const block = {
  part: { box: { from: [0, 0, 0], to: [2, 2, 2] }, grid: [3, 3, 3] },
  supports: [{ on: { y: 0 } }],
  loads: [{ on: { y: 2 }, traction: [0, 1, 0] }],
  enrichment: { degree: 1, refinement: false },
  extraction: { radius: 0.2, stations: 1 },
};
const line = (...polyline) => ({ polyline });
const strip = (from, to) => ({
  polygon: [
    [...from, -1],
    [...to, -1],
    [...to, 3],
    [...from, 3],
  ],
});

test.each([
  ['an edge crack', plate, (gap) => [line([gap, 0.9], [0.7, 0.9])]],
  [
    'a curve',
    plate,
    (gap) => [
      {
        curve: {
          degree: 2,
          points: [
            [gap, 0.9],
            [0.4, 0.95],
            [0.7, 0.9],
          ],
        },
      },
    ],
  ],
  ['a branch', plate, (gap) => [slit, line([1.1, 0.9 + gap], [1.4, 1.4])]],
  ['a second leg', plate, (gap) => [slit, line([1.4 + gap, 0.9 + gap], [1.7, 1.1])]],
  ['an edge crack in space', block, (gap) => [strip([4 * gap, 0.9], [1.1, 0.9])]],
  [
    'a branch in space',
    block,
    (gap) => [strip([-1, 0.9], [1.2, 0.9]), strip([0.5, 0.9 + 4 * gap], [0.9, 1.6])],
  ],
])('%s that stops a hair short opens all the same', async (_, keys, cracksAt) => {
  const exact = await resultOf({ ...keys, cracks: cracksAt(0) });
  const short = await resultOf({ ...keys, cracks: cracksAt(4e-6) });
  expect(short.fronts.length).toBe(exact.fronts.length);
  expect(short.energy / exact.energy).toBeCloseTo(1, 3);
  expect(factorsOf(short)[0][0] / factorsOf(exact)[0][0]).toBeCloseTo(1, 2);
});

test('stations are refused in the plane', async () => {
  const run = async () => resultOf({ ...plate, cracks: [slit], extraction: { stations: 5 } });
  await expect(run()).rejects.toThrow('This key is for fronts in 3D');
});
