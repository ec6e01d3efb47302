import { overRanks } from '../../comm/communicator.js';
import { facePointAt } from '../../fem/face-points.js';
import { basisAt } from '../../mesh/basis.js';
import { InputError } from '../../support/errors.js';
import { show } from '../../support/wording.js';
import { type Condition, Holds } from './holds.js';
import { nodeCount, pointOf } from './part-model.js';
import type { Actions, Support } from './problem.js';
import type { Selector } from './selector.js';
import { evaluatorOf, showPoint } from './values.js';

/** Sines of angles. The normals of two surfaces that run into each other differ by some degrees, as they are meshed. */
export const DISTINCT = { given: 1e-6, normal: 0.25 };
/** A node this near the axis, relative to the part's size, is on it. */
export const ON_AXIS = 1e-9;

/** One for each subdomain. Where supports disagree, the later one holds. Collective. */
export function findHolds(
  selector: Selector,
  { supports, amplitudes }: Actions,
  fields: number,
): { holds: Holds[]; warnings: string[] } {
  const { parts, plan, decomposition } = selector.model;
  const wanted = parts.map(() => new Map<number, Condition[]>());
  const add = (s: number, node: number, condition: Condition): void => {
    wanted[s].set(node, [...(wanted[s].get(node) ?? []), condition]);
  };
  const zeros = amplitudes.map(() => 0);

  parts.forEach(({ space }, s) => {
    if (!space.mesh.isAxisymmetric || fields === 1) return;
    space.vertexOfNode.forEach((vertex, node) => {
      if (pointOf(space, vertex)[0] <= ON_AXIS * plan.size)
        add(s, node, { support: -1, direction: [1, 0], values: zeros, distinct: 0 });
    });
  });
  for (const [index, support] of [...supports.entries()].reverse()) {
    const nodes = selector.require(selector.nodes(support), 'node', support);
    const factorAt = selector.factorsOf(support);
    for (const { direction, value } of support.conditions) {
      const valueAt = evaluatorOf(value, plan, support.path);
      const entries =
        direction === 'normal' ? [] : direction.map((entry) => evaluatorOf(entry, plan, support.path));
      const normals = direction === 'normal' ? nodalNormals(selector, support) : undefined;
      parts.forEach(({ space }, s) => {
        for (const node of nodes[s]) {
          const point = pointOf(space, space.vertexOfNode[node]);
          const vector = normals
            ? [...normals[s].subarray(3 * node, 3 * node + fields)]
            : entries.map((entry) => entry(point));
          const length = Math.hypot(...vector);
          if (length === 0 && normals) continue;
          if (length === 0)
            throw new InputError(`The direction has no length at ${showPoint(point, fields)}.`, [
              ...support.path,
              'along',
            ]);
          add(s, node, {
            support: index,
            direction: vector.map((entry) => entry / length),
            values: zeros.with(support.column, factorAt(s, node) * valueAt(point)),
            distinct: normals ? DISTINCT.normal : DISTINCT.given,
          });
        }
      });
    }
  }

  const holds = parts.map(
    (part, s) =>
      new Holds(wanted[s], nodeCount(part), fields, zeros.length, fields === 1 ? 1e-9 : 1e-12 * plan.size),
  );
  const losers = supports.map(() => -1);
  for (const { overruled } of holds)
    for (const [winner, loser] of overruled)
      if (winner >= 0) losers[winner] = Math.max(losers[winner], loser);
  const warnings = overRanks(decomposition.comm, losers, 'max').flatMap((loser, winner) =>
    loser < 0
      ? []
      : [
          `${show(supports[loser].name)} and ${show(supports[winner].name)} give different values at some nodes. The later one holds there.`,
        ],
  );
  return { holds, warnings: warnings.slice(0, 5) };
}

/** For each subdomain and node, the sum of the unit normals that the support's faces have there. */
function nodalNormals(selector: Selector, support: Support): Float64Array[] {
  const { parts } = selector.model;
  const faces = selector.require(selector.faces(support), 'face', support);
  const normals = parts.map((part, s) => {
    const sums = new Float64Array(3 * nodeCount(part));
    for (const face of faces[s]) {
      face.vertices.forEach((vertex, a) => {
        const { normal } = facePointAt(part.space.mesh, face, basisAt(face.shape, face.shape.nodes[a]));
        for (let k = 0; k < 3; k++) sums[3 * part.space.nodeOfVertex[vertex] + k] += normal[k];
      });
    }
    return sums;
  });
  selector.shared.sum(normals, 3);
  return normals;
}
