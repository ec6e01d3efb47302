import { minus, norm, pointAt } from '../../../geometry/vectors.js';
import { listAt, packLists } from '../../../linalg/sparse/block-matrix.js';
import type { BackgroundMesh } from '../../../mesh/background.js';
import { type Grid, spacings } from '../../../mesh/grid.js';
import { KeyTable } from '../../../support/key-table.js';
import { range, sum } from '../../../support/numbers.js';
import type { CutMesh } from '../../cut/cutter.js';
import { type POLYGON_FUNCTIONS, PolygonCoordinates } from '../../polygons/coordinates.js';
import { measurePolygon, type Polygon } from '../../polygons/polygon.js';
import { shapeGradients } from '../../simplex.js';
import { gridHats, wholeCellRule } from '../grid-hats.js';
import { elementsOfCell } from './sides.js';
import type { Parents } from './types.js';

const unusedGradients = new Float64Array(6);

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

function isWhole(mesh: CutMesh, cell: number, corners: Polygon): boolean {
  const area = sum(elementsOfCell(mesh, cell).map((e) => shapeGradients(mesh, e, unusedGradients)));
  const isOnePatch = mesh.firstPatch[cell + 1] === mesh.firstPatch[cell] + 1;
  return isOnePatch && area > (1 - 1e-9) * measurePolygon(corners).area;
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
    // Laplace's functions vanish on parts of a polygon, so a cut one takes Wachspress's. They agree on its sides.
    const functions = Array.from(cells, (number, cell) => {
      const corners = cornersOf(number);
      return new PolygonCoordinates(corners, isWhole(mesh, cell, corners) ? kind : 'wachspress');
    });
    return {
      nodes: packLists(nodes),
      ids,
      places: Float64Array.from([...ids].flatMap((id) => pointAt(positions, id))),
      diameter,
      evaluate: (cell, position, values, gradients) => functions[cell].evaluate(position, values, gradients),
    };
  };
}
