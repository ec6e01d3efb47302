import { listAt, listCount } from '../../linalg/sparse/block-matrix.js';
import type { Space } from '../space.js';
import type { Functions } from './functions.js';

/** One subdomain's functions at one point at a time, in buffers that each `load` reuses. */
export class Sampler {
  /** For each element of the cut mesh. */
  readonly groupOf: Int32Array;
  count = 0;
  /** Positions among the functions, and their nodes in the solver's order. */
  readonly members: Int32Array;
  readonly nodes: Int32Array;
  readonly values: Float64Array;
  /** At [member * dimension + axis]. */
  readonly gradients: Float64Array;

  /** `space` is that of the functions' mesh. */
  constructor(
    readonly functions: Functions,
    readonly space: Space,
  ) {
    const { groups, members } = functions;
    this.groupOf = new Int32Array(groups.items.length);
    let most = 0;
    for (let group = 0; group < listCount(groups); group++) {
      for (const element of listAt(groups, group)) this.groupOf[element] = group;
      most = Math.max(most, members.start[group + 1] - members.start[group]);
    }
    this.members = new Int32Array(most);
    this.nodes = new Int32Array(most);
    this.values = new Float64Array(most);
    this.gradients = new Float64Array(most * space.mesh.dimension);
  }

  load(element: number, position: ArrayLike<number>): this {
    const { start, items } = this.functions.members;
    const group = this.groupOf[element];
    this.count = start[group + 1] - start[group];
    for (let a = 0; a < this.count; a++) {
      this.members[a] = items[start[group] + a];
      this.nodes[a] = this.space.nodeOfVertex[this.members[a]];
    }
    this.functions.evaluate(group, element, position, this.values, this.gradients);
    return this;
  }

  /** Of a vector with `width` values a node. */
  valueOf(vector: Float64Array, width: number, component: number): number {
    let value = 0;
    for (let a = 0; a < this.count; a++) value += this.values[a] * vector[this.nodes[a] * width + component];
    return value;
  }

  slopeOf(vector: Float64Array, width: number, component: number, axis: number): number {
    const { dimension } = this.space.mesh;
    let slope = 0;
    for (let a = 0; a < this.count; a++)
      slope += this.gradients[a * dimension + axis] * vector[this.nodes[a] * width + component];
    return slope;
  }
}
