import { innerPointOf } from '../../geometry/crack/inner-point.js';
import type { Cracks } from '../../geometry/crack/types.js';
import { pointAt } from '../../geometry/vectors.js';
import { BRANCH_FUNCTIONS, type TipFunctions } from '../../material/tip-fields.js';
import { invariant } from '../../support/errors.js';
import type { SimplexMesh } from '../simplex.js';
import { centreOf } from './group-rule.js';
import type { LocalFunctions } from './partition-of-unity.js';

/** In a node's size. So near a front, the root would turn the rounding of its place into a value. */
const ON_FRONT = 1e-6;

/** The tip functions of one front, with gradients along the mesh's axes. All nodes share one evaluation a point. */
export class FrontFunctions {
  /** At the last point. The gradients lie at [function * dimension + axis]. */
  readonly values: Float64Array;
  readonly gradients: Float64Array;
  private readonly inFrame: Float64Array;
  private readonly point = new Float64Array(3);
  private readonly centre = new Float64Array(3);
  private element = -1;

  constructor(
    private readonly mesh: SimplexMesh,
    private readonly cracks: Cracks,
    readonly front: number,
    private readonly functions: TipFunctions = BRANCH_FUNCTIONS,
  ) {
    this.values = new Float64Array(functions.count);
    this.gradients = new Float64Array(functions.count * mesh.dimension);
    this.inFrame = new Float64Array(2 * functions.count);
  }

  at(element: number, position: ArrayLike<number>): this {
    const { point, mesh } = this;
    const z = mesh.dimension === 3 ? position[2] : 0;
    if (element === this.element && point[0] === position[0] && point[1] === position[1] && point[2] === z)
      return this;
    if (element !== this.element) this.findCentre(element);
    this.element = element;
    point[0] = position[0];
    point[1] = position[1];
    point[2] = z;
    this.evaluate(point, this.centre);
    return this;
  }

  /**
   * For the node at `place`: each function less its value there, over √size. `inside` settles the side of a node on
   * the crack, and must do so alike in all subdomains.
   */
  about(place: ArrayLike<number>, inside: ArrayLike<number>, size: number): LocalFunctions {
    this.element = -1;
    const isOnFront = this.evaluate(place, inside) < ON_FRONT * size;
    const atNode = this.values.map((value) => (isOnFront ? 0 : value));
    const scale = 1 / Math.sqrt(size);
    return {
      label: 1 + this.front,
      count: atNode.length,
      evaluate: (element, position, values, gradients) => {
        this.at(element, position);
        for (let f = 0; f < atNode.length; f++) values[f] = scale * (this.values[f] - atNode[f]);
        for (let k = 0; k < this.gradients.length; k++) gradients[k] = scale * this.gradients[k];
      },
    };
  }

  private findCentre(element: number): void {
    const { mesh, centre } = this;
    centreOf(mesh, element, centre);
    if (mesh.dimension === 3) return;
    const corners = [0, 1, 2].flatMap((k) => pointAt(mesh.points, mesh.elements[3 * element + k]));
    centre.set(innerPointOf(this.cracks, centre, corners));
  }

  /** Returns the distance from the front. */
  private evaluate(position: ArrayLike<number>, inside: ArrayLike<number>): number {
    const { values, gradients, inFrame } = this;
    const { dimension } = this.mesh;
    const place = this.cracks.tipPlace(position, inside, this.front);
    invariant(place !== undefined, 'every point has a place beside a given front');
    const { ahead, normal } = place.station;
    this.functions.evaluate(place.radius, place.angle, values, inFrame);
    for (let f = 0; f < values.length; f++) {
      for (let k = 0; k < dimension; k++)
        gradients[f * dimension + k] = inFrame[2 * f] * ahead[k] + inFrame[2 * f + 1] * normal[k];
    }
    return place.radius;
  }
}
