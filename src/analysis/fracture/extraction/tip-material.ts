import { overRanks } from '../../../comm/communicator.js';
import { shapeGradients } from '../../../fem/simplex.js';
import { boxAround } from '../../../geometry/box-tree.js';
import { plus } from '../../../geometry/vectors.js';
import { isotropicModuli } from '../../../material/elasticity.js';
import { tipSolid, type TipSolid } from '../../../material/tip-fields.js';
import { InputError } from '../../../support/errors.js';
import { range } from '../../../support/numbers.js';
import { show } from '../../../support/wording.js';
import type { SolvedField } from '../solved-field.js';
import { sizeOf } from './rules.js';

export interface TipMaterial {
  name: string;
  solid: TipSolid;
  /** 1 for each of the field's materials that has the same stiffness. */
  alike: Uint8Array;
  /** Whether a material of another stiffness touches the place. */
  isOnInterface: boolean;
  /** The longest edge of the elements there. */
  elementSize: number;
}

/** In barycentric coordinates. */
const TOUCH = 1e-6;
const STEP_AHEAD = 1e-4;

/** The least barycentric coordinate of a point: negative outside the simplex. */
function insideness(corners: Float64Array, point: readonly number[]): number {
  const dimension = corners.length / 3 - 1;
  const slopes = new Float64Array(12);
  shapeGradients({ dimension, points: corners, elements: range(dimension + 1) }, 0, slopes);
  let least = Infinity;
  for (let corner = 0; corner <= dimension; corner++) {
    let share = corner === 0 ? 1 : 0;
    for (let k = 0; k < dimension; k++) share += slopes[corner * dimension + k] * (point[k] - corners[k]);
    least = Math.min(least, share);
  }
  return least;
}

/** Collective. The material just ahead of each place. `scale` is a length of the problem, and `what` names the owner. */
export function tipMaterials(
  field: SolvedField,
  places: readonly { at: number[]; ahead: number[] }[],
  scale: number,
  what: string,
): TipMaterial[] {
  const { materials } = field;
  const width = 2 * materials.length + 1;
  // For each place: how well each material holds the point ahead, and the place itself; then the size.
  const own = new Float64Array(places.length * width).fill(-Number.MAX_VALUE);
  places.forEach(({ at, ahead }, place) => {
    const raise = (k: number, value: number): void => {
      if (value > own[place * width + k]) own[place * width + k] = value;
    };
    for (const { corners, material } of field.elementsNear(boxAround(Float64Array.from(at), 1e-3 * scale))) {
      const inside = insideness(corners, at);
      raise(material, insideness(corners, plus(at, ahead, STEP_AHEAD * scale)));
      raise(materials.length + material, inside);
      if (inside > -0.1) raise(width - 1, sizeOf(corners));
    }
  });
  const all = overRanks(field.comm, own, 'max');
  return places.map(({ at }, place) => {
    const scores = all.slice(place * width, place * width + materials.length);
    const best = Math.max(...scores);
    if (best === -Number.MAX_VALUE)
      throw new InputError(`The mesh has no material at ${show(at)}, on ${what}. Use a finer grid.`);
    const { name, stiffness } = materials[scores.indexOf(best)];
    const moduli = isotropicModuli(stiffness);
    if (!moduli) {
      throw new InputError(
        `The singular fields are those of an isotropic solid, but ${what} lies in ${show(name)}, which is not isotropic.`,
      );
    }
    const { bulk, shear } = moduli;
    const poisson = (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear);
    const alike = Uint8Array.from(materials, (other) =>
      Number(other.stiffness.every((row, i) => row.every((entry, j) => entry === stiffness[i][j]))),
    );
    return {
      name,
      solid: tipSolid(shear, poisson, field.idealization === 'plane-stress'),
      alike,
      isOnInterface: alike.some((same, k) => !same && all[place * width + materials.length + k] > -TOUCH),
      elementSize: Math.max(all[(place + 1) * width - 1], 0),
    };
  });
}
