import type { Crack } from '../../geometry/crack/types.js';
import type { CellDescription } from '../cell/description.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
import type { Mechanics, PartPlan, PartProblem } from '../part/problem.js';
import type { Running } from './dynamics/race.js';
import type { EnrichmentOptions } from './enrichments/index.js';
import type { Corner, ExtractionOptions } from './extraction/types.js';
import type { Growth } from './growth/options.js';

/** For each component of a periodic cell, its mean strain or its mean stress. */
export interface MeanLoading {
  isStress: boolean[];
  values: number[];
}

/** What all ranks know of a fracture analysis. */
export interface FracturePlan extends PartPlan {
  mechanics: Mechanics;
  cracks: Crack[];
  corners: Corner[];
  enrichment: EnrichmentOptions;
  extraction: ExtractionOptions;
  /** Only for growth at rest. */
  growth?: Growth;
  /** Only for growth with `dynamics`. */
  running?: Running;
  /** Only for a periodic cell. */
  cell?: { size: number[]; loading: MeanLoading };
}

export interface FractureProblem {
  plan: FracturePlan;
  body: PartProblem['body'] | CellDescription;
}

export interface FractureTask {
  problem: FractureProblem;
  checkpoint?: CheckpointOptions;
  fingerprint?: string;
}
