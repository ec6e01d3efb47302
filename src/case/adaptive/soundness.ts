import { PatchMap } from '../../geometry/patch-map.js';
import { tabulate } from '../../linalg/small.js';
import type { QuadPatch } from '../../mesh/quadtree.js';
import { InputError } from '../../support/errors.js';
import { show } from '../../support/wording.js';

/** Points this close, relative to the domain's size, are at one place. */
export const NEAR = 1e-7;
const SAMPLES = 9;

/** Throws InputError for a patch that folds, and for a point that lies on a patch without being its corner. */
export function requireSound(
  patches: readonly QuadPatch[],
  corners: readonly string[][],
  points: ReadonlyMap<string, number[]>,
  size: number,
): void {
  const maps = patches.map(({ sides }) => new PatchMap(sides));
  maps.forEach((map, p) => {
    const jacobians = tabulate(
      SAMPLES,
      SAMPLES,
      (i, j) => map.at(i / (SAMPLES - 1), j / (SAMPLES - 1)).jacobian,
    ).flat();
    if (Math.min(...jacobians) > 1e-6 * Math.max(...jacobians)) return;
    throw new InputError(
      'This patch folds over. Its corners must go round it in order, each with an angle between 0° and 180°.',
      ['domain', 'patches', p, 'corners'],
    );
  });
  maps.forEach((map, p) => {
    const [cx, cy] = map.at(0.5, 0.5).position;
    const reach = 2 * Math.max(...patches[p].sides.map(({ from: [x, y] }) => Math.hypot(x - cx, y - cy)));
    for (const [name, at] of points) {
      if (
        corners[p].includes(name) ||
        Math.hypot(at[0] - cx, at[1] - cy) > reach ||
        !map.locate(at, NEAR * size)
      )
        continue;
      throw new InputError(
        `The point ${show(name)} lies on this patch, but is not one of its corners. Patches must meet along whole ` +
          'sides, with one name for each point; list a crack under domain.cracks.',
        ['domain', 'patches', p],
      );
    }
  });
}
