// The fields of an isotropic wedge with free faces (Williams, 1952). The x axis halves the material, so the faces lie
// at θ = ±angle / 2, and a crack has the angle 2π. In a crack's frame x is ahead, y the normal and z the tangent.
import { rootBetween } from './root.js';

/** Symmetric (I), antisymmetric (II) and antiplane (III). */
export type Mode = 0 | 1 | 2;
export const MODES: readonly Mode[] = [0, 1, 2];
export const CRACK_ANGLE = 2 * Math.PI;

export interface TipSolid {
  shear: number;
  /** κ: 3 − 4ν in plane strain and in space, (3 − ν) / (1 + ν) in plane stress. */
  kolosov: number;
  /** σzz over σxx + σyy: ν, or 0 in plane stress. */
  constraint: number;
}

export const tipSolid = (shear: number, poisson: number, isPlaneStress = false): TipSolid => ({
  shear,
  kolosov: isPlaneStress ? (3 - poisson) / (1 + poisson) : 3 - 4 * poisson,
  constraint: isPlaneStress ? 0 : poisson,
});

/** The modulus of each mode, such that G = Σ K² / modulus. */
export function releaseModuli({ shear, kolosov }: TipSolid): number[] {
  const inPlane = (8 * shear) / (kolosov + 1);
  return [inPlane, inPlane, 2 * shear];
}

export const releaseRate = (solid: TipSolid, K: readonly number[]): number =>
  releaseModuli(solid).reduce((total, modulus, mode) => total + K[mode] ** 2 / modulus, 0);

const SCAN_STEP = 1 / 256;

/**
 * The first real exponents λ > 0 of a mode: the roots of sin λα ± λ sin α = 0, without the rigid rotation. Most
 * angles have only a few, so there may be fewer than `count`.
 */
export function cornerExponents(angle: number, mode: Mode, count = 1): number[] {
  if (mode === 2) return Array.from({ length: count }, (_, k) => ((k + 1) * Math.PI) / angle);
  const sine = (mode === 0 ? 1 : -1) * Math.sin(angle);
  const residual = (x: number): number => (Math.sin(x * angle) + x * sine) / (mode === 0 ? 1 : x - 1);
  const roots: number[] = [];
  const end = ((count + 2) * Math.PI) / angle;
  for (let low = SCAN_STEP / 3; low < end && roots.length < count; low += SCAN_STEP) {
    const high = low + SCAN_STEP;
    if (residual(low) * residual(high) > 0) continue;
    const rise = (residual(high) - residual(low)) / SCAN_STEP;
    roots.push(rootBetween({ slope: 1, at: (x) => residual(x) / rise }, low, high, low));
  }
  return roots;
}

/**
 * One term, u = amplitude · r^λ f(θ) / 2μ, scaled as by Szabó and Babuška (1988). With −λ it is the term's dual, which
 * extracts it. Antiplane terms are those of a crack.
 */
export class Eigenfield {
  readonly displacement = new Float64Array(3);
  /** ∂uᵢ/∂xₖ at [3 i + k]. */
  readonly gradient = new Float64Array(9);
  /** xx, yy, zz, yz, xz, xy. */
  readonly stress = new Float64Array(6);
  /** The weight of Kolosov's second potential, which frees the faces. */
  readonly q: number;

  constructor(
    readonly solid: TipSolid,
    readonly mode: Mode,
    readonly exponent: number,
    readonly angle = CRACK_ANGLE,
    readonly amplitude = 1,
  ) {
    this.q = (mode === 0 ? -1 : 1) * Math.cos(exponent * angle) - exponent * Math.cos(angle);
  }

  /** Fills the arrays. θ may pass the faces. */
  at(radius: number, theta: number): this {
    const { exponent: n, q, displacement: u, gradient, stress } = this;
    const { shear, kolosov: kappa, constraint } = this.solid;
    const power = Math.abs(n) === 0.5 ? (n > 0 ? Math.sqrt(radius) : 1 / Math.sqrt(radius)) : radius ** n;
    const size = (this.amplitude * power) / (2 * shear);
    const slope = (size * n) / radius;
    // cₖ and sₖ are the cosine and the sine of (λ − k) θ.
    const c = Math.cos(theta);
    const s = Math.sin(theta);
    const c0 = Math.cos(n * theta);
    const s0 = Math.sin(n * theta);
    const c1 = c0 * c + s0 * s;
    const s1 = s0 * c - c0 * s;
    if (this.mode === 2) {
      const isOdd = Math.abs(Math.sin(n * Math.PI)) > 0.5;
      u[2] = 4 * size * (isOdd ? s0 : c0);
      gradient[6] = 4 * slope * (isOdd ? s1 : c1);
      gradient[7] = 4 * slope * (isOdd ? c1 : -s1);
      stress[3] = shear * gradient[7];
      stress[4] = shear * gradient[6];
      return this;
    }
    const c2 = c1 * c + s1 * s;
    const s2 = s1 * c - c1 * s;
    const c3 = c2 * c + s2 * s;
    const s3 = s2 * c - c2 * s;
    // The strain is a mean part (κ − 1) · mean, a stretch along x against y, and a slide.
    let mean: number, stretch: number, slide: number, spin: number;
    if (this.mode === 0) {
      u[0] = size * ((kappa - q) * c0 - n * c2);
      u[1] = size * ((kappa + q) * s0 + n * s2);
      mean = slope * c1;
      spin = slope * (kappa + 1) * s1;
      stretch = -slope * (q * c1 + (n - 1) * c3);
      slide = slope * (q * s1 + (n - 1) * s3);
    } else {
      u[0] = size * ((kappa - q) * s0 - n * s2);
      u[1] = -size * ((kappa + q) * c0 + n * c2);
      mean = slope * s1;
      spin = -slope * (kappa + 1) * c1;
      stretch = -slope * (q * s1 + (n - 1) * s3);
      slide = -slope * (q * c1 + (n - 1) * c3);
    }
    gradient[0] = (kappa - 1) * mean + stretch;
    gradient[4] = (kappa - 1) * mean - stretch;
    gradient[1] = slide - spin;
    gradient[3] = slide + spin;
    stress[0] = 2 * shear * (2 * mean + stretch);
    stress[1] = 2 * shear * (2 * mean - stretch);
    stress[2] = constraint * (stress[0] + stress[1]);
    stress[5] = 2 * shear * slide;
    return this;
  }
}

/** The leading term of a crack, with the stress intensity factor K. */
export const crackMode = (solid: TipSolid, mode: Mode, K = 1): Eigenfield =>
  new Eigenfield(solid, mode, 0.5, CRACK_ANGLE, K / Math.sqrt(2 * Math.PI));

/** The derivative of `crackMode` along x, which is itself a term of the crack. */
export const crackModeSlope = (solid: TipSolid, mode: Mode): Eigenfield =>
  new Eigenfield(solid, mode, -0.5, CRACK_ANGLE, 0.5 / Math.sqrt(2 * Math.PI));

/** Scalar functions round a tip. */
export interface TipFunctions {
  count: number;
  /** Writes the values, and the gradients in the tip's frame at [2 k + axis]. At the tip itself all are 0. */
  evaluate(radius: number, theta: number, values: Float64Array, gradients: Float64Array): void;
}

/** √r times sin θ/2, cos θ/2, sin θ sin θ/2 and sin θ cos θ/2 (Belytschko and Black, 1999). They span all three modes. */
export const BRANCH_FUNCTIONS: TipFunctions = {
  count: 4,
  evaluate(radius, theta, values, gradients) {
    const root = Math.sqrt(radius);
    const inverse = radius > 0 ? 1 / root : 0;
    const sinHalf = Math.sin(theta / 2);
    const cosHalf = Math.cos(theta / 2);
    const sin = 2 * sinHalf * cosHalf;
    const cos = 1 - 2 * sinHalf * sinHalf;
    for (let k = 0; k < 4; k++) {
      const half = k % 2 === 0 ? sinHalf : cosHalf;
      const halfSlope = (k % 2 === 0 ? cosHalf : -sinHalf) / 2;
      const shape = k < 2 ? half : sin * half;
      const shapeSlope = k < 2 ? halfSlope : cos * half + sin * halfSlope;
      values[k] = root * shape;
      gradients[2 * k] = inverse * ((cos * shape) / 2 - sin * shapeSlope);
      gradients[2 * k + 1] = inverse * ((sin * shape) / 2 + cos * shapeSlope);
    }
  },
};

/** The components of the leading displacements: x and y of mode I, x and y of mode II, and in space z of mode III. */
export function modeComponents(kolosov: number, dimension: number): TipFunctions {
  const solid = { shear: 0.5, kolosov, constraint: 0 };
  const fields = MODES.slice(0, dimension).map((mode) => new Eigenfield(solid, mode, 0.5));
  const count = dimension + 2;
  return {
    count,
    evaluate(radius, theta, values, gradients) {
      for (let k = 0; k < count; k++) {
        const field = fields[k >> 1];
        if (k % 2 === 0) field.at(radius, theta);
        const component = k === 4 ? 2 : k % 2;
        values[k] = field.displacement[component];
        gradients[2 * k] = radius > 0 ? field.gradient[3 * component] : 0;
        gradients[2 * k + 1] = radius > 0 ? field.gradient[3 * component + 1] : 0;
      }
    },
  };
}
