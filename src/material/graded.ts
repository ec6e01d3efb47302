/** An isotropic material at one temperature. */
export interface Constituent {
  E: number;
  nu: number;
  density: number;
  conductivity: number;
}

export const MIXINGS = ['mori-tanaka', 'linear'] as const;
export type Mixing = (typeof MIXINGS)[number];

/** Two materials by temperature. At a share s of the way from bottom to top, the top one has the fraction s^exponent. */
export interface Grading {
  top: (temperature: number) => Constituent;
  bottom: (temperature: number) => Constituent;
  exponent: number;
  mixing: Mixing;
}

const bulkOf = ({ E, nu }: Constituent): number => E / (3 * (1 - 2 * nu));
export const shearOf = ({ E, nu }: Constituent): number => E / (2 * (1 + nu));

/** For Mori and Tanaka (1973), `added` forms spheres in `host`. The density always mixes linearly. */
export function mixture(
  host: Constituent,
  added: Constituent,
  fraction: number,
  mixing: Mixing,
): Constituent {
  const linear = (key: keyof Constituent): number => (1 - fraction) * host[key] + fraction * added[key];
  const density = linear('density');
  if (mixing === 'linear')
    return { E: linear('E'), nu: linear('nu'), density, conductivity: linear('conductivity') };

  const embedded = (propertyOf: (material: Constituent) => number, constraint: number): number => {
    const [outer, inner] = [propertyOf(host), propertyOf(added)];
    const [ofOuter, ofInner] = [(1 - fraction) / (outer + constraint), fraction / (inner + constraint)];
    return (ofOuter * outer + ofInner * inner) / (ofOuter + ofInner);
  };
  const [K, G] = [bulkOf(host), shearOf(host)];
  const bulk = embedded(bulkOf, (4 * G) / 3);
  const shear = embedded(shearOf, (G * (9 * K + 8 * G)) / (6 * (K + 2 * G)));
  return {
    E: (9 * bulk * shear) / (3 * bulk + shear),
    nu: (3 * bulk - 2 * shear) / (2 * (3 * bulk + shear)),
    density,
    conductivity: embedded(({ conductivity }) => conductivity, 2 * host.conductivity),
  };
}

/** `share` goes from 0 at the bottom to 1 at the top. */
export const gradedAt = ({ top, bottom, exponent, mixing }: Grading, share: number, temperature: number) =>
  mixture(bottom(temperature), top(temperature), share ** exponent, mixing);
