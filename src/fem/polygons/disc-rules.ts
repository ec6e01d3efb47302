import { gaussLegendre } from '../quadrature.js';
import type { ConformalMap } from './conformal-map.js';

export const DISC_RULES = ['midpoint', 'chebyshev'] as const;

/** Rings of equally spaced points on the unit disc. */
export interface DiscRule {
  /** Each with the area for which it stands. */
  rings: { radius: number; area: number }[];
  sectors: number;
}

/** `midpoint` is the rule of De and Bathe (2001). `chebyshev` is Peirce's (1957): Gauss points in r². */
export function discRule(kind: (typeof DISC_RULES)[number], rings: number, sectors: number): DiscRule {
  const { points, weights } = gaussLegendre(rings);
  const ring = (j: number): DiscRule['rings'][number] =>
    kind === 'chebyshev'
      ? { radius: Math.sqrt(points[j - 1]), area: Math.PI * weights[j - 1] }
      : { radius: (j * j - j + 1 / 3) / (j - 0.5) / rings, area: (2 * Math.PI * (j - 0.5)) / rings ** 2 };
  return { rings: Array.from({ length: rings }, (_, k) => ring(k + 1)), sectors };
}

/** The rule's image in the polygon. Its weights add up to the area only in the limit. */
export function mappedRule(
  map: ConformalMap,
  { rings, sectors }: DiscRule,
): { position: number[]; weight: number }[] {
  return rings.flatMap(({ radius, area }) =>
    Array.from({ length: sectors }, (_, i) => {
      const { position, stretch } = map.at(radius, (2 * Math.PI * (i + 0.5)) / sectors);
      return { position, weight: (stretch * area) / sectors };
    }),
  );
}
