// The crack modes that best match the stress in a ring (Duarte, Hamzeh, Liszka and Tworzydlo, 2001).
import { overRanks } from '../../../comm/communicator.js';
import { applyMatrix, inverseOf, tabulate } from '../../../linalg/small.js';
import { crackMode, Eigenfield, MODES } from '../../../material/tip-fields.js';
import { VOIGT_PAIRS } from '../../../material/voigt.js';
import { InputError } from '../../../support/errors.js';
import type { SolvedField } from '../solved-field.js';
import type { Domain } from './domain.js';
import { turnTensor } from './turn.js';
import { INNER, RADII, type ExtractionOptions } from './types.js';

/** The unknowns with one, two and three terms: the modes, then a uniform stress, then the modes in r^(3/2). */
const UNKNOWNS = [3, 9, 12];

/** Collective. K at [station][ring][mode]. */
export function fitIntensities(
  field: SolvedField,
  domain: Domain,
  { power = 3, terms = 3 }: ExtractionOptions,
): number[][][] {
  const { tube, windows, materials } = domain;
  const size = UNKNOWNS[terms - 1];
  const bases = materials.map(({ solid }) => {
    const leading = MODES.map((mode) => crackMode(solid, mode));
    const higher = MODES.map((mode) => new Eigenfield(solid, mode, 1.5));
    const uniform = tabulate(6, 6, (i, j) => Number(i === j)).map((row) => Float64Array.from(row));
    const stresses = [
      ...leading.map(({ stress }) => stress),
      ...uniform,
      ...higher.map(({ stress }) => stress),
    ];
    return { fields: [...leading, ...higher], stresses: stresses.slice(0, size), poisson: poissonOf(solid) };
  });
  // The normal equations, each row with its right side, of the band inside each ring that the next ring leaves out.
  const block = size * (size + 1);
  const sums = new Float64Array(materials.length * RADII.length * block);
  const [turned, stress, strain] = [9, 6, 6].map((length) => new Float64Array(length));

  domain.eachInElements(field, (element, position, volume) => {
    const radius = domain.radius / tube.radius;
    if (radius < INNER) return;
    turnTensor(tube.frame, element.at(position).stress, turned);
    for (let k = 0; k < 6; k++) stress[k] = turned[3 * VOIGT_PAIRS[k][0] + VOIGT_PAIRS[k][1]];
    const band = RADII.findLastIndex((share) => radius <= share);
    const count = windows.locate(tube.along);
    for (let window = 0; window < count; window++) {
      const station = windows.open[window];
      if (!materials[station].alike[element.material]) continue;
      const { fields, stresses, poisson } = bases[station];
      for (const term of fields) term.at(radius, domain.angle);
      // The volume over the radius spreads the points as a polar grid does.
      const weight = (windows.values[window] * volume) / radius ** (power + 1);
      for (let i = 0; i < size; i++) {
        // The norm is the energy's, which pays little heed to the pressure of a nearly incompressible solid.
        const one = stresses[i];
        const mean = (poisson / (1 + poisson)) * (one[0] + one[1] + one[2]);
        for (let k = 0; k < 6; k++) strain[k] = weight * (k < 3 ? one[k] - mean : 2 * one[k]);
        const row = (station * RADII.length + band) * block + i * (size + 1);
        for (let j = i; j <= size; j++) {
          const other = j < size ? stresses[j] : stress;
          for (let k = 0; k < 6; k++) sums[row + j] += strain[k] * other[k];
        }
      }
    }
  });

  const all = overRanks(field.comm, sums);
  return materials.map((_, station) =>
    RADII.map((_share, ring) => {
      const entry = (i: number, j: number): number => {
        let total = 0;
        for (let band = ring; band < RADII.length; band++)
          total +=
            all[(station * RADII.length + band) * block + Math.min(i, j) * (size + 1) + Math.max(i, j)];
        return total;
      };
      const inverse = inverseOf(tabulate(size, size, entry));
      if (!inverse)
        throw new InputError(
          'The ring of the fit holds too few points. Use a larger radius or fewer stations.',
          ['extraction'],
        );
      const fitted = applyMatrix(
        inverse,
        inverse.map((_row, i) => entry(i, size)),
      );
      return MODES.map((mode) => (mode < field.dimension ? fitted[mode] * Math.sqrt(tube.radius) : 0));
    }),
  );
}

const poissonOf = ({ constraint, kolosov }: { constraint: number; kolosov: number }): number =>
  constraint || (3 - kolosov) / (1 + kolosov);
