import type { Lists } from '../../../linalg/sparse/block-matrix.js';
import type { CutMesh } from '../../cut/cutter.js';
import type { DISC_RULES } from '../../polygons/disc-rules.js';
import type { GroupRule } from '../functions.js';
import type { LocalFunctions } from '../partition-of-unity.js';

export const INTERFACE_FUNCTIONS = ['two-sided', 'abs', 'ridge'] as const;
export const INTEGRATIONS = ['sub-triangles', 'schwarz-christoffel', 'smoothing', 'hybrid'] as const;

export interface IntegrationOptions {
  integration: (typeof INTEGRATIONS)[number];
  /** The rule that is mapped onto each polygon. */
  disc: { rule: (typeof DISC_RULES)[number]; rings: number; sectors: number };
  /** Smoothing cells along x and along y: in each side of a split element, where tip functions live, and elsewhere. */
  smoothing: { split: number; tip: number; other: number };
}

export interface XfemOptions extends IntegrationOptions {
  degree: number;
  /** Nodes this near a front get the tip functions, as do those of the elements that hold it. */
  radius?: number;
  /** `two-sided` has φ beside |φ|, so that one material can strain while the other does not. */
  interface: (typeof INTERFACE_FUNCTIONS)[number];
  /** Whether a ramp fades the local functions out over the next elements (Fries, 2008). */
  blending: boolean;
}

/** The uncut cells of one subdomain as elements. Their nodal functions are the partition of unity. */
export interface Parents {
  /** Of each cell. */
  nodes: Lists;
  /** Each node's number in the whole mesh. */
  ids: Int32Array;
  /** Three coordinates a node. */
  places: Float64Array;
  /** No cell of the whole mesh is wider. */
  diameter: number;
  /** Only for a grid's cells: so many Gauss points along each axis, if one material fills the cell. */
  boxRule?(cell: number, count: number): GroupRule | undefined;
  /** Gradients go to [corner * dimension + axis]. */
  evaluate(cell: number, position: ArrayLike<number>, values: Float64Array, gradients: Float64Array): void;
}

export interface Subdomain {
  mesh: CutMesh;
  /** Each cell's number in the whole mesh. */
  cells: Int32Array;
  parents: Parents;
}

/** Gives every rank the lists of all ranks, joined. Collective. */
export type Pool = <Item>(own: Item[]) => Item[];

/** The parent's functions at the point in hand. The partition of unity fills it in before any local function asks. */
export interface Sample {
  cell: number;
  hats: Float64Array;
  hatGradients: Float64Array;
}

/** The local functions of one front or one interface. */
export interface Family {
  kind: 'tip' | 'interface';
  /** 1 for each node that is enriched in its own right. Left out, the functions fade out by themselves. */
  core?: Uint8Array;
  /** 1 for each cell on which they may differ from 0. */
  cells: Uint8Array;
  about(node: number, sample: Sample): LocalFunctions;
}
