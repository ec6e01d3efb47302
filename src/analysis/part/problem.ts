import type { Channel } from '../../fem/channels/network.js';
import type { LawRecipe } from '../../material/laws/index.js';
import type { NewmarkRule } from '../../solver/newmark.js';
import type { SolverOptions } from '../../solver/options.js';
import type { CasePath } from '../../support/errors.js';
import type { FittedBody } from '../cell/fitted.js';
import type { CheckpointOptions } from '../checkpoint/options.js';
import type { RecoveryMethod } from '../recovery/recover.js';
import type { CellMaterial } from '../two-scale/types.js';
import type { Immersion } from './immersed.js';
import type { Idealization } from './results.js';

/** A number, or a formula of the place. */
export type Value = number | string;

/** A coordinate, or the distance from a point or an axis, with its least and its greatest value. */
export type Bound = { from: number; to: number } & (
  { axis: number } | { center: number[]; direction?: number[] }
);

/** Some of a part: all that meets every key. Lists are of positions in the given mesh. */
export interface Selection {
  nodes?: Int32Array;
  elements?: Int32Array;
  /** Pairs of an element and one of its faces. */
  faces?: Int32Array;
  material?: number;
  /** Only what lies on the boundary. */
  isBoundary?: boolean;
  /** The name of a shape of an immersed part. */
  surface?: string;
  facing?: number[];
  bounds: Bound[];
  /** True where it is not 0. */
  where?: string;
  /** The one node that is nearest to this point. */
  near?: number[];
  tolerance: number;
}

/** An item of a list in the case. */
export interface Entry {
  name: string;
  path: CasePath;
  on: Selection;
  /** Its value is multiplied by one for each of `on.nodes`, or for each of `on.faces`. */
  factors?: number[];
  /** A position among the amplitudes. */
  column: number;
}

export interface Support extends Entry {
  /** The displacement along each direction. A temperature has the direction [1]. */
  conditions: { direction: Value[] | 'normal'; value: Value }[];
}

export interface Load extends Entry {
  kind:
    | 'pressure'
    | 'traction'
    | 'force'
    | 'nodalForce'
    | 'bodyForce'
    | 'gravity'
    | 'spin'
    | 'temperatureChange'
    | 'nodalTemperatureChange'
    | 'convection';
  /** One for each field, or a single one. Heat has the same kinds: a flux is a traction, a power a force. */
  values: Value[];
  /** In place of `on`, for a force. */
  at?: number[];
  /** Of a spin, whose one value is its rate. */
  axis?: { center: number[]; direction: number[] };
}

/** What acts on the displacements, or on the temperatures. */
export interface Actions {
  supports: Support[];
  loads: Load[];
  /** For each column, pairs of a time and a factor. The first rises from 0 to 1, or is always 1 with `dynamics`. */
  amplitudes: number[][][];
}

export interface Probe {
  name: string;
  path: CasePath;
  at: number[];
  material?: number;
}

export interface PartMaterial {
  name: string;
  /** Left out for heat alone, and for a cell. */
  recipe?: LawRecipe;
  conductivity?: number[][];
  density?: number;
  /** See `meanModuli`. */
  mixedAbove: number;
}

/** Motion with inertia, in equal steps from time 0. */
export interface Dynamics extends NewmarkRule {
  time: number;
  steps: number;
  /** Undeformed, or in equilibrium with the loads of time 0. */
  start: 'undeformed' | 'equilibrium';
  /** At time 0, one for each axis. */
  velocity?: Value[];
  /** How many states after the first keep their fields. */
  frames: number;
}

export interface Mechanics extends Actions {
  kinematics?: 'small' | 'finite';
  /** At which the part is free of stress. */
  temperature: number;
  /** Left out, a linear part is solved at once. */
  stepping?: { time: number; steps: number };
  dynamics?: Dynamics;
  /** How many modes of vibration to find, in place of an answer to the loads. */
  modes?: number;
  recovery: RecoveryMethod;
}

/** What all ranks know of a part. */
export interface PartPlan {
  dimension: number;
  idealization: Idealization;
  /** The diagonal of its box. */
  size: number;
  /** Those that it uses. */
  materials: PartMaterial[];
  /** Names that formulas may use, each defined by the place and the ones before it. */
  parameters: [string, Value][];
  mechanics?: Mechanics;
  heat?: Actions;
  /** Only with heat alone, and never empty. */
  channels?: Channel[];
  probes: Probe[];
  /** The places whose cells go into the output. */
  chosenCells?: Probe[];
  solver: SolverOptions;
}

export interface PartProblem {
  plan: PartPlan;
  body: FittedBody | Immersion;
  /** The materials that are periodic cells. */
  cells?: CellMaterial[];
}

export interface PartTask {
  problem: PartProblem;
  checkpoint?: CheckpointOptions;
  fingerprint?: string;
}
