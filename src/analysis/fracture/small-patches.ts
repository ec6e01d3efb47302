import { listElements } from '../../fem/patch-mesh.js';
import { transposeLists } from '../../linalg/sparse/block-matrix.js';
import { clustersOf } from '../../mesh/clusters.js';
import { faceNeighbours } from '../../mesh/faces.js';
import { range } from '../../support/numbers.js';
import type { MeshPiece } from '../cell/cell-model.js';

/** By dimension: half as many again as a cell of a grid has, since some are slivers. */
const ELEMENTS_A_PATCH: Record<number, number> = { 2: 3, 3: 9 };

/**
 * Divides the patches at the cracks and in the cells that were refined, so that the pressure is as fine as the elements
 * and may jump at a crack. The mesh must have its sectors.
 */
export function withSmallPatches(piece: MeshPiece, isRefined: (cell: number) => boolean): MeshPiece {
  const { mesh, patchMaterial } = piece;
  const { dimension, patchStart, firstPatch, cracked = new Uint8Array(patchStart.at(-1) ?? 0) } = mesh;
  const list = listElements(mesh);
  const isDivided = new Uint8Array(patchMaterial.length);
  let cutCells = 0;
  for (let cell = 0; cell + 1 < firstPatch.length; cell++) {
    let isCut = firstPatch[cell + 1] > firstPatch[cell] + 1;
    for (let p = firstPatch[cell]; p < firstPatch[cell + 1]; p++) {
      const isCracked = cracked.subarray(patchStart[p], patchStart[p + 1]).some(Boolean);
      isDivided[p] = Number(isCracked || isRefined(cell));
      isCut ||= isCracked;
    }
    cutCells += Number(isCut);
  }
  if (!isDivided.includes(1)) return piece;

  const { clusterOf } = clustersOf(
    faceNeighbours(list, dimension),
    (e) => (isDivided[list.patches[e]] ? ELEMENTS_A_PATCH[dimension] : 0),
    (a, b) => list.patches[a] === list.patches[b],
  );
  const sources: number[] = [];
  const firstPart = new Int32Array(patchStart.length);
  const patchOf = new Int32Array(clusterOf.length);
  patchMaterial.forEach((_, p) => {
    for (let e = patchStart[p]; e < patchStart[p + 1]; e++) {
      patchOf[e] = firstPart[p] + clusterOf[e] - clusterOf[patchStart[p]];
      sources[patchOf[e]] = p;
    }
    firstPart[p + 1] = sources.length;
  });
  const { start, items } = transposeLists(
    { start: range(patchOf.length + 1), items: patchOf },
    sources.length,
  );
  const corners = dimension + 1;
  const { thickness } = mesh;
  return {
    ...piece,
    patchMaterial: Int32Array.from(sources, (p) => patchMaterial[p]),
    mesh: {
      ...mesh,
      elements: mesh.elements.map(
        (_, k) => mesh.elements[corners * items[Math.floor(k / corners)] + (k % corners)],
      ),
      cracked: Uint8Array.from(items, (e) => cracked[e]),
      patchStart: start,
      patchBody: Int32Array.from(sources, (p) => mesh.patchBody[p]),
      firstPatch: firstPatch.map((p) => firstPart[p]),
      thickness: thickness && Float64Array.from(sources, (p) => thickness[p]),
      cutCells,
    },
  };
}
