import { BoxTree, emptyBox, includePoint } from '../../../geometry/box-tree.js';
import type { Run } from '../../../geometry/nurbs/run.js';
import { listAt, packLists } from '../../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../../mesh/background.js';
import { KeyTable, stir } from '../../../support/key-table.js';
import { KEY_WIDTH } from '../../cut/vertices.js';
import type { PatchMesh } from '../../patch-mesh.js';
import type { Functions, GroupRule } from '../functions.js';
import { plainRule, ruleOver } from '../group-rule.js';
import { hierarchicFunctions } from '../hierarchic.js';
import { type Child, familyOf } from './children.js';
import { CurvedTriangle } from './curved-triangle.js';
import { type Offspring, Parent } from './parent.js';

/** What became of the pieces of curves in the background's triangles. */
export interface Curving {
  /** Pieces that are followed exactly, and those that keep their chords. */
  curved: number;
  straight: number;
  /** Tangled parents that other diagonals mended, and those that needed extra nodes. */
  diagonal: number;
  nodes: number;
}

/** An element of a parent with curved children. */
interface Heir {
  shape: CurvedTriangle;
  parent: CurvedTriangle;
  candidates: Child[];
}

/**
 * Discontinuity-enriched linear triangles whose children follow NURBS curves (De Lazzari et al., 2021). The space is
 * that of the parents' hats, but for those of nodes in a void, and the children's hats at the other vertices. A parent's
 * hat is taken less its interpolant at those vertices, so that each function is 1 at one vertex and 0 at the rest.
 *
 * `mesh` was cut from the `background` with its nodes in place.
 */
export function nurbsFunctions(
  mesh: PatchMesh,
  patchMaterial: Int32Array,
  background: BackgroundMesh,
  runs: readonly Run[],
): Functions & { curving: Curving } {
  const linear = hierarchicFunctions(mesh, patchMaterial, 1);
  const [keys, places] = [[...linear.keys], [...linear.places]];
  const members = Array.from(linear.groups.start.subarray(1), (_, group) => [
    ...listAt(linear.members, group),
  ]);
  const childrenOf = new Map<number, Child[]>();
  const heirs = new Map<number, Heir>();
  const curving = { curved: 0, straight: 0, diagonal: 0, nodes: 0 };

  for (const { parent, ids } of crossedParents(mesh, linear, background, runs)) {
    const pieces = parent.chords.filter(({ path }) => path).length;
    const family = pieces > 0 ? familyOf(parent, places.length / 3) : undefined;
    curving[family ? 'curved' : 'straight'] += pieces;
    curving.straight += parent.strays;
    if (!family) continue;
    if (family.repair) curving[family.repair]++;
    family.extras.forEach(([x, y], k) => {
      places.push(x, y, 0);
      keys.push(ids[0], ids.reduce(stir, 11) | 1, ids.reduce(stir, 13) ^ k);
    });
    for (const child of family.children) {
      const own = members[child.group];
      for (const member of [...child.functions, ...child.inherited])
        if (member >= 0 && !own.includes(member)) own.push(member);
      childrenOf.set(child.group, [...(childrenOf.get(child.group) ?? []), child]);
    }
    parent.tiles.forEach(({ element, vertices }, k) => {
      const shape = new CurvedTriangle(vertices.map((vertex) => parent.placeOf(vertex)));
      heirs.set(element, { shape, parent: parent.triangle, candidates: family.candidates[k] });
    });
  }

  const images = new Int32Array(places.length);
  images.set(linear.images ?? []);
  return {
    keys: Int32Array.from(keys),
    images,
    places: Float64Array.from(places),
    groups: linear.groups,
    members: packLists(members),
    degree: 1,
    curving,
    evaluate(group, element, position, values, gradients) {
      values.fill(0, 0, members[group].length);
      gradients.fill(0, 0, 2 * members[group].length);
      const heir = heirs.get(element);
      if (!heir) return linear.evaluate(group, element, position, values, gradients);
      const child = deepest(heir.candidates, ({ shape }) => shape.depthOf(position));
      addFunctions(child, heir.parent, position, members[group], values, gradients);
    },
    ruleOf(group, hasMass): GroupRule {
      const children = childrenOf.get(group);
      if (!children) return linear.ruleOf(group, hasMass);
      const own = [...listAt(linear.groups, group)];
      const plain = ruleOver(
        mesh,
        own.filter((element) => !heirs.has(element)),
        () => plainRule(2, 2),
      );
      const [elements, positions, volumes] = [plain.elements, plain.positions, plain.volumes].map((list) =>
        Array.from(list),
      );
      for (const child of children) {
        const hosts = own.filter((element) => heirs.get(element)?.candidates.includes(child));
        child.shape.integrate((position, area) => {
          elements.push(
            deepest(hosts, (element) => heirs.get(element)?.shape.depthOf(position) ?? -Infinity),
          );
          positions.push(...position);
          volumes.push(area);
        });
      }
      return { elements, positions, volumes };
    },
  };
}

const deepest = <Item>(items: readonly Item[], depthOf: (item: Item) => number): Item =>
  items.reduce((best, item) => (depthOf(item) > depthOf(best) ? item : best));

/** Adds a child's hats, and what each parent's hat has beyond its interpolant: its gradient times the map's bulge. */
function addFunctions(
  { shape, functions, inherited }: Child,
  parent: CurvedTriangle,
  position: ArrayLike<number>,
  members: readonly number[],
  values: Float64Array,
  gradients: Float64Array,
): void {
  const { legs, corners, values: hats, gradients: slopes } = shape.at(position);
  functions.forEach((member, k) => {
    const slot = members.indexOf(member);
    values[slot] += hats[k];
    for (let axis = 0; axis < 2; axis++) gradients[2 * slot + axis] += slopes[2 * k + axis];
  });
  const rises = parent.at(position).gradients;
  inherited.forEach((member, k) => {
    if (member < 0) return;
    const slot = members.indexOf(member);
    const [riseX, riseY] = [rises[2 * k], rises[2 * k + 1]];
    const [first, second] = [riseX * legs[0] + riseY * legs[1], riseX * legs[2] + riseY * legs[3]];
    const rise = riseX * (position[0] - corners[2][0]) + riseY * (position[1] - corners[2][1]);
    values[slot] += rise - first * hats[0] - second * hats[1];
    for (let axis = 0; axis < 2; axis++)
      gradients[2 * slot + axis] += rises[2 * k + axis] - first * slopes[axis] - second * slopes[2 + axis];
  });
}

/** The background's triangles in the cells that curved runs come near, with the ids of their nodes. */
function* crossedParents(
  mesh: PatchMesh,
  linear: Functions,
  { cellStart, simplices, positions, images, period, ids }: BackgroundMesh,
  runs: readonly Run[],
): Generator<{ parent: Parent; ids: number[] }> {
  const curved = runs.filter(({ isStraight }) => !isStraight);
  if (curved.length === 0) return;
  const tree = new BoxTree(curved.map(({ box }) => box));
  const table = new KeyTable(KEY_WIDTH, linear.keys.length);
  for (let k = 0; k < linear.keys.length; k += KEY_WIDTH)
    table.number(linear.keys.subarray(k, k + KEY_WIDTH));
  const placeOf = (node: number): number[] =>
    [0, 1].map((k) => positions[3 * node + k] + images[3 * node + k] * period[k]);

  for (let cell = 0; cell + 1 < cellStart.length; cell++) {
    const nodes = [...simplices.subarray(3 * cellStart[cell], 3 * cellStart[cell + 1])];
    const box = emptyBox();
    for (const [x, y] of nodes.map(placeOf)) includePoint(box, x, y, 0);
    const near = tree.meeting(box).flatMap((k) => (curved[k].touches(box) ? [curved[k]] : []));
    if (near.length === 0) continue;
    const parents = Array.from({ length: nodes.length / 3 }, (_, k) => {
      const own = nodes.slice(3 * k, 3 * k + 3);
      return { own, triangle: new CurvedTriangle(own.map(placeOf)), offspring: [] as Offspring[] };
    });
    for (let group = mesh.firstPatch[cell]; group < mesh.firstPatch[cell + 1]; group++) {
      for (const element of listAt(linear.groups, group)) {
        const vertices = [...mesh.elements.subarray(3 * element, 3 * element + 3)];
        const corners = vertices.map((vertex) => [...mesh.points.subarray(3 * vertex, 3 * vertex + 2)]);
        const centre = [0, 1].map((k) => (corners[0][k] + corners[1][k] + corners[2][k]) / 3);
        const functions = vertices.map((vertex) =>
          table.number(mesh.keys.subarray(KEY_WIDTH * vertex, KEY_WIDTH * (vertex + 1))),
        );
        deepest(parents, ({ triangle }) => triangle.depthOf(centre)).offspring.push({
          element,
          group,
          corners,
          functions,
        });
      }
    }
    for (const { own, triangle, offspring } of parents)
      yield { parent: new Parent(triangle, offspring, near), ids: own.map((node) => ids[node]) };
  }
}
