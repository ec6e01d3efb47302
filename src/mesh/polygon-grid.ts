import { boxAround, boxesOf, BoxTree } from '../geometry/box-tree.js';
import { pointAt } from '../geometry/vectors.js';
import { voronoiGrains } from '../geometry/voronoi.js';
import { runningTotals } from '../linalg/sparse/block-matrix.js';
import { invariant } from '../support/errors.js';
import { range, sum } from '../support/numbers.js';
import { seededRandom } from '../support/random.js';
import { UnionFind } from '../support/union-find.js';
import type { BackgroundMesh } from './background.js';
import { cellCount, cellPlace, type Grid, spacings } from './grid.js';

/** In cells. Rows of seeds move by the first to the left and right in turn, and each seed strays by up to the second. */
const STAGGER = 0.125;
const STRAY = 0.2;
/** In a cell's diagonals: no corner of its polygon is farther from its centre. */
export const POLYGON_REACH = 1.4;
/** In cells. The ends of a shorter side become one corner, since the functions would be steep between them. */
const SHORTEST_SIDE = 0.1;
/** In cells. A corner this near a wall lies on it. */
const ROUNDING = 1e-8;

/**
 * The Voronoi polygons of one seed in each cell of a plane grid, which they fill. Polygon c is cell c of the mesh:
 * a fan of triangles that have its centre as their last node, and its corners, counterclockwise, as their first.
 */
export function polygonGrid(grid: Grid, seed: number): BackgroundMesh {
  const random = seededRandom(seed);
  const stray = (): number => STRAY * (2 * random() - 1);
  const seeds = Array.from(range(cellCount(grid)), (cell) => {
    const [column, row] = cellPlace(grid, cell);
    return [column + 0.5 + (row % 2 ? STAGGER : -STAGGER) + stray(), row + 0.5 + stray()];
  });
  const polygons = voronoiGrains(grid.cells, seeds, false).map((prism, cell) => {
    invariant(prism.kind === 'facets', 'a grain is not made of facets');
    const { points } = prism.mesh;
    const bearing = ([x, y]: number[]): number => Math.atan2(y - seeds[cell][1], x - seeds[cell][0]);
    return Array.from(range(points.length / 3), (k) => pointAt(points, k))
      .filter(([, , z]) => z > 0)
      .sort((a, b) => bearing(a) - bearing(b));
  });
  const { nodes, nodeOfCorner } = mergeCorners(polygons.flat());
  const starts = runningTotals(polygons.map(({ length }) => length));
  const loops = polygons.map((_, cell) => [...new Set(nodeOfCorner.slice(starts[cell], starts[cell + 1]))]);
  const simplices = loops.flatMap((loop) => {
    const centre = nodes.push(middleOf(loop.map((node) => nodes[node])));
    return loop.flatMap((node, k) => [node, loop[(k + 1) % loop.length], centre - 1]);
  });
  const step = spacings(grid);
  const place = (x: number, axis: number): number => {
    const wall = [0, grid.cells[axis]].find((level) => Math.abs(x - level) < ROUNDING);
    return (grid.origin?.[axis] ?? 0) + ((wall ?? x) / grid.cells[axis]) * grid.size[axis];
  };
  return {
    dimension: 2,
    period: [0, 0, 0],
    spacing: { least: Math.min(...step), most: Math.max(...step) },
    ids: range(nodes.length),
    positions: Float64Array.from(nodes.flatMap(([x, y]) => [place(x, 0), place(y, 1), 0])),
    images: new Int32Array(3 * nodes.length),
    reach: new Float64Array(nodes.length),
    lockedAxes: new Uint8Array(nodes.length),
    simplices: Int32Array.from(simplices),
    cellStart: runningTotals(loops.map(({ length }) => length)),
  };
}

function mergeCorners(corners: number[][]): { nodes: number[][]; nodeOfCorner: Int32Array } {
  const tree = new BoxTree(boxesOf(Float64Array.from(corners.flat()), range(corners.length), 1));
  const sets = new UnionFind(corners.length);
  corners.forEach((corner, k) => {
    for (const other of tree.meeting(boxAround(Float64Array.from(corner), SHORTEST_SIDE)))
      sets.join(k, other);
  });
  const { labels, count } = sets.labels();
  const groups = Array.from({ length: count }, (): number[][] => []);
  corners.forEach((corner, k) => groups[labels[k]].push(corner));
  return { nodes: groups.map(middleOf), nodeOfCorner: labels };
}

const middleOf = (points: number[][]): number[] =>
  [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
