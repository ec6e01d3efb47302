import { largestSize } from '../../support/numbers.js';
import { norm, plus, times } from '../vectors.js';
import { advanceFront } from './advance-front.js';
import { advanceTip } from './advance-tip.js';
import { TOUCH } from './fronts.js';
import { type Move, Profile } from './profile.js';
import { Sheet } from './sheet.js';
import { Surroundings } from './surroundings.js';
import type { Crack, Cracks, Depth, Station } from './types.js';

/** In a crack's size: the shortest move, and the least distance beyond the skin at which its ends are kept. */
const [SHORTEST, MARGIN] = [50 * TOUCH, 0.05];

/** A step from a station, turned by an angle from ahead towards the normal. */
export const moveOf = ({ along, ahead, normal }: Station, length: number, angle: number): Move => ({
  along,
  by: plus(times(length * Math.cos(angle), ahead), normal, length * Math.sin(angle)),
});

/**
 * The cracks once their fronts have moved. `moves` has a list for each front, in the order of `along`. What was cracked
 * stays as it was, and a crack that has not moved is the same object. `period` is the size of a periodic cell.
 */
export function advance(
  { dimension, cracks, fronts }: Pick<Cracks, 'dimension' | 'cracks' | 'fronts'>,
  moves: readonly (readonly Move[])[],
  depth: Depth,
  period?: readonly number[],
): Crack[] {
  const sheets = cracks.map((crack) => new Sheet(crack, dimension));
  const around = new Surroundings(sheets, depth, period);
  fronts.forEach((front, k) => {
    const { crack, size } = sheets[front.crack];
    const longest = largestSize(moves[k].map(({ by }) => norm(by)));
    if (longest < SHORTEST * size) return;
    const margin = Math.max(longest, MARGIN * size);
    const grown =
      dimension === 2
        ? advanceTip(crack, front, moves[k][0].by, margin, around)
        : advanceFront(crack, front, new Profile(front, moves[k]), margin, around);
    sheets[front.crack] = new Sheet(grown, dimension);
  });
  return sheets.map(({ crack }) => crack);
}
