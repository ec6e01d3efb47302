import type { EigenSummary } from '../../solver/eigen/modes.js';
import type { PartSummary } from '../part/results.js';

/** Its shape x has xᵀ M x = 1. Lists have one value an axis. */
export interface PartMode {
  /** In cycles, and in radians, per unit of time. Both are 0 for a motion that strains nothing. */
  frequency: number;
  angularFrequency: number;
  /** xᵀ M r, where r moves the whole part by 1 along the axis; and its square. */
  participation: number[];
  effectiveMass: number[];
  /** The shape's displacement at each probe. */
  probes: number[][];
}

/** The fields are `mode_1`, `mode_2` and so on, and `support`. `solver` tells of the slowest linear solve. */
export interface ModalResult extends PartSummary {
  modes: PartMode[];
  mass: number;
  eigensolver: EigenSummary;
}

export const CHECK_NAMES: Record<EigenSummary['check'], string> = {
  sturm: 'a Sturm count',
  'deflated-search': 'a second search from a random start',
};

/** The axes along which the part can move as a whole. A body of revolution has only its own. */
export const rigidAxes = ({ idealization }: Pick<PartSummary, 'idealization'>): number[] =>
  idealization === 'solid' ? [0, 1, 2] : idealization === 'axisymmetric' ? [1] : [0, 1];
