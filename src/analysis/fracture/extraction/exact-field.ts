// A field that is known in closed form, seen as a solution. It tests the extraction apart from any solve.
import { serialCommunicator } from '../../../comm/serial.js';
import { boxesMeet, boxesOf } from '../../../geometry/box-tree.js';
import { cross, dot, minus, pointAt, times, unit } from '../../../geometry/vectors.js';
import type { Eigenfield } from '../../../material/tip-fields.js';
import { range } from '../../../support/numbers.js';
import type { FieldElement, FieldFace, FieldValues, SolvedField } from '../solved-field.js';
import { centroidOf } from './rules.js';

export interface ExactField extends Pick<SolvedField, 'idealization' | 'materials'> {
  /** Three coordinates each. A vertex on a crack is listed once for each side. */
  points: Float64Array;
  /** Triangles, or tetrahedra in a solid. */
  elements: ArrayLike<number>;
  /** `inside` is the element's centroid, which settles the side of a crack. What is left out is 0. */
  at(position: ArrayLike<number>, inside: number[]): Partial<FieldValues>;
  materialAt?(inside: number[]): number;
  /** Whether a face lies on a crack, and its load. */
  faceAt?(centroid: number[], normal: number[]): Pick<FieldFace, 'crack' | 'tractionAt'>;
}

export function exactField(exact: ExactField): SolvedField {
  const { points, elements, idealization, materials } = exact;
  const dimension = idealization === 'solid' ? 3 : 2;
  const [displacement, gradient, stress, bodyForce, warmingGradient] = [3, 9, 6, 3, 3].map(
    (size) => new Float64Array(size),
  );
  const zero = { displacement, gradient, stress, bodyForce, warming: 0, warmingGradient };
  const values = { ...zero };
  const cornersOf = (vertices: number[]): Float64Array =>
    Float64Array.from(vertices.flatMap((vertex) => pointAt(points, vertex)));
  const simplices: FieldElement[] = [];
  const unpaired = new Map<string, { element: FieldElement; vertices: number[] }>();
  for (let first = 0; first < elements.length; first += dimension + 1) {
    const all = Array.from({ length: dimension + 1 }, (_, k) => elements[first + k]);
    const corners = cornersOf(all);
    const inside = centroidOf(corners);
    const element: FieldElement = {
      corners,
      material: exact.materialAt?.(inside) ?? 0,
      at: (position) => Object.assign(values, zero, exact.at(position, inside)),
    };
    simplices.push(element);
    for (const opposite of all) {
      const vertices = all.filter((vertex) => vertex !== opposite).sort((a, b) => a - b);
      if (!unpaired.delete(vertices.join())) unpaired.set(vertices.join(), { element, vertices });
    }
  }
  const faces = [...unpaired.values()].map(({ element, vertices }): FieldFace => {
    const corners = cornersOf(vertices);
    const edge = (k: number): number[] => (k < dimension ? minus(pointAt(corners, k), corners) : [0, 0, 1]);
    const across = unit(cross(edge(1), edge(2)));
    const normal = times(Math.sign(dot(across, minus(corners, centroidOf(element.corners)))), across);
    return { element, corners, normal, ...exact.faceAt?.(centroidOf(corners), normal) };
  });
  const search = <Item extends { corners: Float64Array }>(items: Item[], count: number) => {
    const boxes = items.map(({ corners }) => boxesOf(corners, range(count), count));
    return (box: Float64Array): Item[] => items.filter((_, k) => boxesMeet(box, boxes[k]));
  };
  return {
    comm: serialCommunicator(),
    dimension,
    idealization,
    materials,
    degree: 4,
    elementsNear: search(simplices, dimension + 1),
    facesNear: search(faces, dimension),
  };
}

/** A fan of triangles round the origin, between θ = ±angle / 2, with vertices on circles of ascending radii. */
export function wedgeMesh(
  angle: number,
  radii: readonly number[],
  sectors = 8,
): Pick<ExactField, 'points' | 'elements'> {
  const points = [0, 0, 0];
  const elements: number[] = [];
  radii.forEach((radius, ring) => {
    for (let k = 0; k <= sectors; k++) {
      const theta = angle * (k / sectors - 0.5);
      const vertex = points.push(radius * Math.cos(theta), radius * Math.sin(theta), 0) / 3 - 1;
      const below = vertex - sectors - 1;
      if (k > 0)
        elements.push(
          ...(ring === 0
            ? [0, vertex - 1, vertex]
            : [below - 1, vertex - 1, vertex, below - 1, vertex, below]),
        );
    }
  });
  return { points: Float64Array.from(points), elements };
}

/** The sum of terms round the origin, as the `at` of an exact field. */
export function sumOfTerms(terms: readonly Eigenfield[]): ExactField['at'] {
  const [displacement, gradient, stress] = [3, 9, 6].map((size) => new Float64Array(size));
  return (position, inside) => {
    const angle = Math.atan2(position[1], position[0]);
    const theta =
      angle + 2 * Math.PI * Math.round((Math.atan2(inside[1], inside[0]) - angle) / (2 * Math.PI));
    for (const total of [displacement, gradient, stress]) total.fill(0);
    for (const term of terms) {
      term.at(Math.hypot(position[0], position[1]), theta);
      for (let k = 0; k < 3; k++) displacement[k] += term.displacement[k];
      for (let k = 0; k < 9; k++) gradient[k] += term.gradient[k];
      for (let k = 0; k < 6; k++) stress[k] += term.stress[k];
    }
    return { displacement, gradient, stress };
  };
}
