import type { Station } from '../../../geometry/crack/types.js';

export const EXTRACTION_METHODS = ['interaction', 'contour', 'cutoff', 'least-squares'] as const;

export interface ExtractionOptions {
  method: (typeof EXTRACTION_METHODS)[number];
  /** Left out, it follows from the crack's size and from what is near its front. */
  radius?: number;
  /** On each front in space. */
  stations?: number;
}

export interface Intensity extends Station {
  /** K_I, K_II and K_III, in the station's frame. */
  K: number[];
  /** The energy release rate. */
  G: number;
  material: string;
  radius: number;
  /** How far K moves over several radii, as a share of its length. It hints at the error. */
  spread: number;
}

export interface FrontIntensities {
  /** The crack's name. */
  crack: string;
  isClosed: boolean;
  stations: Intensity[];
}
