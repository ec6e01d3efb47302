import { type Communicator, overRanks } from '../../comm/communicator.js';
import type { Functions } from '../../fem/enrichment/functions.js';
import { sum } from '../../support/numbers.js';
import { counted } from '../../support/wording.js';
import { type Host, requireRoomOn, thisHost } from '../cell/memory.js';
import type { CrackedModel } from './meshing.js';

/**
 * Throws InputError if the functions cannot fit in memory. Each counts as a grid's node, which is the least that it
 * takes. Collective.
 */
export function requireRoomForFunctions(
  comm: Communicator,
  { dimension, solver: { method } }: Pick<CrackedModel, 'dimension' | 'solver'>,
  functions: readonly Pick<Functions, 'places'>[],
  host: Host = thisHost(),
): void {
  const [count] = overRanks(comm, [sum(functions.map(({ places }) => places.length / 3))]);
  const standsFor = {
    name: `An enrichment of ${counted(count, 'function')}`,
    remedy: 'a lower degree, less refinement, a coarser grid',
  };
  const grid = new Array<number>(dimension).fill(Math.ceil(count ** (1 / dimension)));
  requireRoomOn(comm.broadcast(comm.gather(host)), grid, { method, standsFor }, ['enrichment']);
}
