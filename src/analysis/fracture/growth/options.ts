/** How cracks grow at rest. */
export interface Growth {
  /** The advance of the leading station in one step. */
  length: number;
  steps: number;
  /** The others advance by their share of its drive, to this power. */
  exponent: number;
  /** For each material; Infinity in one that does not crack. Left out, all are alike and there is no load factor. */
  toughness?: number[];
  maxLoadFactor?: number;
}

/** Why growth has ended, and how that is told. */
export const ENDINGS = {
  steps: 'all steps are done',
  time: 'the time is up',
  'cut-through': 'the cracks have cut through',
  blunted: 'every front has ended in a hole or on a crack',
  arrested: 'the cracks are arrested',
  closed: 'the load closes the cracks',
} as const;

export type Ending = keyof typeof ENDINGS;

export interface GrowthSummary {
  /** Left out if the run was asked to stop. */
  ended?: Ending;
  /** How many times the cracks advanced. */
  steps: number;
  /** The largest of the steps' load factors, which is the most that the body carries on this path. */
  peakLoadFactor?: number;
}
