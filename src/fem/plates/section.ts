import { type Constituent, gradedAt, type Grading, shearOf } from '../../material/graded.js';
import { sum } from '../../support/numbers.js';
import { gaussLegendre } from '../quadrature.js';

/** ∫ f dζ, ∫ f ζ dζ and ∫ f ζ² dζ, where ζ = z / h goes from −1/2 to 1/2. */
export type Moments = [number, number, number];

/** A material through the thickness of a plate. It is the same for every thickness. */
export interface Section {
  /** Of E / (1 − ν²). */
  stretching: Moments;
  /** Of the shear modulus. */
  shear: Moments;
  density: Moments;
  /** From bottom to top, for pictures. */
  profile: ({ height: number; temperature: number } & Pick<Constituent, 'E' | 'nu' | 'density'>)[];
}

export interface FaceTemperatures {
  top: number;
  bottom: number;
}

const RULE = gaussLegendre(5);
const HALVINGS = Array.from({ length: 16 }, (_, k) => 2 ** (k - 16));
/** They shrink towards both faces, where a low or a high exponent makes the mixture change fast. */
const PANELS = [
  0,
  ...HALVINGS,
  ...HALVINGS.map((share) => 1 - share)
    .reverse()
    .slice(1),
  1,
];
const PROFILE_STEPS = 40;

const pointsBetween = (from: number, to: number): { share: number; weight: number }[] =>
  Array.from(RULE.points, (x, q) => ({
    share: from + x * (to - from),
    weight: RULE.weights[q] * (to - from),
  }));

/** Steady conduction: the temperature rises in step with the thermal resistance from the bottom. */
function temperatureProfile(grading: Grading, { top, bottom }: FaceTemperatures): (share: number) => number {
  if (top === bottom) return () => top;
  const [host, added] = [grading.bottom(bottom), grading.top(top)];
  const fixed = { ...grading, bottom: () => host, top: () => added };
  const resistanceTo = (end: number): number =>
    sum(
      PANELS.flatMap((from, k) => (from < end ? pointsBetween(from, Math.min(end, PANELS[k + 1])) : [])).map(
        ({ share, weight }) => weight / gradedAt(fixed, share, bottom).conductivity,
      ),
    );
  const whole = resistanceTo(1);
  return (share) => bottom + ((top - bottom) * resistanceTo(share)) / whole;
}

export function sectionOf(grading: Grading, faces: FaceTemperatures): Section {
  const temperatureAt = temperatureProfile(grading, faces);
  const points = PANELS.slice(1)
    .flatMap((to, k) => pointsBetween(PANELS[k], to))
    .map(({ share, weight }) => ({
      height: share - 0.5,
      weight,
      material: gradedAt(grading, share, temperatureAt(share)),
    }));
  const momentsOf = (property: (material: Constituent) => number): Moments => {
    const moment = (power: number): number =>
      sum(points.map(({ height, weight, material }) => weight * height ** power * property(material)));
    return [moment(0), moment(1), moment(2)];
  };
  return {
    stretching: momentsOf(({ E, nu }) => E / (1 - nu ** 2)),
    shear: momentsOf(shearOf),
    density: momentsOf(({ density }) => density),
    profile: Array.from({ length: PROFILE_STEPS + 1 }, (_, step) => {
      const share = step / PROFILE_STEPS;
      const temperature = temperatureAt(share);
      const { E, nu, density } = gradedAt(grading, share, temperature);
      return { height: share - 0.5, temperature, E, nu, density };
    }),
  };
}
