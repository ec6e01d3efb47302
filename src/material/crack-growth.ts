// Which way a crack grows, by the maximum hoop stress (Erdogan and Sih, 1963), and how fast (Freund, 1990).
// K holds K_I, K_II and K_III. Angles turn from ahead of the front towards its normal.
import { rootBetween } from './root.js';
import { releaseModuli, releaseRate, type TipSolid } from './tip-fields.js';

/** Faces count as closed once K_I is below this share of the length of K. Pure shear leaves them open. */
const CLOSED = -0.1;

export const hasClosedFaces = (K: readonly number[]): boolean => K[0] < CLOSED * Math.hypot(...K);

/** The direction of the largest hoop stress. */
export const kinkAngle = ([opening, sliding]: readonly number[]): number =>
  sliding === 0 ? 0 : 2 * Math.atan2(-2 * sliding, opening + Math.sqrt(opening ** 2 + 8 * sliding ** 2));

/** The K_I that gives the same hoop stress straight ahead as K does at an angle. */
export function equivalentIntensity(K: readonly number[], angle = kinkAngle(K)): number {
  const half = Math.cos(angle / 2);
  return K[0] * half ** 3 - 1.5 * K[1] * half * Math.sin(angle);
}

/** Of a crack that turns by the angle, while it stands still (Duarte et al., 2001). */
export const kinkedReleaseRate = (solid: TipSolid, K: readonly number[], angle = kinkAngle(K)): number =>
  releaseRate(solid, [Math.max(equivalentIntensity(K, angle), 0), 0, K[2]]);

/** The K_I with that release rate. The crack grows when this reaches the toughness. */
export const drivingIntensity = (solid: TipSolid, K: readonly number[], angle = kinkAngle(K)): number =>
  Math.sqrt(releaseModuli(solid)[0] * kinkedReleaseRate(solid, K, angle));

/** Of waves along a free face. In plane stress they are those of a thin plate's edge. */
export function rayleighSpeed({ shear, kolosov }: TipSolid, density: number): number {
  // x and 1 / slowness are the squared speeds of Rayleigh and pressure waves, over that of shear waves.
  const slowness = (kolosov - 1) / (kolosov + 1);
  const cubic = {
    slope: 1,
    at(x: number): number {
      this.slope = 3 * x ** 2 - 16 * x + 24 - 16 * slowness;
      return x ** 3 - 8 * x ** 2 + (24 - 16 * slowness) * x - 16 * (1 - slowness);
    },
  };
  return Math.sqrt((rootBetween(cubic, 0, 1, 0.85) * shear) / density);
}

/**
 * The smaller root of (1 − v / rayleigh)(1 − v / limit) = 1 / overload, where the overload is the square of the driving
 * intensity over the toughness. The toughness rises without bound towards the speed `limit`.
 */
export function freundSpeed(overload: number, rayleigh: number, limit = Infinity): number {
  if (!(overload > 1)) return 0;
  const [excess, sum] = [1 - 1 / overload, 1 / rayleigh + 1 / limit];
  return (2 * excess) / (sum + Math.sqrt(Math.max(sum ** 2 - (4 * excess) / (rayleigh * limit), 0)));
}
