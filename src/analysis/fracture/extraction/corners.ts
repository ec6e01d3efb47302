import { inSpace } from '../../../geometry/vectors.js';
import { cornerExponents, MODES } from '../../../material/tip-fields.js';
import { InputError } from '../../../support/errors.js';
import { largestSize } from '../../../support/numbers.js';
import { counted, rounded, show } from '../../../support/wording.js';
import type { SolvedField } from '../solved-field.js';
import { reciprocalAmplitudes } from './reciprocal.js';
import { tipMaterials } from './tip-material.js';
import type { Corner, CornerAmplitudes, ExtractionOptions } from './types.js';
import { cornerAt, radiusOfWedge } from './wedge.js';

/** Below this, an exponent is singular. */
const SINGULAR = 1 - 1e-6;

/** Collective. The amplitudes of corners in the plane: by the contour method if that is asked for, or else by cutoff. */
export function extractCorners(
  field: SolvedField,
  corners: readonly Corner[],
  options: ExtractionOptions,
): { corners: CornerAmplitudes[]; warnings: string[] } {
  const warnings: string[] = [];
  const method = options.method === 'contour' ? 'contour' : 'cutoff';
  const found = corners.map(({ name, at: point, terms: count = 1 }, index): CornerAmplitudes => {
    const what = `corner ${show(name)}`;
    const shape = cornerAt(field, inSpace(point));
    if (!shape || shape.angle < Math.PI + 1e-3) {
      const seen = shape ? `an angle of ${rounded(degrees(shape.angle), 4)}°` : 'no corner of the boundary';
      throw new InputError(
        `Expected ${what} where two faces meet with more than 180° of material between them, got ${seen} at ${show(point)}.`,
        ['corners', index, 'at'],
      );
    }
    const { at, heading, angle } = shape;
    const ahead = [Math.cos(heading), Math.sin(heading), 0];
    const [material] = tipMaterials(field, [{ at, ahead }], shape.size, what);
    const wedge = { at, heading, angle, material };
    const radius = radiusOfWedge(field, wedge, options.radius, what);
    const terms = MODES.slice(0, 2).flatMap((mode) =>
      cornerExponents(angle, mode, count).map((exponent) => ({ mode, exponent })),
    );
    if (terms.length < 2 * count)
      warnings.push(
        `The ${what} has only ${counted(terms.length, 'term')} with real exponents. The others are complex, and left out.`,
      );
    const { amplitudes, isLoaded } = reciprocalAmplitudes(field, wedge, terms, radius, method);
    const kept = terms
      .map((term, k) => ({ ...term, k }))
      .filter(({ exponent }) => !isLoaded || exponent < SINGULAR);
    if (kept.length < terms.length)
      warnings.push(
        `A load or a thermal strain acts round the ${what}, so only its singular terms are given.`,
      );
    const largest = largestSize(kept.map(({ exponent, k }) => amplitudes[0][k] * radius ** exponent));
    return {
      name,
      at: at.slice(0, 2),
      angle: degrees(angle),
      bisector: ahead.slice(0, 2),
      material: material.name,
      radius,
      terms: kept.map(({ mode, exponent, k }) => ({
        mode: mode + 1,
        exponent,
        amplitude: amplitudes[0][k],
        spread:
          (largestSize(amplitudes.map((ring) => ring[k] - amplitudes[0][k])) * radius ** exponent) /
          (largest || 1),
      })),
    };
  });
  return { corners: found, warnings };
}

const degrees = (angle: number): number => (angle * 180) / Math.PI;
