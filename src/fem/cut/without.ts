import type { CutMesh } from './cutter.js';

/** A cut mesh without the patches of some bodies, and without the vertices that only they use. Every cell stays. */
export const withoutBodies = (mesh: CutMesh, isLeftOut: (body: number) => boolean): CutMesh =>
  withoutElements(mesh, (_, patch) => isLeftOut(mesh.patchBody[patch]));

/** Likewise without some elements, and without the patches that they leave empty. */
export function withoutElements(
  mesh: CutMesh,
  isLeftOut: (element: number, patch: number) => boolean,
): CutMesh {
  const corners = mesh.dimension + 1;
  const numberOf = new Int32Array(mesh.points.length / 3).fill(-1);
  const kept: number[] = [];
  const elements: number[] = [];
  const cracked: number[] = [];
  const patchStart = [0];
  const patchBody: number[] = [];
  const firstPatch = new Int32Array(mesh.firstPatch.length);
  let cutCells = 0;
  for (let cell = 0; cell + 1 < firstPatch.length; cell++) {
    for (let p = mesh.firstPatch[cell]; p < mesh.firstPatch[cell + 1]; p++) {
      for (let e = mesh.patchStart[p]; e < mesh.patchStart[p + 1]; e++) {
        if (isLeftOut(e, p)) continue;
        if (mesh.cracked) cracked.push(mesh.cracked[e]);
        for (let k = e * corners; k < (e + 1) * corners; k++) {
          const vertex = mesh.elements[k];
          if (numberOf[vertex] < 0) numberOf[vertex] = kept.push(vertex) - 1;
          elements.push(numberOf[vertex]);
        }
      }
      if (elements.length === corners * patchStart[patchBody.length]) continue;
      patchStart.push(elements.length / corners);
      patchBody.push(mesh.patchBody[p]);
    }
    firstPatch[cell + 1] = patchBody.length;
    if (patchBody.length > firstPatch[cell] && mesh.firstPatch[cell + 1] > mesh.firstPatch[cell] + 1)
      cutCells++;
  }
  const source = (k: number): number => 3 * kept[Math.floor(k / 3)] + (k % 3);
  const faces = mesh.faces.map((vertex) => numberOf[vertex]);
  return {
    dimension: mesh.dimension,
    points: new Float64Array(3 * kept.length).map((_, k) => mesh.points[source(k)]),
    keys: new Int32Array(3 * kept.length).map((_, k) => mesh.keys[source(k)]),
    images: new Int32Array(3 * kept.length).map((_, k) => mesh.images[source(k)]),
    elements: new Int32Array(elements),
    patchStart: new Int32Array(patchStart),
    patchBody: new Int32Array(patchBody),
    firstPatch,
    cutCells,
    faces: faces.filter((vertex, k) => vertex >= 0 && faces[k ^ 1] >= 0),
    ...(mesh.cracked && { cracked: new Uint8Array(cracked), stray: mesh.stray }),
  };
}
