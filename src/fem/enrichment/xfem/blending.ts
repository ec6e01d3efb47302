import { listAt, listCount } from '../../../linalg/sparse/block-matrix.js';
import { range } from '../../../support/numbers.js';
import type { LocalFunctions } from '../partition-of-unity.js';
import type { Family, Parents, Sample } from './types.js';

/** Some enriched nodes and the cells round them. Nothing if the subdomain has none. */
export function reachOf(
  { ids, nodes }: Parents,
  isCore: (node: number) => boolean,
): Required<Pick<Family, 'core' | 'cells'>> | undefined {
  const core = Uint8Array.from(ids, (_, node) => Number(isCore(node)));
  if (!core.includes(1)) return undefined;
  const touches = (cell: number): boolean => listAt(nodes, cell).some((node) => core[node]);
  return { core, cells: Uint8Array.from(range(listCount(nodes)), (cell) => Number(touches(cell))) };
}

/** Times the sum of the core nodes' functions, which falls from 1 to 0 across the blending elements (Fries, 2008). */
export function ramped(
  local: LocalFunctions,
  core: Uint8Array,
  { nodes: { start, items } }: Parents,
  sample: Sample,
  dimension: number,
): LocalFunctions {
  const slope = new Float64Array(dimension);
  return {
    ...local,
    evaluate(element, position, values, gradients) {
      const { cell, hats, hatGradients } = sample;
      let ramp = 0;
      slope.fill(0);
      for (let a = 0; a < start[cell + 1] - start[cell]; a++) {
        if (!core[items[start[cell] + a]]) continue;
        ramp += hats[a];
        for (let k = 0; k < dimension; k++) slope[k] += hatGradients[a * dimension + k];
      }
      local.evaluate(element, position, values, gradients);
      for (let f = 0; f < local.count; f++) {
        for (let k = 0; k < dimension; k++)
          gradients[f * dimension + k] = ramp * gradients[f * dimension + k] + slope[k] * values[f];
        values[f] *= ramp;
      }
    },
  };
}
