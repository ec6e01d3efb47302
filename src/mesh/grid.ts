import type { Box } from '../geometry/box-tree.js';
import { KeyTable, stir } from '../support/key-table.js';
import { product } from '../support/numbers.js';
import type { BackgroundMesh } from './background.js';

/** A box in equal cells numbered with x fastest. */
export interface Grid {
  /** Its lowest corner; the origin if left out, as it must be for a periodic grid. */
  origin?: readonly number[];
  size: readonly number[];
  cells: readonly number[];
  periodic: boolean;
  /** For patch tests: inner nodes stray at random by up to this many spacings, less than REACH, along each axis. */
  skew?: number;
}

/** Kuhn's simplices around a cell's main diagonal. Bit a of a corner is its step along axis a. */
const KUHN: Record<number, number[][]> = {
  2: [
    [0, 1, 3],
    [0, 3, 2],
  ],
  3: [
    [0, 1, 3, 7],
    [0, 3, 2, 7],
    [0, 2, 6, 7],
    [0, 6, 4, 7],
    [0, 4, 5, 7],
    [0, 5, 1, 7],
  ],
};

/** A node's reach, in grid spacings. Kuhn's tetrahedra are 0.577 spacings wide at their thinnest. */
export const REACH = 0.2;

export const cellCount = (grid: Grid): number => product(grid.cells);

export const spacings = ({ size, cells }: Grid): number[] => size.map((length, axis) => length / cells[axis]);

export const periodOf = ({ size, periodic }: Grid): number[] =>
  [0, 1, 2].map((axis) => (periodic ? (size[axis] ?? 0) : 0));

/** The grid's box with a margin that holds every place that the cutter looks at. */
export function surroundings(grid: Grid): Box {
  const margin = 4 * Math.max(...spacings(grid));
  const [x, y, z = 0] = grid.size;
  const box = Float64Array.of(-margin, -margin, -margin, x + margin, y + margin, z + margin);
  return box.map((bound, k) => bound + (grid.origin?.[k % 3] ?? 0));
}

/** A cell's place along x, y and z. */
export function cellPlace({ cells: [nx, ny] }: Grid, cell: number): [number, number, number] {
  return [cell % nx, Math.floor(cell / nx) % ny, Math.floor(cell / (nx * ny))];
}

/** Three coordinates a cell. */
export function cellCentres(grid: Grid): Float64Array {
  const step = spacings(grid);
  const centres = new Float64Array(3 * cellCount(grid));
  for (let cell = 0; 3 * cell < centres.length; cell++) {
    const place = cellPlace(grid, cell);
    for (let axis = 0; axis < step.length; axis++)
      centres[3 * cell + axis] = (grid.origin?.[axis] ?? 0) + (place[axis] + 0.5) * step[axis];
  }
  return centres;
}

/** The given cells as simplices. Neighbouring cells mirror each other, so the mesh favours no diagonal. */
export function gridPart(grid: Grid, cells: Int32Array): BackgroundMesh {
  const dimension = grid.size.length;
  const template = KUHN[dimension];
  const nodes = new KeyTable(3, 2 * cells.length);
  const simplices = new Int32Array(cells.length * template.length * (dimension + 1));
  const corners = new Int32Array(2 ** dimension);
  const lattice = new Int32Array(3);
  let at = 0;
  for (const cell of cells) {
    const place = cellPlace(grid, cell);
    const mirror = (place[0] & 1) | ((place[1] & 1) << 1) | ((place[2] & 1) << 2);
    const turnsOver = (place[0] + place[1] + place[2]) & 1;
    for (let corner = 0; corner < corners.length; corner++) {
      for (let axis = 0; axis < 3; axis++) lattice[axis] = place[axis] + ((corner >> axis) & 1);
      corners[corner ^ mirror] = nodes.number(lattice);
    }
    for (const simplex of template) {
      for (let k = 0; k <= dimension; k++) simplices[at++] = corners[simplex[k < 2 ? k ^ turnsOver : k]];
    }
  }
  const cellStart = Int32Array.from({ length: cells.length + 1 }, (_, c) => c * template.length);
  return { dimension, period: periodOf(grid), ...describeNodes(grid, nodes.tuples()), simplices, cellStart };
}

type Nodes = Pick<BackgroundMesh, 'spacing' | 'ids' | 'positions' | 'images' | 'reach' | 'lockedAxes'>;

/** From three steps a node, counted from the lowest corner. */
export function describeNodes(grid: Grid, lattice: Int32Array): Nodes {
  const count = lattice.length / 3;
  const spacing = { least: Math.min(...spacings(grid)), most: Math.max(...spacings(grid)) };
  const ids = new Int32Array(count);
  const positions = new Float64Array(3 * count);
  const images = new Int32Array(3 * count);
  const lockedAxes = new Uint8Array(count);
  for (let axis = grid.size.length - 1; axis >= 0; axis--) {
    const cells = grid.cells[axis];
    const distinct = grid.periodic ? cells : cells + 1;
    for (let node = 0; node < count; node++) {
      const step = lattice[3 * node + axis];
      const home = step % distinct;
      ids[node] = ids[node] * distinct + home;
      positions[3 * node + axis] = (grid.origin?.[axis] ?? 0) + (home / cells) * grid.size[axis];
      images[3 * node + axis] = step === home ? 0 : 1;
      if (step % cells === 0) lockedAxes[node] |= 1 << axis;
    }
  }
  const stray = (grid.skew ?? 0) * spacing.least;
  for (let k = 0; stray > 0 && k < positions.length; k++) {
    const [node, axis] = [Math.floor(k / 3), k % 3];
    if (axis < grid.size.length && !(lockedAxes[node] & (1 << axis)))
      positions[k] += stray * Math.sin(stir(axis, ids[node]));
  }
  return {
    spacing,
    ids,
    positions,
    images,
    lockedAxes,
    reach: new Float64Array(count).fill(REACH * spacing.least - stray),
  };
}
