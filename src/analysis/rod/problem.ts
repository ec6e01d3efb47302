import type { Centreline } from '../../fem/rods/centreline.js';
import type { Family } from '../../fem/rods/section-fields.js';
import type { Face, FlatFace, Section } from '../../fem/rods/section.js';
import type { CasePath } from '../../support/errors.js';
import type { Evaluate } from '../part/values.js';

// Rods are named by their positions in the list, and places along them by the arc length s.

export interface Rod {
  name: string;
  line: Centreline;
  section: Section;
  material: { number: number; E: number; nu: number };
  /** Equal divisions, or the s of the nodes between the ends. */
  elements: number | number[];
}

export interface Expansion {
  family: Family;
  order: number;
  degree: number;
}

export interface RodSupport {
  name: string;
  rod: number;
  s: number;
  /** Three translations and three rotations about the global axes. Those left out are free. */
  motion: (number | undefined)[];
  /** Whether it holds every point of the section, or only its mean motion. */
  isClamp: boolean;
}

export type Span = readonly [number, number];

/** For each unit of area or volume, in global components. */
export type Density = (position: number[], normal?: number[]) => number[];

export type RodLoad = { rod: number } & (
  | { kind: 'resultant'; s: number; force: number[]; moment: number[] }
  | { kind: 'end'; s: number; density: Density }
  | { kind: 'face'; face: Face; span: Span; density: Density }
  | { kind: 'body'; span: Span; density: Density }
);

interface Bearing {
  name: string;
  path: CasePath;
  rod: number;
  /** Beyond what the geometry gives. */
  gap: Evaluate;
}

export interface Foundation extends Bearing {
  kind: 'foundation';
  face: Face;
  span: Span;
  /** Pressure for each unit of sinking. */
  stiffness: number;
  isBonded: boolean;
}

export interface RodContact extends Bearing {
  kind: 'contact';
  face: FlatFace;
  other: { rod: number; face: FlatFace };
}

export interface RodProbe {
  name: string;
  rod: number;
  s: number;
  x: number;
  y: number;
}

export interface RodProblem {
  rods: Rod[];
  materials: string[];
  expansion: Expansion;
  supports: RodSupport[];
  loads: RodLoad[];
  bearings: (Foundation | RodContact)[];
  probes: RodProbe[];
  /** How many lower orders, and lower degrees, are solved too. */
  convergence: number;
  contact: { tolerance: number; penalty: number; positioning: boolean };
}
