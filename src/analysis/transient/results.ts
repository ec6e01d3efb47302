import type { Energies } from '../../solver/newmark.js';
import type { PartStep, StaticResult } from '../part/results.js';

/** `iterations` are the linear solver's. */
export interface TransientStep extends PartStep {
  /** At any quadrature point. */
  maxVonMises: number;
  /** Of each probe: its velocity, and the mean stress of its element. */
  velocities: number[][];
  stresses: number[][];
  energies: Omit<Energies, 'released'>;
}

/** What a static part gives is that of the last step. */
export interface TransientResult extends StaticResult {
  history: TransientStep[];
  /** Over all steps. */
  largest: Record<'displacement' | 'vonMises', { value: number; time: number }>;
  /** The times whose fields are kept. */
  frames: number[];
}
