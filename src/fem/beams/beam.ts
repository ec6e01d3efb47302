import { continuousJets, type Jet, smoothJets } from '../hierarchic/line-jets.js';
import { gaussLegendre } from '../quadrature.js';
import { type Centreline, type Station, stationAt } from './centreline.js';
import { type CurvatureTreatment, type CurvedMoments, curvedMoments, type Section } from './section.js';

export const THEORIES = ['euler', 'rayleigh', 'timoshenko'] as const;
export type Theory = (typeof THEORIES)[number];

/** The displacements along the local axes, and the rotations about them. */
export const FIELDS = ['x', 'y', 'z', 'rx', 'ry', 'rz'] as const;
export const IN_PLANE = [0, 1, 5];

export interface BeamDescription {
  line: Centreline;
  section: Section;
  material: { E: number; G: number; density: number };
  theory: Theory;
  treatment: CurvatureTreatment;
  /** For each end, the fields that are not tied to its node. */
  releases: number[][];
  /** By field, the degrees that do not follow that of the run. */
  degrees: (number | undefined)[];
}

/** The positions in `BeamPoint.rows`. The six fields come first, and "rate" means the derivative by length. */
export const ROW = {
  twist: 3,
  stretch: 6,
  shearY: 7,
  shearZ: 8,
  torsion: 9,
  bendY: 10,
  bendZ: 11,
  slopeY: 12,
  slopeZ: 13,
  twistRate: 14,
  stretchRate: 15,
  bendYRate: 16,
  bendZRate: 17,
} as const;

export interface BeamPoint extends Station {
  /** Each quantity as a linear form of the beam's unknowns. */
  rows: Float64Array[];
}

/**
 * A hierarchic beam element. Its unknowns are the six global ones of each of its
 * two nodes, and then its own: the released fields at its ends, and the inner modes.
 */
export class Beam {
  /** A name for each own unknown, which is the same at every degree. */
  readonly ownNames: string[] = [];
  readonly moments: CurvedMoments;
  /** The weights are lengths. */
  readonly points: (BeamPoint & { weight: number })[];
  /** For each end, its six local fields as linear forms. */
  readonly ends: Float64Array[][];
  private readonly degrees: number[];
  private readonly firstInner: number[];

  constructor(
    readonly description: BeamDescription,
    degree: number,
    isPlane: boolean,
  ) {
    const { line, section, treatment, releases, degrees } = description;
    const { ownNames } = this;
    this.moments = curvedMoments(section, line.curvature, treatment);
    const released = releases.map(
      (fields, end) => new Map(fields.map((field) => [field, 11 + ownNames.push(`${field} at ${end}`)])),
    );
    this.degrees = FIELDS.map((_, field) => {
      const isIdle = (isPlane && !IN_PLANE.includes(field)) || (field > 3 && !this.shears);
      const wanted = degrees[field] ?? (field < 3 ? degree : degree - 1);
      return Math.max(this.leastDegree(field), isIdle ? 0 : wanted);
    });
    this.firstInner = this.degrees.map((own, field) => {
      const first = this.size;
      for (let j = this.leastDegree(field) + 1; j <= own; j++) ownNames.push(`${field} of ${j}`);
      return first;
    });
    this.ends = [0, 1].map((end) => {
      const { axes } = stationAt(line, end);
      return FIELDS.map((_, field) => {
        const row = new Float64Array(this.size);
        const own = released[end].get(field);
        if (own === undefined) row.set(axes[field % 3], 6 * end + (field < 3 ? 0 : 3));
        else row[own] = 1;
        return row;
      });
    });
    // Enough for the geometric stiffness, in which three fields multiply.
    const { points, weights } = gaussLegendre(Math.ceil(1.5 * Math.max(...this.degrees)) + 2);
    this.points = Array.from(points, (t, q) => ({ ...this.at(t), weight: weights[q] * line.length }));
  }

  get size(): number {
    return 12 + this.ownNames.length;
  }

  get shears(): boolean {
    return this.description.theory === 'timoshenko';
  }

  /** At a share t of the length. */
  at(t: number): BeamPoint {
    const { line } = this.description;
    const kappa = line.curvature;
    const [u, v, w, twist, ...turns] = FIELDS.map((_, field) => this.fieldAt(field, t));
    const slopeY = [0, 1, 2].map((k) => mixed(1, v[k + 1], -kappa, u[k]));
    // Without shear, the section stays normal to the centreline.
    const [turnY, turnZ] = this.shears ? turns : [w.slice(1).map((row) => row.map((x) => -x)), slopeY];
    return {
      ...stationAt(line, t),
      rows: [
        ...[u, v, w, twist, turnY, turnZ].map(([value]) => value),
        mixed(1, u[1], kappa, v[0]),
        mixed(1, slopeY[0], -1, turnZ[0]),
        mixed(1, w[1], 1, turnY[0]),
        mixed(1, twist[1], kappa, turnY[0]),
        mixed(1, turnY[1], -kappa, twist[0]),
        turnZ[1],
        slopeY[0],
        w[1],
        twist[1],
        mixed(1, u[2], kappa, v[1]),
        mixed(1, turnY[2], -kappa, twist[1]),
        turnZ[2],
      ],
    };
  }

  private leastDegree(field: number): number {
    return !this.shears && (field === 1 || field === 2) ? 3 : 1;
  }

  /** A field and its first three derivatives by length. */
  private fieldAt(field: number, t: number): Float64Array[] {
    const { length, curvature } = this.description.line;
    const outer = this.ends.map((fields) => fields[field]);
    const isSmooth = this.leastDegree(field) === 3;
    if (isSmooth)
      for (const [u, , , , turnY, turnZ] of this.ends)
        outer.push(field === 1 ? mixed(length, turnZ, length * curvature, u) : turnY.map((x) => -length * x));
    const jets: Jet[] = (isSmooth ? smoothJets : continuousJets)(this.degrees[field], t);
    return [0, 1, 2, 3].map((order) => {
      const row = new Float64Array(this.size);
      jets.forEach((jet, j) => {
        const value = (jet.at(order) ?? 0) / length ** order;
        if (j >= outer.length) row[this.firstInner[field] + j - outer.length] = value;
        else for (let i = 0; i < row.length; i++) row[i] += value * outer[j][i];
      });
      return row;
    });
  }
}

function mixed(a: number, first: Float64Array, b: number, second: Float64Array): Float64Array {
  const row = new Float64Array(first.length);
  for (let i = 0; i < row.length; i++) row[i] = a * first[i] + b * second[i];
  return row;
}
