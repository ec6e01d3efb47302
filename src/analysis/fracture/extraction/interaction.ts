// The interaction integral (Yau, Wang and Corten, 1980) over a domain. With the solution's stress σ and gradient ∇u,
// and a crack mode's stress Σ and slope w = ∂U/∂x, its flux is Pⱼ = σᵢⱼ wᵢ + Σᵢⱼ uᵢ,₁ − Σ : ∇u δⱼ₁, and
//   I = ∫ (P · ∇q + q div P) dV − ∫ q P · n dS
// over the domain and all faces in it. P · n is continuous on a bonded interface, which so needs no term (Yu, Wu, Guo
// and others, 2009). div P holds the body force, other materials, thermal strain and the front's turning (Gosz and
// Moran, 2002).
import { overRanks } from '../../../comm/communicator.js';
import { AXES, dot } from '../../../geometry/vectors.js';
import {
  crackMode,
  crackModeSlope,
  MODES,
  releaseModuli,
  type Eigenfield,
} from '../../../material/tip-fields.js';
import type { FieldElement, FieldValues, SolvedField } from '../solved-field.js';
import type { Domain } from './domain.js';
import { turnFreeStrain, turnTensor, turnVector, VOIGT_OF } from './turn.js';
import type { TipMaterial } from './tip-material.js';
import { INNER, RADII } from './types.js';

/** The solution at a point and the crack modes of one material, all in the tube's frame. */
class Integrand {
  readonly stress = new Float64Array(9);
  /** P at [3 mode + axis]. */
  readonly flux = new Float64Array(9);
  readonly divergence = new Float64Array(3);
  readonly slopes: Eigenfield[];
  private readonly modes: Eigenfield[];
  private readonly gradient = new Float64Array(9);
  private readonly force = new Float64Array(3);
  private readonly freeStrain = new Float64Array(9);

  constructor(
    private readonly field: SolvedField,
    private readonly domain: Domain,
    private readonly material: TipMaterial,
  ) {
    const modes = MODES.slice(0, field.dimension);
    this.modes = modes.map((mode) => crackMode(material.solid, mode));
    this.slopes = modes.map((mode) => crackModeSlope(material.solid, mode));
  }

  findFlux(values: FieldValues): void {
    const { stress: s, gradient: g, flux, domain } = this;
    turnTensor(domain.tube.frame, values.stress, s);
    turnTensor(domain.tube.frame, values.gradient, g);
    for (let mode = 0; mode < this.modes.length; mode++) {
      const { stress: S } = this.modes[mode].at(domain.radius, domain.angle);
      const { displacement: w } = this.slopes[mode].at(domain.radius, domain.angle);
      for (let j = 0; j < 3; j++) {
        let entry = j === 0 ? -contracted(S, g) : 0;
        for (let i = 0; i < 3; i++) entry += s[3 * i + j] * w[i] + S[VOIGT_OF[3 * i + j]] * g[3 * i];
        flux[3 * mode + j] = entry;
      }
    }
  }

  /** After `findFlux`. */
  findDivergence(element: FieldElement, { bodyForce, warming }: FieldValues): void {
    const { stress, gradient, force, freeStrain } = this;
    const { frame } = this.domain.tube;
    turnVector(frame, bodyForce, force);
    const isAlike = this.material.alike[element.material] === 1;
    turnFreeStrain(frame, this.field.materials[element.material].expansion, warming, freeStrain);
    for (let mode = 0; mode < this.modes.length; mode++) {
      const slope = this.slopes[mode];
      let total = this.turning(mode);
      for (let i = 0; i < 3; i++) total -= force[i] * slope.displacement[i];
      // In the tip's material σ : ∇w − ∇u : ∂Σ/∂x leaves the free strain alone. Taking it so keeps out the error of an
      // averaged pressure, which the singularity would magnify.
      if (isAlike) total -= contracted(slope.stress, freeStrain);
      else {
        for (let k = 0; k < 9; k++) total += stress[k] * slope.gradient[k];
        total -= contracted(slope.stress, gradient);
      }
      this.divergence[mode] = total;
    }
  }

  /** What div P gains because the frame turns along the front, at the rate (a, b, c). */
  private turning(mode: number): number {
    const { x, y, turn, stretch } = this.domain.tube;
    const [a, b, c] = turn;
    if (a === 0 && b === 0 && c === 0) return 0;
    const { stress: s, gradient: g, modes } = this;
    const { displacement: w, gradient: dw } = this.slopes[mode];
    const S = modes[mode].stress;
    const [xx, yy, zz, yz, xz, xy] = [S[0], S[1], S[2], S[3], S[4], S[5]];
    // A frame that rolls about the tangent also shifts θ. Σzz of modes I and II go as cos θ/2 and −sin θ/2.
    const zzByAngle = mode === 2 ? 0 : (modes[1 - mode].stress[2] * (mode === 0 ? 1 : -1)) / 2;
    const ofSlope =
      s[2] * (b * w[2] - c * w[1] - c * (x * dw[1] - y * dw[0])) +
      s[5] * (c * w[0] - a * w[2] - c * (x * dw[4] - y * dw[3])) +
      s[8] * (a * w[1] - b * w[0] - c * (x * dw[7] - y * dw[6]));
    const ofStress =
      g[0] * (b * (zz - xx) + a * xy - (c * yz) / 2) +
      g[3] * (a * (yy - zz) - b * xy + (c * xz) / 2) +
      g[6] * (2 * (a * yz - b * xz) - c * zzByAngle);
    const ofAdvance =
      xz * (c * g[1] - b * g[2]) +
      yz * (c * g[4] - b * g[5]) +
      zz * (c * g[7] - b * g[8]) +
      b * contracted(S, g);
    return (ofSlope + ofStress + ofAdvance) / stretch;
  }
}

/** A stress of six components with a tensor of nine. */
const contracted = (S: Float64Array, t: Float64Array): number =>
  S[0] * t[0] +
  S[1] * t[4] +
  S[2] * t[8] +
  S[3] * (t[5] + t[7]) +
  S[4] * (t[2] + t[6]) +
  S[5] * (t[1] + t[3]);

/** Collective. K at [station][ring][mode]. */
export function interactionIntegral(field: SolvedField, domain: Domain): number[][][] {
  const { tube, windows, materials } = domain;
  const byName = new Map(
    materials.map((material) => [material.name, new Integrand(field, domain, material)]),
  );
  const integrands = materials.flatMap(({ name }) => byName.get(name) ?? []);
  const sums = new Float64Array(materials.length * RADII.length * 3);
  const entryOf = (station: number, ring: number, mode: number): number =>
    3 * (station * RADII.length + ring) + mode;

  /** Adds P · ∇q + q · source, where q is a station's window times a weight that falls smoothly over the ring. */
  const add = (window: number, flux: Float64Array, source: Float64Array, weight: number): void => {
    const { radius } = domain;
    const share = weight * windows.values[window];
    const lengthwise = (weight * windows.slopes[window]) / tube.stretch;
    for (let ring = 0; ring < RADII.length; ring++) {
      const width = (RADII[ring] - INNER) * tube.radius;
      const t = Math.max((radius - INNER * tube.radius) / width, 0);
      if (t >= 1) break;
      const q = 1 - t * t * (3 - 2 * t);
      const radial = (-6 * t * (1 - t)) / (width * radius);
      for (let mode = 0; mode < field.dimension; mode++) {
        const outwards = flux[3 * mode] * tube.x + flux[3 * mode + 1] * tube.y;
        sums[entryOf(windows.open[window], ring, mode)] +=
          share * (radial * outwards + q * source[mode]) + lengthwise * q * flux[3 * mode + 2];
      }
    }
  };

  domain.eachInElements(field, (element, position, volume) => {
    const values = element.at(position);
    const count = windows.locate(tube.along);
    for (let window = 0; window < count; window++) {
      const integrand = integrands[windows.open[window]];
      if (window === 0 || integrand !== integrands[windows.open[0]]) {
        integrand.findFlux(values);
        integrand.findDivergence(element, values);
      }
      add(window, integrand.flux, integrand.divergence, volume);
    }
  });

  const [normal, load, excess, free, inflow, noFlux] = [3, 3, 3, 3, 3, 9].map(
    (size) => new Float64Array(size),
  );
  domain.eachOnFaces(field, (face, position, area) => {
    turnVector(tube.frame, face.normal, normal);
    turnVector(tube.frame, face.tractionAt?.(position) ?? [0, 0, 0], load);
    const values = face.element.at(position);
    const count = windows.locate(tube.along);
    for (let window = 0; window < count; window++) {
      const integrand = integrands[windows.open[window]];
      const { flux, stress, slopes } = integrand;
      integrand.findFlux(values);
      // Where no support acts the traction is known, and the solution's own is poor beside a front.
      for (let i = 0; i < 3; i++)
        excess[i] =
          stress[3 * i] * normal[0] + stress[3 * i + 1] * normal[1] + stress[3 * i + 2] * normal[2] - load[i];
      for (let mode = 0; mode < field.dimension; mode++)
        inflow[mode] = -(
          flux[3 * mode] * normal[0] +
          flux[3 * mode + 1] * normal[1] +
          flux[3 * mode + 2] * normal[2]
        );
      for (const direction of face.crack === undefined ? (face.freeAlong ?? []) : AXES) {
        turnVector(tube.frame, direction, free);
        for (let mode = 0; mode < field.dimension; mode++)
          inflow[mode] += dot(excess, free) * dot(slopes[mode].displacement, free);
      }
      add(window, noFlux, inflow, area);
    }
  });

  const all = overRanks(field.comm, sums);
  return materials.map(({ solid }, station) =>
    RADII.map((_, ring) =>
      releaseModuli(solid).map(
        (modulus, mode) => (modulus * all[entryOf(station, ring, mode)]) / (2 * windows.lengths[station]),
      ),
    ),
  );
}
