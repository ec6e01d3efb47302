import type { Communicator } from '../../comm/communicator.js';
import { KeyTable, stir } from '../../support/key-table.js';
import { range } from '../../support/numbers.js';
import { UnionFind } from '../../support/union-find.js';
import { cornerBit, faceBit } from './crack-cutter.js';
import type { CutMesh } from './cutter.js';
import { meetByKey } from './meeting.js';
import { KEY_WIDTH } from './vertices.js';

/** A corner of an element is told by its vertex's key, a hash of the element, and two hashes for each face round it. */
const FACES = KEY_WIDTH + 1;

/**
 * Lets the field jump across the cracks' faces. They part the elements round a vertex into sectors, and each sector
 * gets a vertex of its own: two along a crack, n where n arms meet, and one at a tip. One of them keeps the key, and
 * all keep its first integer. Collective.
 */
export function withSectors<Mesh extends CutMesh>(
  comm: Communicator,
  dimension: number,
  meshes: readonly Mesh[],
): Mesh[] {
  const width = FACES + 2 * dimension;
  const slots = meshes.map(({ elements, cracked }) =>
    range(cracked ? elements.length : 0).filter(
      (slot) => (cracked?.[Math.floor(slot / (dimension + 1))] ?? 0) & cornerBit(slot % (dimension + 1)),
    ),
  );
  const sectors = meetByKey(
    comm,
    meshes.map((mesh, s) => recordsOf(mesh, slots[s], width)),
    width,
    (records, keyOf, keyCount) => numberSectors(records, width, keyOf, keyCount),
  );
  return meshes.map((mesh, s) => parted(mesh, slots[s], sectors[s]));
}

/** A slot is a position in `elements`. A crack's face gets no hashes, and so joins nothing. */
function recordsOf(
  { dimension, elements, keys, images, cracked }: CutMesh,
  slots: Int32Array,
  width: number,
) {
  const corners = dimension + 1;
  const records = new Int32Array(width * slots.length);
  slots.forEach((slot, r) => {
    const [vertex, first] = [elements[slot], slot - (slot % corners)];
    records.set(keys.subarray(KEY_WIDTH * vertex, KEY_WIDTH * (vertex + 1)), width * r);
    const others = [...range(corners)].filter((k) => first + k !== slot);
    for (let seed = 0; seed < 2; seed++) {
      const hashes = others.map((k) => {
        const other = elements[first + k];
        let hash = seed + 1;
        for (let j = 0; j < 3; j++)
          hash = stir(
            stir(hash, keys[KEY_WIDTH * other + j]),
            images[3 * other + j] - images[3 * vertex + j],
          );
        return hash;
      });
      const total = hashes.reduce((a, b) => a + b);
      records[width * r + KEY_WIDTH] = total;
      others.forEach((k, j) => {
        if (!((cracked?.[first / corners] ?? 0) & faceBit(k)))
          records[width * r + FACES + 2 * j + seed] = (total - hashes[j]) | 1;
      });
    }
  });
  return records;
}

/** Round each vertex from 0, in an order that no partition changes. */
function numberSectors(records: Int32Array, width: number, keyOf: Int32Array, keyCount: number): Int32Array {
  const sectors = new UnionFind(keyOf.length);
  const faces = new KeyTable(3);
  const firstAt: number[] = [];
  keyOf.forEach((key, r) => {
    for (let at = width * r + FACES; at < width * (r + 1); at += 2)
      if (records[at] !== 0)
        sectors.join(r, (firstAt[faces.number([key, records[at], records[at + 1]])] ??= r));
  });
  const counts = new Int32Array(keyCount);
  const numbers = new Int32Array(keyOf.length).fill(-1);
  const hashOf = (r: number): number => records[width * r + KEY_WIDTH];
  for (const r of range(keyOf.length).sort((a, b) => hashOf(a) - hashOf(b)))
    if (numbers[sectors.find(r)] < 0) numbers[sectors.find(r)] = counts[keyOf[r]]++;
  return keyOf.map((_, r) => numbers[sectors.find(r)]);
}

function parted<Mesh extends CutMesh>(mesh: Mesh, slots: Int32Array, sectors: Int32Array): Mesh {
  if (slots.length === 0) return mesh;
  const sectorAt = new Int32Array(mesh.elements.length);
  slots.forEach((slot, r) => (sectorAt[slot] = sectors[r]));
  const pairs = new KeyTable(2, mesh.points.length / 3);
  const pair = new Int32Array(2);
  const elements = mesh.elements.map((vertex, slot) => {
    pair[0] = vertex;
    pair[1] = sectorAt[slot];
    return pairs.number(pair);
  });
  const tuples = pairs.tuples();
  const source = (k: number): number => 3 * tuples[2 * Math.floor(k / 3)] + (k % 3);
  const keys = new Int32Array(3 * pairs.size).map((_, k) => {
    const [key, sector] = [mesh.keys[source(k)], tuples[2 * Math.floor(k / 3) + 1]];
    return sector === 0 || k % 3 === 0 ? key : stir(stir(k % 3, key), sector) | 1;
  });
  return {
    ...mesh,
    points: new Float64Array(keys.length).map((_, k) => mesh.points[source(k)]),
    keys,
    images: keys.map((_, k) => mesh.images[source(k)]),
    elements,
  };
}
