// How the field of a front changes as it runs (Freund, 1990). All of it holds below the speed of Rayleigh waves.
import { releaseModuli, type TipSolid } from './tip-fields.js';

/** K of a front that runs, over K of one that has just stopped there. It is the usual fit to Freund's function of mode I. */
export const runningShare = (speed: number, rayleigh: number): number =>
  (1 - speed / rayleigh) / (1 - speed / (2 * rayleigh));

/** Below this square of the speed over that of shear waves, rounding would spoil the factors more than they differ from 1. */
const SLOW = 1e-7;

/** G = Σ A K² / modulus, where the factor A of each mode rises from 1 with the speed. */
export function runningReleaseRate(
  solid: TipSolid,
  density: number,
  speed: number,
  K: readonly number[],
): number {
  const { shear, kolosov } = solid;
  const square = (density * speed ** 2) / shear;
  const [ofPressure, ofShear] = [(kolosov - 1) / (kolosov + 1), 1].map((slowness) =>
    Math.sqrt(1 - slowness * square),
  );
  const inPlane =
    square < SLOW ? 1 : (4 * square) / ((kolosov + 1) * (4 * ofPressure * ofShear - (1 + ofShear ** 2) ** 2));
  const factors = [inPlane * ofPressure, inPlane * ofShear, 1 / ofShear];
  return releaseModuli(solid).reduce(
    (total, modulus, mode) => total + (factors[mode] * K[mode] ** 2) / modulus,
    0,
  );
}
