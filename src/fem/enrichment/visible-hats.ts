import type { Cracks } from '../../geometry/crack/types.js';
import { pointAt } from '../../geometry/vectors.js';
import { listAt, listCount, packLists } from '../../linalg/sparse/block-matrix.js';
import { KeyTable } from '../../support/key-table.js';
import type { SimplexMesh } from '../simplex.js';
import type { GridHats } from './grid-hats.js';
import { centreOf } from './group-rule.js';
import type { PartitionOfUnity } from './partition-of-unity.js';

/** Who can be hidden from whom. */
export interface Sight {
  cracks: Cracks;
  /** The place from which a node of the hats looks, or nothing if it is never hidden. */
  eyeOf(node: number): number[] | undefined;
  /** Of a group of the hats: no crack, cracks that pass right through, or a front, round which shadows fall. */
  kindOf(group: number): 'uncut' | 'cut' | 'front';
}

export interface VisibleHats extends PartitionOfUnity {
  /** For each node and each group, that of the plain hats. */
  parentNodes: Int32Array;
  parentGroups: Int32Array;
}

/** The share of the way to its element's centre that a point on a crack is moved. */
const INWARDS = 1e-5;

/**
 * φ_a = N_a / Σ N_b, over the corners that no crack hides from the point (Duarte and others, 2001). Where cracks
 * pass right through a cell, each element sees what its centre sees, and those that see alike are a group.
 */
export function visibleHats(mesh: SimplexMesh, hats: GridHats, sight: Sight): VisibleHats {
  const { dimension } = mesh;
  const corners = 2 ** dimension;
  const everyCorner = 2 ** corners - 1;
  const [centre, moved] = [new Float64Array(3), new Float64Array(3)];
  /** A bit for each corner. */
  const seenFrom = (parent: number, point: Float64Array): number => {
    let seen = 0;
    for (let a = 0; a < corners; a++) {
      const eye = sight.eyeOf(hats.members.items[parent * corners + a]);
      if (!eye || !sight.cracks.parts(eye, point)) seen |= 1 << a;
    }
    return seen;
  };

  const groups: { parent: number; seen: number; isShaded: boolean; elements: ArrayLike<number> }[] = [];
  for (let parent = 0; parent < listCount(hats.groups); parent++) {
    const kind = sight.kindOf(parent);
    const elements = listAt(hats.groups, parent);
    const views = elements.map((element) =>
      kind === 'uncut' ? everyCorner : seenFrom(parent, centreOf(mesh, element, centre)) || everyCorner,
    );
    if (kind === 'front') views.fill(views.reduce((a, b) => a | b));
    for (const seen of new Set(views))
      groups.push({
        parent,
        seen,
        isShaded: kind === 'front',
        elements: elements.filter((_, k) => views[k] === seen),
      });
  }
  const used = new KeyTable(1);
  const members = groups.map(({ parent, seen }) =>
    listAt(hats.members, parent)
      .filter((_, a) => (seen >> a) & 1)
      .map((node) => used.number([node])),
  );
  const parentNodes = used.tuples();
  const atNodes = (triples: ArrayLike<number>): number[] =>
    [...parentNodes].flatMap((node) => pointAt(triples, node));

  const [plain, plainGradients] = [new Float64Array(corners), new Float64Array(corners * dimension)];
  const totalGradient = new Float64Array(dimension);
  const totalOf = (seen: number): number => {
    let total = 0;
    totalGradient.fill(0);
    for (let a = 0; a < corners; a++) {
      if (!((seen >> a) & 1)) continue;
      total += plain[a];
      for (let k = 0; k < dimension; k++) totalGradient[k] += plainGradients[a * dimension + k];
    }
    return total;
  };
  const movedInwards = (element: number, position: ArrayLike<number>): Float64Array => {
    centreOf(mesh, element, moved);
    for (let k = 0; k < dimension; k++) moved[k] = position[k] + INWARDS * (moved[k] - position[k]);
    return moved;
  };
  return {
    keys: Int32Array.from(atNodes(hats.keys)),
    places: Float64Array.from(atNodes(hats.places)),
    parentNodes,
    parentGroups: Int32Array.from(groups, ({ parent }) => parent),
    groups: packLists(groups.map(({ elements }) => elements)),
    members: packLists(members),
    evaluate(group, element, position, values, gradients) {
      const { parent, seen, isShaded } = groups[group];
      if (seen === everyCorner && !isShaded)
        return hats.evaluate(parent, element, position, values, gradients);
      const lit = (isShaded && seen & seenFrom(parent, movedInwards(element, position))) || seen;
      hats.evaluate(parent, element, position, plain, plainGradients);
      let total = totalOf(lit);
      // On a crack that runs along the cell's side, every corner in sight has the weight 0.
      if (total < INWARDS ** 2) {
        hats.evaluate(parent, element, movedInwards(element, position), plain, plainGradients);
        total = totalOf(lit);
      }
      for (let a = 0, m = 0; a < corners; a++) {
        if (!((seen >> a) & 1)) continue;
        const scale = ((lit >> a) & 1) / total;
        const value = (values[m] = scale * plain[a]);
        for (let k = 0; k < dimension; k++)
          gradients[m * dimension + k] =
            scale * (plainGradients[a * dimension + k] - value * totalGradient[k]);
        m++;
      }
    },
  };
}
