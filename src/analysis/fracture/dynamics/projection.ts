import { Patch } from '../../../fem/patch.js';
import { NORMAL_COMPONENTS } from '../../../fem/physics.js';
import { dot } from '../../../fem/stresses.js';
import type { SubdomainVectors } from '../../../solver/method.js';
import { addVectors, zerosLike } from '../../../solver/newmark.js';
import type { MovingPart } from '../../transient/moving-part.js';
import type { Approximation } from '../approximation.js';

/** A component's value, and its slopes along x, y and z. */
export const JET = 4;

/** Writes some vector fields at one of a subdomain's quadrature points: the `JET` of each component of each, in turn. */
export type FieldsAt = (subdomain: number, point: number, position: Float64Array, jets: Float64Array) => void;

/**
 * The nearest that the functions come to some fields in the norm of K + c M, which the steps have factored anyway. A field that
 * they can hold stays as it is. `givens` has each field's values on the supports. Collective.
 */
export function project(
  approximation: Approximation,
  system: MovingPart,
  fieldsAt: FieldsAt,
  givens: readonly SubdomainVectors[],
): SubdomainVectors[] {
  const products = givens.map(zerosLike);
  for (const s of approximation.model.parts.keys())
    addProducts(
      approximation,
      s,
      system.massFactor,
      fieldsAt,
      products.map((own) => own[s]),
    );
  return givens.map((given, f) => {
    system.addStiffnessProduct(-1, given, products[f]);
    system.addMassProduct(-system.massFactor, given, products[f]);
    const nearest = system.solve(products[f]);
    addVectors(1, given, nearest);
    return nearest;
  });
}

/** ∫ Bᵀ σ(u) + c ρ N u on one subdomain, for each field u, with the pressure of `assembleStiffness`. */
function addProducts(
  { model, linear, cut }: Approximation,
  s: number,
  massFactor: number,
  fieldsAt: FieldsAt,
  products: Float64Array[],
): void {
  const { dimension, derivatives, componentOf } = linear.physics;
  const { space, patchMaterial } = model.parts[s];
  const patch = new Patch(space, derivatives);
  const jets = new Float64Array(products.length * dimension * JET);
  const [strain, stress] = [new Float64Array(6), new Float64Array(6)];
  /** ∫ φ div u, for each field and each mode φ of the pressure. */
  const swellings = new Float64Array(products.length * JET);

  patchMaterial.forEach((material, p) => {
    patch.load(p);
    const { nodes, slots, corners, gradients, pointCount, nodeCount } = patch;
    const { pointwise, averagedBulk } = linear.laws[material];
    const inertia = massFactor * (cut.plan.materials[material].density ?? 0);
    const modes = averagedBulk > 0 ? patch.kind.pressureModes : 0;
    swellings.fill(0);
    for (let q = 0; q < pointCount; q++) {
      const [volume, values, position] = [patch.volumes[q], patch.valuesAt(q), patch.positionOf(q)];
      const radius = position[0];
      fieldsAt(s, patch.firstPoint + q, position, jets);
      for (let f = 0; f < products.length; f++) {
        strain.fill(0);
        for (let i = 0, jet = f * dimension * JET; i < dimension; i++, jet += JET)
          for (let k = 0; k < derivatives && componentOf[i * derivatives + k] >= 0; k++)
            strain[componentOf[i * derivatives + k]] +=
              k < dimension ? jets[jet + 1 + k] : jets[jet] / radius;
        for (let c = 0; c < 6; c++) stress[c] = dot(6, pointwise, 6 * c, strain, 0);
        for (let m = 0; m < modes; m++)
          for (let c = 0; c < NORMAL_COMPONENTS; c++)
            swellings[f * JET + m] += volume * patch.modes[m * pointCount + q] * strain[c];
        for (let i = 0; i < dimension; i++) {
          const weight = inertia * jets[(f * dimension + i) * JET];
          for (let a = 0, corner = q * corners; a < corners; a++, corner++) {
            let force = weight * values[a];
            for (let k = 0; k < derivatives && componentOf[i * derivatives + k] >= 0; k++)
              force += stress[componentOf[i * derivatives + k]] * gradients[corner * derivatives + k];
            products[f][nodes[slots[corner]] * dimension + i] += volume * force;
          }
        }
      }
    }
    products.forEach((product, f) => {
      for (let m = 0, at = 0; m < modes; m++) {
        const pressure = (averagedBulk * swellings[f * JET + m]) / patch.volume;
        for (let slot = 0; slot < nodeCount; slot++)
          for (let i = 0; i < dimension; i++)
            product[nodes[slot] * dimension + i] += pressure * patch.divergences[at++];
      }
    });
  });
}
