import { Patch } from '../../fem/patch.js';
import { NORMAL_COMPONENTS } from '../../fem/physics.js';
import { dot } from '../../fem/stresses.js';
import { leastSquares } from '../../linalg/least-squares.js';
import { voigtIndex } from '../../material/voigt.js';
import type { Approximation } from './approximation.js';
import type { FieldValues } from './solved-field.js';

/** What was solved for, with a vector for each subdomain. */
export interface Amplitudes {
  displacements: readonly Float64Array[];
  accelerations?: readonly Float64Array[];
  /** Of each column of the loads. */
  factors: readonly number[];
  /** The uniform strain of a periodic cell, to which the displacements add. */
  meanStrain?: readonly number[];
}

/** Of the part's size: the step of the differences of temperature. */
const STEP = 1e-7;

/** The solution at any point of this rank's cut elements. */
export class PointValues {
  private readonly values: FieldValues = {
    displacement: new Float64Array(3),
    gradient: new Float64Array(9),
    stress: new Float64Array(6),
    bodyForce: new Float64Array(3),
    warming: 0,
    warmingGradient: new Float64Array(3),
  };
  private readonly position = new Float64Array(3);
  private readonly strain = new Float64Array(6);
  private readonly meanGradient: Float64Array;
  /** For each subdomain, by group: the dilatation that gives the pressure, as a value at a place and a slope. */
  private readonly dilatations: { origin: number[]; fit: number[] }[][];
  private readonly patches: Patch[] = [];

  constructor(
    private readonly approximation: Approximation,
    private readonly amplitudes: Amplitudes,
  ) {
    const { meanStrain = this.strain } = amplitudes;
    this.meanGradient = new Float64Array(9).map((_, at) => {
      const component = voigtIndex(Math.floor(at / 3), at % 3);
      return meanStrain[component] / (component < NORMAL_COMPONENTS ? 1 : 2);
    });
    this.dilatations = approximation.samplers.map(() => []);
  }

  /** `shift` leads from the element to the periodic image in which the point lies. */
  at(s: number, element: number, point: ArrayLike<number>, shift?: readonly number[]): FieldValues {
    const { cut, model, samplers, loads, linear } = this.approximation;
    const { displacements, accelerations, factors } = this.amplitudes;
    const { position, values, strain, meanGradient } = this;
    const { displacement, gradient, stress, bodyForce } = values;
    const { dimension, plan } = cut;
    for (let k = 0; k < dimension; k++) position[k] = point[k] - (shift?.[k] ?? 0);
    const group = samplers[s].groupOf[element];
    const material = model.parts[s].patchMaterial[group];
    const { pointwise, averagedBulk, expansion } = linear.laws[material];
    const pressure = averagedBulk === 0 ? 0 : averagedBulk * this.dilatationAt(s, group);

    const sampler = samplers[s].load(element, position);
    gradient.set(meanGradient);
    for (let i = 0; i < dimension; i++) {
      displacement[i] = sampler.valueOf(displacements[s], dimension, i);
      for (let k = 0; k < dimension; k++) {
        displacement[i] += meanGradient[3 * i + k] * point[k];
        gradient[3 * i + k] += sampler.slopeOf(displacements[s], dimension, i, k);
      }
      bodyForce[i] = loads.bodyForceAt(s, element, position, factors, i);
      if (accelerations)
        bodyForce[i] -=
          (plan.materials[material].density ?? 0) * sampler.valueOf(accelerations[s], dimension, i);
    }
    if (plan.idealization === 'axisymmetric')
      gradient[8] = position[0] > STEP * plan.size ? displacement[0] / position[0] : gradient[0];
    if (loads.isWarmed) this.findWarming(s, element);

    for (let c = 0; c < 6; c++) strain[c] = -(expansion?.[c] ?? 0) * values.warming;
    for (let i = 0; i < 3; i++) for (let k = 0; k < 3; k++) strain[voigtIndex(i, k)] += gradient[3 * i + k];
    for (let c = 0; c < 6; c++)
      stress[c] = (c < NORMAL_COMPONENTS ? pressure : 0) + dot(6, pointwise, 6 * c, strain, 0);
    return values;
  }

  private findWarming(s: number, element: number): void {
    const { loads, cut } = this.approximation;
    const { position, values } = this;
    const { factors } = this.amplitudes;
    const step = STEP * cut.plan.size;
    values.warming = loads.warmingAt(s, element, position, factors);
    for (let k = 0; k < cut.dimension; k++) {
      position[k] += step;
      values.warmingGradient[k] = (loads.warmingAt(s, element, position, factors) - values.warming) / step;
      position[k] -= step;
    }
  }

  private dilatationAt(s: number, group: number): number {
    const { origin, fit } = (this.dilatations[s][group] ??= this.fitDilatation(s, group));
    let dilatation = fit[0];
    for (let k = 1; k < fit.length; k++) dilatation += fit[k] * (this.position[k - 1] - origin[k - 1]);
    return dilatation;
  }

  /** The projection that the stiffness makes. */
  private fitDilatation(s: number, group: number): { origin: number[]; fit: number[] } {
    const { model, linear, loads, pointElements } = this.approximation;
    const { displacements, factors } = this.amplitudes;
    const { derivatives, dimension } = linear.physics;
    const patch = (this.patches[s] ??= new Patch(model.parts[s].space, derivatives));
    patch.load(group);
    const { pointCount, corners, nodes, slots, gradients } = patch;
    const [a = 0, b = 0, c = 0] = linear.laws[model.parts[s].patchMaterial[group]].expansion ?? [];
    const origin = [...patch.positionOf(0)];
    const columns = Array.from({ length: patch.kind.pressureModes }, () => new Float64Array(pointCount));
    const dilatations = new Float64Array(pointCount).map((_, q) => {
      const position = patch.positionOf(q);
      let dilatation = this.meanGradient[0] + this.meanGradient[4] + this.meanGradient[8];
      for (let corner = q * corners; corner < (q + 1) * corners; corner++)
        for (let k = 0; k < derivatives; k++)
          dilatation +=
            gradients[corner * derivatives + k] *
            displacements[s][nodes[slots[corner]] * dimension + (k % dimension)];
      if (loads.isWarmed)
        dilatation -=
          (a + b + c) * loads.warmingAt(s, pointElements[s][patch.firstPoint + q], position, factors);
      const weight = Math.sqrt(Math.abs(patch.volumes[q]));
      columns.forEach((column, m) => (column[q] = weight * (m === 0 ? 1 : position[m - 1] - origin[m - 1])));
      return weight * dilatation;
    });
    return {
      origin,
      fit: leastSquares(columns, dilatations) ?? leastSquares([columns[0]], dilatations) ?? [0],
    };
  }
}
