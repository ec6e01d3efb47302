import { pointAt } from '../../geometry/vectors.js';
import { listAt, listCount, packLists } from '../../linalg/sparse/block-matrix.js';
import { stir } from '../../support/key-table.js';
import { sum } from '../../support/numbers.js';
import type { Functions } from './functions.js';

/** Functions whose sum is 1, one for each of its nodes. */
export type PartitionOfUnity = Pick<
  Functions,
  'keys' | 'images' | 'places' | 'groups' | 'members' | 'evaluate'
>;

/** Some functions that enrich one node. */
export interface LocalFunctions {
  /** It tells this set from the node's others, alike in all subdomains. */
  label: number;
  count: number;
  /** Left out, they live on all groups of their node. */
  livesOn?(group: number): boolean;
  /** Writes their values, and their gradients at [function * dimension + axis]. See `Functions` for the element. */
  evaluate(element: number, position: ArrayLike<number>, values: Float64Array, gradients: Float64Array): void;
}

/**
 * Each function of a partition of unity, and its products with its node's local functions (Melenk and Babuška, 1996).
 * The partition's own functions keep their numbers. `locals` has a list for each node.
 */
export function enriched(
  unity: PartitionOfUnity,
  dimension: number,
  locals: readonly (readonly LocalFunctions[])[],
): Omit<Functions, 'degree' | 'ruleOf'> {
  const keys = Array.from(unity.keys);
  const nodeOf = [...locals.keys()];
  const products = locals.map((sets, node) =>
    sets.map(({ label, count }) =>
      Array.from({ length: count }, (_, k) => {
        const [id, low, high] = pointAt(unity.keys, node);
        keys.push(id, stir(stir(low + 7, label), k), stir(stir(high + 11, k), label));
        return nodeOf.push(node) - 1;
      }),
    ),
  );
  const members = Array.from({ length: listCount(unity.groups) }, (_, group) => {
    const nodes = Array.from(listAt(unity.members, group));
    const living = (node: number): number[] =>
      products[node].flatMap((set, k) => (locals[node][k].livesOn?.(group) === false ? [] : set));
    return [...nodes, ...nodes.flatMap(living)];
  });
  const atNodes = (triples: ArrayLike<number>): number[] => nodeOf.flatMap((node) => pointAt(triples, node));
  const most = locals.reduce((before, sets) => Math.max(before, sum(sets.map(({ count }) => count))), 0);
  const localValues = new Float64Array(most);
  const localGradients = new Float64Array(most * dimension);
  const { start, items } = unity.members;
  return {
    keys: Int32Array.from(keys),
    images: unity.images && Int32Array.from(atNodes(unity.images)),
    places: Float64Array.from(atNodes(unity.places)),
    mayDepend: new Uint8Array(nodeOf.length).fill(1, locals.length),
    groups: unity.groups,
    members: packLists(members),
    evaluate(group, element, position, values, gradients) {
      unity.evaluate(group, element, position, values, gradients);
      const nodeCount = start[group + 1] - start[group];
      for (let a = 0, next = nodeCount; a < nodeCount; a++) {
        for (const local of locals[items[start[group] + a]]) {
          if (local.livesOn?.(group) === false) continue;
          local.evaluate(element, position, localValues, localGradients);
          for (let f = 0; f < local.count; f++, next++) {
            values[next] = values[a] * localValues[f];
            for (let k = 0; k < dimension; k++) {
              gradients[next * dimension + k] =
                gradients[a * dimension + k] * localValues[f] + values[a] * localGradients[f * dimension + k];
            }
          }
        }
      }
    },
  };
}
