import { shapeGradients, type SimplexMesh } from '../simplex.js';

/** The linear shape functions of one simplex at a time, in the order of its corners. */
export class SimplexHats {
  readonly values: Float64Array;
  /** At [corner * dimension + axis]. */
  readonly gradients: Float64Array;
  private element = -1;

  /** The simplices may be turned either way. */
  constructor(private readonly mesh: SimplexMesh) {
    this.values = new Float64Array(mesh.dimension + 1);
    this.gradients = new Float64Array(this.values.length * mesh.dimension);
  }

  at(element: number, position: ArrayLike<number>): this {
    const { mesh, values, gradients } = this;
    const { dimension, points, elements } = mesh;
    if (element !== this.element) shapeGradients(mesh, (this.element = element), gradients);
    const origin = 3 * elements[values.length * element];
    for (let a = 0; a < values.length; a++) {
      let value = a === 0 ? 1 : 0;
      for (let k = 0; k < dimension; k++)
        value += gradients[a * dimension + k] * (position[k] - points[origin + k]);
      values[a] = value;
    }
    return this;
  }
}
