import { tabulate } from '../../../../linalg/small.js';
import { interpolate, sum } from '../../../../support/numbers.js';

// Weights H turn the stresses on a flaw's plane, (opening, sliding, tearing), into its factors K / √(π size).

/** Of Beghini, Bertini and Fontanari (1999): for each mode, the series of tension and of shear along the edge. */
const OPENING = {
  tension: [-0.174856, 1.393783, -0.278259, 0.240695, -0.071883, 0.011246],
  shear: [-0.419098, -0.197271, -0.445897, -0.050066, -0.022856, 0.003281],
};
const SLIDING = {
  tension: [-0.198196, 0.681479, -0.282608, 0.136522, -0.041562, 0.006177],
  shear: [0.478653, -0.130868, 0.663435, -0.066599, 0.183693, -0.00614],
};

/** For a straight crack in a half-plane, at an angle in radians to the normal. */
export function edgeCrackWeights(angle: number): number[][] {
  const cosines = (terms: number[]): number => sum(terms.map((c, k) => c * Math.cos(k * angle)));
  const sines = (terms: number[]): number => sum(terms.map((c, k) => c * Math.sin((k + 1) * angle)));
  const slope = Math.tan(angle);
  const row = (tension: number, shear: number): number[] => [
    (1 - slope ** 2) * tension - slope * (1 + slope ** 2) * shear,
    2 * slope * tension + (1 + slope ** 2) * shear,
  ];
  return [
    row(cosines(OPENING.tension), sines(OPENING.shear)),
    row(sines(SLIDING.tension), cosines(SLIDING.shear)),
  ];
}

/** Rows of ν and the weight of each mode, from solves of examples/verify/flaw-calibration.yaml. */
const SEMICIRCLE = [
  [0, 0.6347, 0.7379, 0.6361],
  [0.15, 0.6411, 0.7927, 0.5869],
  [0.3, 0.6573, 0.8553, 0.5375],
  [0.42, 0.6797, 0.9122, 0.4967],
  [0.499, 0.7024, 0.9507, 0.4762],
];

/** At the deepest point of a semicircle, where symmetry leaves the modes apart. */
export function semicircleWeights(nu: number): number[][] {
  const ofMode = (mode: number): number[][] => SEMICIRCLE.map((row) => [row[0], row[mode + 1]]);
  return tabulate(3, 3, (mode, stress) => (mode === stress ? interpolate(ofMode(mode), nu) : 0));
}
