import type { SolverSummary } from '../../solver/options.js';
import type { RunSummary } from '../run-summary.js';
import type { Expansion, Span } from './problem.js';

export interface RodProbeResult {
  name: string;
  rod: string;
  s: number;
  at: number[];
  displacement: number[];
  /** In Voigt's order, along the global axes. */
  stress: number[];
  /** Along the section's axes, of which z is the tangent. */
  sectionStress: number[];
  vonMises: number;
}

/** What a support does to its rod. The moment is about the section's centre. */
export interface RodReaction {
  name: string;
  at: number[];
  force: number[];
  moment: number[];
}

/** One line of points across a face. */
export interface Station {
  s: number;
  /** The force for each unit of length. */
  lineLoad: number;
  /** The largest, and the least gap. */
  pressure: number;
  gap: number;
}

/** Of a contact or a foundation. */
export interface BearingResult {
  name: string;
  kind: 'contact' | 'foundation';
  rod: string;
  /** On that rod. */
  force: number[];
  /** The integral of the pressure, and its centre. */
  normalForce: number;
  at?: number[];
  area: number;
  maxPressure: number;
  leastGap: number;
  /** The stretches of the rod that are pressed. */
  zones: Span[];
  stations: Station[];
}

export interface Level {
  order: number;
  degree: number;
  unknowns: number;
  energy: number;
  maxDisplacement: number;
  /** Of the probes. */
  displacements: number[][];
  vonMises: number[];
}

export interface RodResult {
  expansion: Expansion & { fields: number };
  rods: { name: string; length: number; nodes: number[] }[];
  /** The strain energy of the rods. */
  energy: number;
  maxDisplacement: number;
  peak: { vonMises: number; rod: string; s: number; at: number[] };
  probes: RodProbeResult[];
  reactions: RodReaction[];
  /** The sum of the loads. */
  applied: number[];
  contacts: BearingResult[];
  /** Each list ends with the run's own level. */
  convergence: { order: Level[]; degree: Level[] };
  effort: { augmentations: number; passes: number };
  solver: SolverSummary;
  run: RunSummary;
  warnings: string[];
}
