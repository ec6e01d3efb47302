import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { minus, norm, pointAt } from '../../geometry/vectors.js';
import { listAt, type Lists, packLists } from '../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import type { Partners } from '../../mesh/periodic.js';
import { simplexShape } from '../../mesh/shapes.js';
import { simplicesOf } from '../../mesh/simplices.js';
import { InputError } from '../../support/errors.js';
import { range } from '../../support/numbers.js';
import type { MeshPiece } from '../cell/cell-model.js';
import { type FittedBody, NOT_BODY } from '../cell/fitted.js';

/** Points as weighted sums of a given mesh's nodes. */
export interface Blend extends Lists {
  weights: Float64Array;
}

/** A given mesh in linear simplices, which pass through all of its nodes. Those keep their positions; others follow. */
export interface GivenSimplices {
  body: FittedBody;
  /** For each simplex, its element. */
  parents: Int32Array;
  /** For each node. */
  blendOf: (node: number) => [number, number][];
}

/** A subdomain of such simplices, with what they came from. */
export interface GivenPiece extends MeshPiece {
  /** For each simplex, the position of its element, and that element's shape and nodes. */
  parents: Int32Array;
  shapes: Uint8Array;
  parentNodes: Lists;
  /** For each vertex. */
  blend: Blend;
  /** Three a vertex: the place that it shares with its periodic partners. */
  homes: Float64Array;
}

const known = new WeakMap<FittedBody, GivenSimplices>();

export function asSimplices(given: FittedBody): GivenSimplices {
  const simplices = known.get(given) ?? split(given);
  known.set(given, simplices);
  return simplices;
}

function split(given: FittedBody): GivenSimplices {
  const { dimension, materials, thickness, isAxisymmetric } = given;
  const chosen = range(materials.length).filter((e) => materials[e] !== NOT_BODY);
  const nodeCount = given.points.length / 3;
  const flat = given.points.filter((_, k) => k % 3 < dimension);
  const { mesh, parents, blends } = simplicesOf(
    {
      dimension,
      points: flat,
      shapes: given.shapes,
      elements: given.elements.items,
      pointFields: [],
      elementFields: [],
    },
    chosen,
  );
  const added: [number, number][][] = [];
  const nodeOf = range(mesh.points.length / dimension).map((point) => {
    const terms = blends.termsOf(point);
    return terms.length === 1 ? terms[0][0] : nodeCount + added.push(terms) - 1;
  });
  const points = new Float64Array(3 * (nodeCount + added.length));
  nodeOf.forEach((node, point) =>
    points.set(mesh.points.subarray(dimension * point, dimension * (point + 1)), 3 * node),
  );

  // An element that is collapsed to another shape leaves simplices with no volume.
  const corners = dimension + 1;
  const nodesOf = (e: number): Int32Array => mesh.elements.subarray(corners * e, corners * (e + 1));
  const kept = range(parents.length).filter((e) => new Set(nodesOf(e)).size === corners);
  const elementOf = kept.map((e) => parents[e]);
  const items = new Int32Array(corners * kept.length).map(
    (_, k) => nodeOf[nodesOf(kept[Math.floor(k / corners)])[k % corners]],
  );
  return {
    parents: elementOf,
    blendOf: (node) => (node < nodeCount ? [[node, 1]] : added[node - nodeCount]),
    body: {
      dimension,
      points,
      shapes: new Uint8Array(kept.length).fill(simplexShape(dimension).code),
      elements: { start: range(kept.length + 1).map((e) => corners * e), items },
      materials: elementOf.map((e) => materials[e]),
      thickness: thickness && Float64Array.from(elementOf, (e) => thickness[e]),
      isAxisymmetric,
      partners: given.partners && withAdded(given.partners, added),
    },
  };
}

/** A new point on a wall is the partner of the one that blends the same nodes in the same places. */
function withAdded(partners: Partners, added: readonly [number, number][][]): Partners {
  const [nodes, images] = [[...partners.nodes], [...partners.images]];
  const firstNamed = new Map<string, number>();
  for (const terms of added) {
    const imagesOf = (node: number): number[] => pointAt(partners.images, node);
    const image = [0, 1, 2].map((axis) => Math.min(...terms.map(([node]) => imagesOf(node)[axis])));
    const name = terms
      .map(([node, weight]) =>
        [partners.nodes[node], ...minus(imagesOf(node), image), weight.toFixed(6)].join(),
      )
      .sort()
      .join(' ');
    if (!firstNamed.has(name)) firstNamed.set(name, nodes.length);
    nodes.push(firstNamed.get(name) ?? 0);
    images.push(...image);
  }
  return { ...partners, nodes: new Int32Array(nodes), images: new Int32Array(images) };
}

/** The shortest edge and the longest. */
export function spacingOf({ dimension, points, elements }: FittedBody): BackgroundMesh['spacing'] {
  const spacing = { least: Infinity, most: 0 };
  for (let first = 0; first < elements.items.length; first += dimension + 1) {
    for (const [a, b] of simplexShape(dimension).edges) {
      const length = norm(
        minus(pointAt(points, elements.items[first + a]), pointAt(points, elements.items[first + b])),
      );
      spacing.least = Math.min(spacing.least, length);
      spacing.most = Math.max(spacing.most, length);
    }
  }
  if (!(spacing.least > 0))
    throw new InputError('Two nodes of one element are at the same place. Merge them, or mesh again.', [
      'part',
    ]);
  return spacing;
}

export function givenPieceOf(
  piece: MeshPiece,
  simplices: GivenSimplices,
  given: FittedBody,
  period: readonly number[],
): GivenPiece {
  const { keys } = piece.mesh;
  const parents = piece.cells.map((simplex) => simplices.parents[simplex]);
  const terms = Array.from(range(keys.length / KEY_WIDTH), (v) => simplices.blendOf(keys[KEY_WIDTH * v]));
  const { points, partners } = simplices.body;
  const homes = piece.mesh.points.map((_, k) => {
    const at = 3 * keys[KEY_WIDTH * Math.floor(k / 3)] + (k % 3);
    return points[at] - (partners?.images[at] ?? 0) * period[k % 3];
  });
  return {
    ...piece,
    homes,
    parents,
    shapes: Uint8Array.from(parents, (e) => given.shapes[e]),
    parentNodes: packLists(Array.from(parents, (e) => [...listAt(given.elements, e)])),
    blend: {
      ...packLists(terms.map((own) => own.map(([node]) => node))),
      weights: Float64Array.from(terms.flat(), ([, weight]) => weight),
    },
  };
}

/** Its patches are the cells. No node may move, since sets and values are tied to them. */
export function backgroundOfPiece(
  { mesh: { keys, images, elements, patchStart }, homes }: GivenPiece,
  { dimension, period, spacing }: Pick<BackgroundMesh, 'dimension' | 'period' | 'spacing'>,
): BackgroundMesh {
  const count = homes.length / 3;
  return {
    dimension,
    period,
    spacing,
    ids: range(count).map((vertex) => keys[KEY_WIDTH * vertex]),
    positions: homes,
    images,
    reach: new Float64Array(count),
    lockedAxes: new Uint8Array(count),
    simplices: elements,
    cellStart: patchStart,
  };
}
