import type { Station } from '../../../geometry/crack/types.js';

export const EXTRACTION_METHODS = ['interaction', 'contour', 'cutoff', 'least-squares'] as const;

export interface ExtractionOptions {
  method: (typeof EXTRACTION_METHODS)[number];
  /** Left out, it follows from the crack's size and from what is near its front. */
  radius?: number;
  /** On each front in space. */
  stations?: number;
  /** Of the fit: its weights fall as the distance to this power. */
  power?: number;
  /** Of the fit: 1 for the singular terms alone, 2 with a uniform stress, 3 with the terms in √r too. */
  terms?: number;
}

/** K is found on these shares of the radius. The first is reported, and the others give the spread. */
export const RADII = [1, 0.8, 0.6];
/** The share of the radius at which every ring starts. */
export const INNER = 0.25;

export interface Intensity extends Station {
  /** K_I, K_II and K_III, in the station's frame. */
  K: number[];
  /** The energy release rate. */
  G: number;
  /** Only in dynamic growth. */
  speed?: number;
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

export interface Corner {
  name: string;
  at: number[];
  /** Of each symmetry. Left out, 1. */
  terms?: number;
}

export interface CornerAmplitudes {
  name: string;
  at: number[];
  /** Of the material, in degrees. */
  angle: number;
  /** The direction that halves the material: the x axis of the fields. */
  bisector: number[];
  material: string;
  radius: number;
  /** Mode 1 is symmetric and mode 2 antisymmetric. The spread is a share of the largest term at the radius. */
  terms: { mode: number; exponent: number; amplitude: number; spread: number }[];
}
