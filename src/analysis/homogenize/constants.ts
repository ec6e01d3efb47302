import { invert, type Rows } from '../../linalg/small.js';
import { activeComponents, VOIGT_NAMES, VOIGT_PAIRS } from '../../material/voigt.js';
import type { ElasticSummary, EngineeringConstants, Moduli } from './types.js';

const dimensionOf = (matrix: Rows): number => (matrix.length === 3 ? 2 : 3);

/** The means of the three kinds of entry that a cubic solid has: 11, 12 and 44. */
export function cubicMeans(matrix: Rows): { normal: number; coupling: number; shear: number } {
  const dimension = dimensionOf(matrix);
  const planes = matrix.length - dimension;
  const means = { normal: 0, coupling: 0, shear: 0 };
  for (let i = 0; i < dimension; i++) {
    means.normal += matrix[i][i] / dimension;
    for (let j = 0; j < dimension; j++) if (j !== i) means.coupling += matrix[i][j] / (2 * planes);
  }
  for (let i = dimension; i < matrix.length; i++) means.shear += matrix[i][i] / planes;
  return means;
}

/** Of the deviatoric modes, the share that stretch along the axes: 2 of 5, or 1 of 2 in the plane. */
const axialShare = (dimension: number): number => 2 / (dimension + 2);

/** The moduli of the stiffness averaged over all orientations; for a 3 × 3 one, over those in the plane. */
export function voigtAverage(stiffness: Rows): Moduli {
  const dimension = dimensionOf(stiffness);
  const { normal, coupling, shear } = cubicMeans(stiffness);
  const axial = axialShare(dimension);
  return {
    bulk: (normal + (dimension - 1) * coupling) / dimension,
    shear: (axial * (normal - coupling)) / 2 + (1 - axial) * shear,
  };
}

/** The moduli of the inverse of `stiffness`, averaged likewise. */
export function reussAverage(stiffness: Rows): Moduli {
  const dimension = dimensionOf(stiffness);
  const { normal, coupling, shear } = cubicMeans(invert(stiffness));
  const axial = axialShare(dimension);
  return {
    bulk: 1 / (dimension * (normal + (dimension - 1) * coupling)),
    shear: 1 / (axial * 2 * (normal - coupling) + (1 - axial) * shear),
  };
}

function engineeringConstants(stiffness: Rows): EngineeringConstants {
  const compliance = invert(stiffness);
  const constants: EngineeringConstants = { youngs: {}, shear: {}, poisson: {} };
  activeComponents(dimensionOf(stiffness)).forEach((component, row) => {
    const name = VOIGT_NAMES[component];
    const [i, j] = VOIGT_PAIRS[component];
    if (i === j) {
      constants.youngs[name[0]] = 1 / compliance[row][row];
    } else {
      constants.shear[name] = 1 / compliance[row][row];
      constants.poisson[name] = -compliance[j][i] / compliance[i][i];
    }
  });
  return constants;
}

/**
 * Summarizes a 6 × 6 stiffness, or a 3 × 3 one in plane strain. There, `isotropic.E` and `isotropic.nu` belong
 * to the three-dimensional isotropic solid that has the same plane-strain response.
 */
export function elasticSummary(stiffness: Rows): ElasticSummary {
  const dimension = dimensionOf(stiffness);
  const voigt = voigtAverage(stiffness);
  const reuss = reussAverage(stiffness);
  const bulk = (voigt.bulk + reuss.bulk) / 2;
  const shear = (voigt.shear + reuss.shear) / 2;
  const lambda = bulk - (2 * shear) / dimension;
  const nu = lambda / (2 * (lambda + shear));

  // Ranganathan and Ostoja-Starzewski (2008): each mode's ratio of the averages, less one. Never negative.
  const deviatoricModes = stiffness.length - 1;
  const universal = voigt.bulk / reuss.bulk - 1 + deviatoricModes * (voigt.shear / reuss.shear - 1);
  const cubic = cubicMeans(stiffness);

  return {
    engineering: engineeringConstants(stiffness),
    isotropic: { bulk, shear, E: 2 * shear * (1 + nu), nu },
    anisotropy: {
      universal: Math.max(0, universal),
      zener: (2 * cubic.shear) / (cubic.normal - cubic.coupling),
    },
  };
}
