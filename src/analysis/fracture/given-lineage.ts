import { listElements } from '../../fem/patch-mesh.js';
import { cross, minus, pointAt, weightsOf } from '../../geometry/vectors.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { centreOf } from '../../mesh/faces.js';
import { SHAPES } from '../../mesh/shapes.js';
import { range } from '../../support/numbers.js';
import type { CellPart } from '../cell/cell-model.js';
import type { Lineage } from '../part/lineage.js';
import type { PartModel } from '../part/part-model.js';
import type { GivenPiece } from './given-simplices.js';

/** A smaller weight is rounding. */
const NO_WEIGHT = 1e-9;

/** Tells a cut mesh which of the given elements, nodes and faces its own came from. */
export function withLineage(model: PartModel, pieces: readonly GivenPiece[]): PartModel {
  const traced = model.parts.map((part, s) => trace(part, pieces[s]));
  return {
    ...model,
    parts: model.parts.map((part, s) => ({ ...part, cells: traced[s].cells })),
    lineages: traced.map(({ lineage }) => lineage),
  };
}

function trace({ space: { mesh } }: CellPart, piece: GivenPiece): { cells: Int32Array; lineage: Lineage } {
  const { dimension, points, patchStart, firstPatch } = mesh;
  const list = listElements(mesh);
  const cornersOf = (simplex: number): Int32Array =>
    piece.mesh.elements.subarray((dimension + 1) * simplex, (dimension + 1) * (simplex + 1));
  const weightsIn = (simplex: number, point: ArrayLike<number>): number[] => {
    const [origin, ...others] = Array.from(cornersOf(simplex), (corner) =>
      pointAt(piece.mesh.points, corner),
    );
    const [a, b, c = cross(a, b)] = others.map((corner) => minus(corner, origin));
    const weights = weightsOf(minus(point, origin), a, b, c).slice(0, dimension);
    return [weights.reduce((rest, weight) => rest - weight, 1), ...weights];
  };

  const simplexOf = new Int32Array(list.shapes.length);
  const holderOf = new Int32Array(points.length / 3);
  const centre = new Float64Array(3);
  for (let cell = 0; cell + 1 < firstPatch.length; cell++) {
    const [first, end] = piece.mesh.patchStart.subarray(cell, cell + 2);
    for (let e = patchStart[firstPatch[cell]]; e < patchStart[firstPatch[cell + 1]]; e++) {
      centreOf(list, points, e, centre);
      const depths = Array.from(range(end - first), (k) => Math.min(...weightsIn(first + k, centre)));
      simplexOf[e] = first + depths.indexOf(Math.max(...depths));
      for (const vertex of listAt(list.elements, e)) holderOf[vertex] = simplexOf[e];
    }
  }

  const { blend } = piece;
  const sources = Array.from(holderOf, (simplex, vertex) => {
    const terms = new Map<number, number>();
    weightsIn(simplex, pointAt(points, vertex)).forEach((weight, k) => {
      const corner = cornersOf(simplex)[k];
      for (let j = blend.start[corner]; weight > NO_WEIGHT && j < blend.start[corner + 1]; j++)
        terms.set(blend.items[j], (terms.get(blend.items[j]) ?? 0) + weight * blend.weights[j]);
    });
    return terms;
  });
  const nodesOfFace = (element: number, face: number): number[] => {
    const simplex = simplexOf[element];
    return SHAPES[piece.shapes[simplex]].faces[face].nodes.map((k) => listAt(piece.parentNodes, simplex)[k]);
  };
  return { cells: simplexOf.map((simplex) => piece.parents[simplex]), lineage: { sources, nodesOfFace } };
}
