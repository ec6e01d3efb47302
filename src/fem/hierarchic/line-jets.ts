import { legendreAt, LineModes } from './line-modes.js';

/** A mode's value, and then its first three derivatives by t. */
export type Jet = number[];

function legendreWithSlopes(degree: number, t: number): [Float64Array, Float64Array] {
  const values = legendreAt(t, new Float64Array(degree + 1));
  const slopes = new Float64Array(degree + 1);
  for (let n = 1; n <= degree; n++) slopes[n] = (n > 1 ? slopes[n - 2] : 0) + 2 * (2 * n - 1) * values[n - 1];
  return [values, slopes];
}

/** The `LineModes`, up to their second derivatives. */
export function continuousJets(degree: number, t: number): Jet[] {
  const { values, slopes } = new LineModes(degree).at(t);
  const [, legendreSlopes] = legendreWithSlopes(degree, t);
  return Array.from(values, (value, j) => [
    value,
    slopes[j],
    j < 2 ? 0 : Math.sqrt(4 * j - 2) * legendreSlopes[j - 1],
  ]);
}

/**
 * Modes whose slopes are continuous too. Hermite's cubics give the values at 0 and 1, and then the slopes there.
 * The rest are Legendre polynomials integrated twice.
 */
export function smoothJets(degree: number, t: number): Jet[] {
  const cubic = (a: number, b: number, c: number, d: number): Jet => [
    a + t * (b + t * (c + t * d)),
    b + t * (2 * c + 3 * t * d),
    2 * c + 6 * t * d,
    6 * d,
  ];
  const jets = [cubic(1, 0, -3, 2), cubic(0, 0, 3, -2), cubic(0, 1, -2, 1), cubic(0, 0, -1, 1)];
  const [P, slopes] = legendreWithSlopes(degree, t);
  const integral = (n: number): number => (P[n + 1] - P[n - 1]) / (4 * n + 2);
  for (let n = 2; n <= degree - 2; n++)
    jets.push([(integral(n + 1) - integral(n - 1)) / (4 * n + 2), integral(n), P[n], slopes[n]]);
  return jets;
}
