import { InputError } from '../../support/errors.js';
import { counted, rounded } from '../../support/wording.js';
import { thisHost } from '../cell/memory.js';

/** For each function: the matrices with their factors, and the vectors of each mode. */
const BYTES = { function: 35_000, mode: 400 };
/** Positions in a matrix are 32-bit integers, and its factor lies in one WebAssembly memory. */
const MOST_FUNCTIONS = 300_000;

/** Throws InputError. */
export function requireRoomForPlate(functions: number, modes: number): void {
  const most = Math.min(MOST_FUNCTIONS, thisHost().bytes / (BYTES.function + modes * BYTES.mode));
  if (functions <= most) return;
  const about = (count: number): string => counted(Number(rounded(count, 2)), 'function');
  throw new InputError(
    `The plate would have about ${about(functions)}, and there is room for ${about(most)}. Use a coarser mesh, a lower degree or less refinement.`,
    ['part'],
  );
}
