import type { Selection } from '../../analysis/part/problem.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { faceKey } from '../../mesh/faces.js';
import type { Mesh } from '../../mesh/mesh.js';
import { SHAPES } from '../../mesh/shapes.js';
import { type CasePath, InputError } from '../../support/errors.js';
import { KeyTable } from '../../support/key-table.js';
import { once } from '../../support/memo.js';
import { listed, show, unknownName } from '../../support/wording.js';
import type { SelectionSpec } from '../schema/part.js';

/** What an item of the case acts on. It decides among sets that share a name. */
export type Target = 'nodes' | 'faces' | 'elements';

export type Members = Pick<Selection, 'nodes' | 'elements' | 'faces' | 'surface'>;

/** Turns the names and numbers of a selection into what they stand for. */
export interface SetLookup {
  membersOf(spec: SelectionSpec, target: Target, path: CasePath): Members;
  has(name: string): boolean;
  /** The number of one of these nodes that no element of the body has. */
  looseAmong?(nodes: Int32Array): number | undefined;
}

export function unknownSet(name: string, known: readonly string[], what: string, path: CasePath): InputError {
  const choice =
    known.length > 0 ? `one of the ${what}` : `a place such as { x: 0 }, as there are no ${what}`;
  return new InputError(unknownName(choice, name, known), path);
}

/** The same sets, and some more surfaces. */
export const withSurfaces = (sets: SetLookup, names: readonly string[]): SetLookup => ({
  has: (name) => names.includes(name) || sets.has(name),
  looseAmong: sets.looseAmong?.bind(sets),
  membersOf(spec, target, path) {
    const { set, ...rest } = spec;
    if (set !== undefined && names.includes(set))
      return { ...sets.membersOf(rest, target, path), surface: set };
    try {
      return sets.membersOf(spec, target, path);
    } catch (error) {
      if (!(error instanceof InputError) || set === undefined || sets.has(set) || names.length === 0)
        throw error;
      throw new InputError(
        `${error.message} The cracks are ${listed(
          names.slice(0, 5).map((name) => show(name)),
          'and',
        )}.`,
        path,
      );
    }
  },
});

export class MeshSets implements SetLookup {
  private readonly nodeOf = once(() => positionsOf(this.mesh.nodeIds));
  private readonly elementOf = once(() => positionsOf(this.mesh.elementIds));
  private readonly names = once(() => {
    const { faceSets, elementSets, nodeSets } = this.mesh;
    return new Set([...faceSets.keys(), ...elementSets.keys(), ...nodeSets.keys()]);
  });

  private readonly isUsed = once(() => {
    const { shapes, elements, nodeIds } = this.mesh;
    const marks = new Uint8Array(nodeIds.length);
    shapes.forEach((code, e) => {
      for (
        let k = elements.start[e];
        SHAPES[code].dimension === this.dimension && k < elements.start[e + 1];
        k++
      )
        marks[elements.items[k]] = 1;
    });
    return marks;
  });

  constructor(
    private readonly mesh: Mesh,
    private readonly dimension: number,
  ) {}

  membersOf({ set, nodes, elements, face }: SelectionSpec, target: Target, path: CasePath): Members {
    if ([set, nodes, elements].filter((given) => given !== undefined).length > 1)
      throw new InputError('Expected only one of set, nodes and elements.', path);
    if (face !== undefined && (set ?? elements) === undefined)
      throw new InputError('Expected set or elements beside face, to say whose face it is.', [
        ...path,
        'face',
      ]);
    if (nodes) return { nodes: lookUp(nodes, this.nodeOf(), 'node', [...path, 'nodes']) };
    if (elements)
      return this.ofElements(
        lookUp(elements, this.elementOf(), 'element', [...path, 'elements']),
        face,
        target,
        path,
      );
    if (set === undefined) return {};

    const { nodeSets, faceSets, elementSets } = this.mesh;
    const known = this.names();
    const name = known.has(set) ? set : [...known].find((other) => other.toLowerCase() === set.toLowerCase());
    if (name === undefined) throw unknownSet(set, [...known], 'named sets', path);
    const [ownNodes, ownFaces, ownElements] = [nodeSets, faceSets, elementSets].map((sets) => sets.get(name));
    if (face === undefined && ownNodes && (target === 'nodes' || !(ownFaces ?? ownElements)))
      return { nodes: ownNodes };
    if (face === undefined && ownFaces && target !== 'elements') return { faces: ownFaces };
    if (ownElements) return this.ofElements(ownElements, face, target, path);
    throw new InputError(`Expected a set of elements, but ${show(name)} is not one.`, path);
  }

  has(name: string): boolean {
    return this.names().has(name);
  }

  looseAmong(nodes: Int32Array): number | undefined {
    const loose = nodes.find((node) => !this.isUsed()[node]);
    return loose === undefined ? undefined : this.mesh.nodeIds[loose];
  }

  /** A boundary element stands for the face of the body that it lies on. */
  private ofElements(
    elements: Int32Array,
    face: number | undefined,
    target: Target,
    path: CasePath,
  ): Members {
    const { mesh, dimension } = this;
    const ofDimension = (wanted: number) =>
      elements.filter((e) => SHAPES[mesh.shapes[e]].dimension === wanted);
    const [body, skin] = [ofDimension(dimension), ofDimension(dimension - 1)];
    if (face !== undefined) {
      const lacking = body.find((e) => SHAPES[mesh.shapes[e]].faces.length < face);
      if (lacking !== undefined)
        throw new InputError(`Element ${mesh.elementIds[lacking]} has no face ${face}.`, [...path, 'face']);
      return { faces: Int32Array.from([...body].flatMap((e) => [e, face - 1])) };
    }
    if (target === 'elements' || body.length === elements.length) return { elements: body };
    if (skin.length === elements.length || (target === 'faces' && skin.length > 0))
      return { faces: this.facesUnder(skin, path) };
    return { nodes: Int32Array.from(new Set([...elements].flatMap((e) => [...listAt(mesh.elements, e)]))) };
  }

  /** Between two elements of the body, the face that points the same way as the boundary element. */
  private facesUnder(skin: Int32Array, path: CasePath): Int32Array {
    const { shapes, elements, points, elementIds } = this.mesh;
    const key = new Int32Array(3);
    const wanted = new KeyTable(3, skin.length);
    const isOnSkin = new Uint8Array(points.length / 3);
    const covers: number[] = [];
    for (const e of skin) {
      covers[
        wanted.number(
          faceKey(elements.items, elements.start[e], [0, 1, 2, 3], SHAPES[shapes[e]].corners, key),
        )
      ] = e;
      for (const node of listAt(elements, e)) isOnSkin[node] = 1;
    }
    const faces = new Int32Array(2 * covers.length).fill(-1);
    shapes.forEach((code, e) => {
      if (SHAPES[code].dimension !== this.dimension) return;
      const at = elements.start[e];
      SHAPES[code].faces.forEach(({ nodes, shape }, face) => {
        if (!isOnSkin[elements.items[at + nodes[0]]] || !isOnSkin[elements.items[at + nodes[1]]]) return;
        const found = wanted.find(faceKey(elements.items, at, nodes, shape.corners, key));
        if (found < 0) return;
        const around = listAt(elements, covers[found]).subarray(0, shape.corners);
        const next = around.indexOf(elements.items[at + nodes[0]]) + 1;
        const isAlike =
          around[shape.corners > 2 ? next % shape.corners : next] === elements.items[at + nodes[1]];
        if (faces[2 * found] < 0 || isAlike) faces.set([e, face], 2 * found);
      });
    });
    const loose = covers.find((_, k) => faces[2 * k] < 0);
    if (loose === undefined) return faces;
    throw new InputError(
      `Element ${elementIds[loose]} of this set lies on no face of the body. Mesh the two together.`,
      path,
    );
  }
}

const positionsOf = (ids: Int32Array): Map<number, number> =>
  new Map(Array.from(ids, (id, position) => [id, position]));

function lookUp(
  ids: readonly number[],
  positions: Map<number, number>,
  what: string,
  path: CasePath,
): Int32Array {
  return Int32Array.from(new Set(ids), (id) => {
    const position = positions.get(id);
    if (position === undefined)
      throw new InputError(`The mesh has no ${what} ${id}.`, [...path, ids.indexOf(id)]);
    return position;
  });
}
