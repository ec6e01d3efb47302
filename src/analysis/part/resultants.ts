import { overRanks } from '../../comm/communicator.js';
import { cross } from '../../geometry/vectors.js';
import type { Holds } from './holds.js';
import type { PartState } from './linear.js';
import type { PartModel } from './part-model.js';
import type { PartPlan } from './problem.js';
import type { Resultant } from './results.js';

/** Items that share a name are reported as one. `rowOf` gives each item's position among the names. */
export function rowsByName(items: readonly { name: string }[]): { names: string[]; rowOf: number[] } {
  const names = [...new Set(items.map(({ name }) => name))];
  const rows = new Map(names.map((name, row) => [name, row]));
  return { names, rowOf: items.map(({ name }) => rows.get(name) ?? 0) };
}

/** Those of each name of supports, and then that of all loads. At finite strain, moments have the deformed arms. Collective. */
export function resultantsOf(
  { dimension, plan, decomposition }: Pick<PartModel, 'dimension' | 'plan' | 'decomposition'>,
  holds: readonly Holds[],
  states: readonly Pick<PartState, 'solution' | 'loads' | 'reactions'>[],
  { names: { length: supports }, rowOf }: ReturnType<typeof rowsByName>,
  isFinite: boolean,
): Resultant[] {
  const sums = new Float64Array(6 * (supports + 1));
  decomposition.subdomains.forEach(({ coordinates }, s) => {
    const { solution, loads, reactions } = states[s];
    const add = (entry: number, node: number, force: number[]): void => {
      if (entry < 0 || force.every((component) => component === 0)) return;
      const arm = coordinates
        .subarray(3 * node, 3 * node + 3)
        .map((x, k) => x + (isFinite && k < dimension ? solution[node * dimension + k] : 0));
      const whole = [...force, 0].slice(0, 3);
      [...whole, ...cross(arm, whole)].forEach((value, k) => (sums[6 * entry + k] += value));
    };
    holds[s].visitReactions(reactions, (support, node, force) => add(rowOf[support] ?? -1, node, force));
    for (let node = 0; node * dimension < loads.length; node++)
      add(supports, node, [...loads.subarray(node * dimension, (node + 1) * dimension)]);
  });
  const totals = overRanks(decomposition.comm, sums);
  return Array.from({ length: supports + 1 }, (_, entry) =>
    resultantOf(plan, totals.slice(6 * entry, 6 * entry + 6)),
  );
}

/** From three components of a force and three of its moment. */
export const resultantOf = (
  { dimension, idealization }: Pick<PartPlan, 'dimension' | 'idealization'>,
  components: number[],
): Resultant => ({
  force: components.slice(0, dimension),
  moment: idealization === 'axisymmetric' ? [0] : components.slice(dimension === 2 ? 5 : 3),
});
