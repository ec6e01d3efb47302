export interface AccuracyRequest {
  /** The widest bar allowed, as a share of its modulus. */
  target: number;
  /** The most cells along any axis. */
  maxGrid?: number;
  maxSeconds?: number;
}

/** The converged value is expected within `value` ± `error`. */
export interface Bar {
  /** On the finest grid. */
  value: number;
  error: number;
  /** The best guess at the converged value. It lies inside the bar. */
  extrapolated: number;
  /** The power of the cell size at which the error falls. Left out if the value is the same on every grid. */
  rate?: number;
  /** If not, the bar is a wide one, and `extrapolated` and `rate` say little. */
  steady: boolean;
}

/** The first three mirror the result's keys. */
export interface Bars {
  stiffness: Bar[][];
  isotropic: Record<'bulk' | 'shear' | 'E' | 'nu', Bar>;
  engineering: Record<'youngs' | 'shear' | 'poisson', Record<string, Bar>>;
  /** (C11 − C12)/2 and C44, as means over the axes. */
  cubic: Record<'axialShear' | 'shear', Bar>;
}

export interface SolvedGrid {
  grid: number[];
  stiffness: number[][];
  unknowns: number;
  seconds: number;
  /** The widest bar after this grid, as a share of its modulus. The first has none. */
  reached?: number;
}

export type Limit = 'memory' | 'grid' | 'time';

/** One grid alone gives no bars. */
export interface Accuracy extends Partial<Bars> {
  target: number;
  met: boolean;
  /** What ran out, if the target was not met. */
  limit?: Limit;
  reached?: number;
  /** From coarse to fine. */
  grids: SolvedGrid[];
}
