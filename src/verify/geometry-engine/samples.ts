import type { Shape } from '../../geometry/shape.js';
import { solidOfShells, weld } from '../../geometry/solid/shells.js';
import { cross, dot, pointAt } from '../../geometry/vectors.js';
import type { Mesh } from '../../mesh/mesh.js';
import { SHAPE } from '../../mesh/shapes.js';
import { range, sum } from '../../support/numbers.js';

/** The square from (low, low) to (high, high), in triangles whose diagonals are parallel. They are numbered by rows. */
export function plate(low: number, high: number, cells: number): Mesh {
  const row = cells + 1;
  const along = (step: number): number => low + ((high - low) * step) / cells;
  const items = [...range(cells ** 2)].flatMap((cell) => {
    const first = cell + Math.floor(cell / cells);
    return [first, first + 1, first + row + 1, first, first + row + 1, first + row];
  });
  const count = items.length / 3;
  return {
    points: Float64Array.from(
      [...range(row ** 2)].flatMap((node) => [along(node % row), along(Math.floor(node / row)), 0]),
    ),
    nodeIds: range(row ** 2).map((node) => node + 1),
    shapes: new Uint8Array(count).fill(SHAPE.tri3.code),
    elements: { start: range(count + 1).map((element) => 3 * element), items: new Int32Array(items) },
    elementIds: range(count).map((element) => element + 1),
    nodeSets: new Map(),
    elementSets: new Map(),
    faceSets: new Map(),
  };
}

/** Nine coordinates for each facet of a ring, in the unit cube. They face outwards. */
export function ringFacets(around: number, across: number): Float64Array {
  const point = (i: number, j: number): number[] => {
    const [turn, twist] = [(2 * Math.PI * (i % around)) / around, (2 * Math.PI * (j % across)) / across];
    const radius = 0.3 + 0.15 * Math.cos(twist);
    const [x, y, z] = [radius * Math.cos(turn), radius * Math.sin(turn), 0.15 * Math.sin(twist)];
    return [0.5 + x, 0.5 + 0.8 * y - 0.6 * z, 0.5 + 0.6 * y + 0.8 * z];
  };
  return Float64Array.from(
    [...range(around * across)].flatMap((k) => {
      const [i, j] = [k % around, Math.floor(k / around)];
      return [
        point(i, j),
        point(i + 1, j),
        point(i + 1, j + 1),
        point(i, j),
        point(i + 1, j + 1),
        point(i, j + 1),
      ].flat();
    }),
  );
}

export function shapeOfFacets(coordinates: Float64Array): Shape {
  const { points, triangles, edges } = weld(coordinates);
  return solidOfShells({ points, triangles }, edges);
}

/** By the divergence theorem. */
export const enclosedVolume = (coordinates: Float64Array): number =>
  sum(
    Array.from({ length: coordinates.length / 9 }, (_, facet) => {
      const [a, b, c] = [0, 1, 2].map((k) => pointAt(coordinates, 3 * facet + k));
      return dot(a, cross(b, c)) / 6;
    }),
  );
