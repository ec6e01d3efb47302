import { minus, norm, pointAt } from '../../../geometry/vectors.js';
import { listAt, packLists } from '../../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../../mesh/background.js';
import { type Grid, spacings } from '../../../mesh/grid.js';
import { KeyTable } from '../../../support/key-table.js';
import { range } from '../../../support/numbers.js';
import type { CutMesh } from '../../cut/cutter.js';
import { type POLYGON_FUNCTIONS, PolygonCoordinates } from '../../polygons/coordinates.js';
import { gridHats, wholeCellRule } from '../grid-hats.js';
import type { Parents } from './types.js';

const isEmpty = ({ firstPatch }: CutMesh, cell: number): boolean => firstPatch[cell] === firstPatch[cell + 1];

/** Bilinear or trilinear elements. */
export function gridParents(grid: Grid, cells: Int32Array, mesh: CutMesh): Parents {
  const hats = gridHats(grid, cells, mesh);
  const { firstPatch } = mesh;
  return {
    nodes: packLists(
      Array.from(cells, (_, cell) => (isEmpty(mesh, cell) ? [] : listAt(hats.members, firstPatch[cell]))),
    ),
    ids: hats.keys.filter((_, k) => k % 3 === 0),
    places: hats.places,
    diameter: Math.hypot(...spacings(grid)),
    boxRule: (cell, count) =>
      wholeCellRule(
        grid,
        mesh,
        hats,
        firstPatch[cell],
        grid.cells.map(() => count),
      ),
    evaluate: (cell, position, values, gradients) =>
      hats.evaluate(firstPatch[cell], -1, position, values, gradients),
  };
}

/** Makes the parents of any subdomain of a `polygonGrid`. */
export function polygonParents(
  { simplices, cellStart, positions }: BackgroundMesh,
  kind: (typeof POLYGON_FUNCTIONS)[number],
): (cells: Int32Array, mesh: CutMesh) => Parents {
  const loopOf = (cell: number): Int32Array =>
    range(cellStart[cell + 1] - cellStart[cell]).map((k) => simplices[3 * (cellStart[cell] + k)]);
  const cornersOf = (cell: number): number[][] => Array.from(loopOf(cell), (id) => pointAt(positions, id));
  const diameter = range(cellStart.length - 1).reduce((widest, cell) => {
    const corners = cornersOf(cell);
    return Math.max(widest, ...corners.flatMap((a) => corners.map((b) => norm(minus(a, b)))));
  }, 0);
  return (cells, mesh) => {
    const used = new KeyTable(1);
    const nodes = Array.from(cells, (number, cell) =>
      isEmpty(mesh, cell) ? [] : loopOf(number).map((id) => used.number([id])),
    );
    const ids = used.tuples();
    const functions = Array.from(cells, (number) => new PolygonCoordinates(cornersOf(number), kind));
    return {
      nodes: packLists(nodes),
      ids,
      places: Float64Array.from([...ids].flatMap((id) => pointAt(positions, id))),
      diameter,
      evaluate: (cell, position, values, gradients) => functions[cell].evaluate(position, values, gradients),
    };
  };
}
