import { overRanks } from '../comm/communicator.js';
import { sum } from '../support/numbers.js';
import type { Decomposition } from './decomposition.js';
import type { SubdomainVectors } from './method.js';
import { addSquares, SideVectors } from './side-vectors.js';

/** Adds up what several subdomains hold of one node, in vectors with `fields` rows a node. */
export class SharedNodes {
  readonly interfaces: SideVectors;
  /** For each unknown, how many subdomains hold it. */
  private holders?: SubdomainVectors;

  constructor(
    private readonly decomposition: Decomposition,
    private readonly fields: number,
  ) {
    this.interfaces = new SideVectors(decomposition, (glob) => glob.nodeCount * fields);
  }

  /** In place. Adds this rank's share of each column's squared norm to `squares`. Collective. */
  sum(vectors: SubdomainVectors, width: number, squares?: Float64Array): void {
    if (squares) vectors.forEach((vector, s) => addSquares(vector, 0, this.firstShared(s, width), squares));
    this.onInterfaces(vectors, width, (shared) => {
      this.interfaces.sum(shared, width);
      if (squares) this.interfaces.addSquaredNorms(shared, squares);
    });
  }

  /**
   * Gives the holders of a node equal shares of its force, in place. Near equilibrium the shares are large and cancel, and
   * their rounding would swamp a solver's residual. Collective.
   */
  evenOut(forces: SubdomainVectors): void {
    if (!this.holders) {
      this.holders = forces.map(({ length }) => new Float64Array(length).fill(1));
      this.sum(this.holders, 1);
    }
    this.sum(forces, 1);
    this.holders.forEach((counts, s) => counts.forEach((count, k) => (forces[s][k] /= count)));
  }

  /** Gives all holders of a node the first one's values, in place. Collective. */
  takeFirst(vectors: SubdomainVectors, width: number): void {
    this.onInterfaces(vectors, width, (shared) => this.interfaces.takeFirst(shared, width));
  }

  /** Over all ranks. Collective. */
  countUnknowns(): number {
    const { comm, subdomains, globs } = this.decomposition;
    const [nodes] = overRanks(comm, [
      sum(subdomains.map((layout) => layout.interiorNodes)) +
        sum(globs.map((glob) => (glob.ranks[0] === comm.rank ? glob.nodeCount : 0))),
    ]);
    return nodes * this.fields;
  }

  private firstShared(subdomain: number, width: number): number {
    return this.decomposition.subdomains[subdomain].interiorNodes * this.fields * width;
  }

  private onInterfaces(
    vectors: SubdomainVectors,
    width: number,
    change: (shared: Float64Array) => void,
  ): void {
    const { interfaces } = this;
    const shared = new Float64Array(interfaces.rows * width);
    vectors.forEach((vector, s) =>
      interfaces.part(shared, s, width).set(vector.subarray(this.firstShared(s, width))),
    );
    change(shared);
    vectors.forEach((vector, s) => vector.set(interfaces.part(shared, s, width), this.firstShared(s, width)));
  }
}
