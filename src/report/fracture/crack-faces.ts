import { type Fields, onPieces, pieceProgram } from '../../analysis/cell/held-fields.js';
import { valuesNamed } from '../../mesh/field-mesh.js';
import { SHAPES, simplexShape } from '../../mesh/shapes.js';
import { elementCountOf } from '../../mesh/simplices.js';
import { faceNeighbours, NO_NEIGHBOUR } from '../../mesh/faces.js';
import { range } from '../../support/numbers.js';
import { FaceList } from '../mesh/faces.js';
import { joinSurfaces, type Surface, surfaceOf } from '../mesh/surface.js';

/** The point fields that a view of the cracks keeps. */
const KEPT = ['displacement', 'stress', 'von_mises', 'crack'];

/** Rank 0 gets the faces of all cracks, from the `middle`. Collective. */
export const facesOfPieces = pieceProgram<number[], Surface>((comm, piece, middle) => {
  const { dimension, elements, pointFields, elementFields } = piece;
  const crack = valuesNamed(pointFields, 'crack') ?? [];
  const shape = simplexShape(dimension);
  const corners = dimension + 1;
  const shapes = new Uint8Array(elementCountOf(piece)).fill(shape.code);
  const start = range(shapes.length + 1).map((e) => corners * e);
  const across = faceNeighbours({ shapes, elements: { start, items: elements } }, dimension);
  const found = new FaceList();
  shapes.forEach((_, e) =>
    SHAPES[shape.code].faces.forEach(({ nodes, shape: own }, k) => {
      const pointOf = (node: number): number => elements[corners * e + nodes[node]];
      if (
        across.items[across.start[e] + k] === NO_NEIGHBOUR &&
        nodes.every((_, node) => crack[pointOf(node)] > 0)
      )
        found.add(own, e, pointOf);
    }),
  );
  const source = {
    ...piece,
    pointFields: pointFields.filter(({ name }) => KEPT.includes(name)),
    elementFields: elementFields.filter(({ name }) => name === 'material'),
  };
  const all = comm.gather(surfaceOf(source, found.faces(), middle));
  return all && joinSurfaces(all);
});

/**
 * The cracks' faces, with the `opening`, which is the length of the jump. The displacement is from the mean of the
 * faces, so the cracks open where they are.
 */
export async function openedCracks(fields: Fields, middle: number[]): Promise<Surface> {
  const surface = await onPieces<number[], Surface>(
    fields,
    { module: import.meta.url, name: 'facesOfPieces' },
    middle,
  );
  const { points, pointFields } = surface;
  const moves = valuesNamed(pointFields, 'displacement') ?? new Float32Array(points.length);
  const moveOf = (point: number): number[] => [...moves.subarray(3 * point, 3 * point + 3)];
  const atPlace = new Map<string, number[]>();
  for (let point = 0; 3 * point < points.length; point++) {
    const place = points.subarray(3 * point, 3 * point + 3).join();
    atPlace.set(place, [...(atPlace.get(place) ?? []), point]);
  }
  const opening = new Float32Array(points.length / 3);
  const displacement = new Float32Array(points.length);
  for (const together of atPlace.values()) {
    const own = together.map(moveOf);
    const mean = own[0].map(
      (_, k) => (Math.min(...own.map((u) => u[k])) + Math.max(...own.map((u) => u[k]))) / 2,
    );
    together.forEach((point, a) => {
      opening[point] = Math.max(...own.map((other) => Math.hypot(...other.map((u, k) => u - own[a][k]))));
      displacement.set(
        own[a].map((u, k) => u - mean[k]),
        3 * point,
      );
    });
  }
  const others = pointFields.map((field) =>
    field.name === 'displacement' ? { ...field, values: displacement } : field,
  );
  return { ...surface, pointFields: [{ name: 'opening', values: opening }, ...others] };
}
