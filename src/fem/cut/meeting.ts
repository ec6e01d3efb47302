import type { Communicator } from '../../comm/communicator.js';
import { KeyTable } from '../../support/key-table.js';
import { joined } from '../../support/numbers.js';
import { KEY_WIDTH } from './vertices.js';

/** Gives an integer for each record. `keyOf` numbers their distinct keys from 0. */
type Judge = (records: Int32Array, keyOf: Int32Array, keyCount: number) => Int32Array;

/**
 * Each subdomain has records of `width` integers that start with a vertex's key. All records of one key meet on one
 * rank, which judges them. Returns each record's answer. Collective.
 */
export function meetByKey(
  comm: Communicator,
  records: readonly Int32Array[],
  width: number,
  judge: Judge,
): Int32Array[] {
  const sent = Array.from({ length: comm.size }, (): number[] => []);
  for (const own of records) {
    for (let at = 0; at < own.length; at += width)
      for (let k = 0; k < width; k++) sent[own[at] % comm.size].push(own[at + k]);
  }
  const received = comm.allToAll(sent.map((list) => new Int32Array(list)));
  const all = joined(received);
  const keys = new KeyTable(KEY_WIDTH);
  const keyOf = new Int32Array(all.length / width).map((_, k) => keys.number(all, width * k));
  const verdicts = judge(all, keyOf, keys.size);

  let first = 0;
  const answers = comm.allToAll(
    received.map(({ length }) => verdicts.slice(first, (first += length / width))),
  );
  const taken = new Int32Array(comm.size);
  return records.map((own) =>
    new Int32Array(own.length / width).map((_, k) => {
      const rank = own[width * k] % comm.size;
      return answers[rank][taken[rank]++];
    }),
  );
}

/** For each key of each subdomain, the least of its holders' values, in single precision. None is negative. Collective. */
export function leastByKey(
  comm: Communicator,
  subdomains: readonly { keys: ArrayLike<number>; values: Float64Array }[],
): Float32Array[] {
  const width = KEY_WIDTH + 1;
  const records = subdomains.map(({ keys, values }) => {
    const bits = new Int32Array(Float32Array.from(values).buffer);
    return new Int32Array(width * values.length).map((_, k) => {
      const [node, place] = [Math.floor(k / width), k % width];
      return place < KEY_WIDTH ? keys[KEY_WIDTH * node + place] : bits[node];
    });
  });
  // Positive numbers are in the order of their bits.
  const answers = meetByKey(comm, records, width, (all, keyOf, keyCount) => {
    const least = new Int32Array(keyCount).fill(2 ** 31 - 1);
    keyOf.forEach((key, k) => (least[key] = Math.min(least[key], all[width * k + KEY_WIDTH])));
    return keyOf.map((key) => least[key]);
  });
  return answers.map(({ buffer }) => new Float32Array(buffer));
}
