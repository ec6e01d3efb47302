import { drivingIntensity, hasClosedFaces, kinkAngle } from '../../../material/crack-growth.js';
import { isotropicModuli } from '../../../material/elasticity.js';
import { tipSolid, type TipSolid } from '../../../material/tip-fields.js';
import { invariant } from '../../../support/errors.js';
import type { Extracted } from '../equilibrium.js';
import type { Intensity } from '../extraction/types.js';
import type { SolvedField } from '../solved-field.js';
import { anglesRoundBarriers } from './barriers.js';
import type { Growth } from './options.js';

/** Which way a station would grow, and how hard it is driven. */
export interface Drive {
  station: Intensity;
  angle: number;
  /** The driving intensity over the toughness; 0 if it cannot grow. */
  ratio: number;
}

/** Of a material in which a front lies. */
export function solidNamed({ materials, idealization }: SolvedField, material: string): TipSolid {
  const found = materials.find(({ name }) => name === material);
  const moduli = found && isotropicModuli(found.stiffness);
  invariant(moduli !== undefined, 'a front lies in a material that is not isotropic');
  const { bulk, shear } = moduli;
  return tipSolid(shear, (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear), idealization === 'plane-stress');
}

/** For each station of each front. Collective. */
export function drivesOf(
  { field, fronts }: Extracted,
  { length, toughness }: Pick<Growth, 'length' | 'toughness'>,
): Drive[][] {
  const isBarrier = (material: number): boolean => toughness?.[material] === Infinity;
  return fronts.map(({ stations }) => {
    const angles = toughness?.includes(Infinity)
      ? anglesRoundBarriers(field, stations, length, isBarrier)
      : stations.map(({ K }) => kinkAngle(K));
    return stations.map((station, k) => {
      const { K, material } = station;
      const angle = angles[k];
      if (angle === undefined || hasClosedFaces(K)) return { station, angle: 0, ratio: 0 };
      const critical = toughness?.[field.materials.findIndex(({ name }) => name === material)] ?? 1;
      return { station, angle, ratio: drivingIntensity(solidNamed(field, material), K, angle) / critical };
    });
  });
}
