import type { LinearModel } from '../../fem/assemble.js';
import { addMass, assembleMass } from '../../fem/mass.js';
import type { BlockMatrix } from '../../linalg/sparse/block-matrix.js';
import { BlockOperator } from '../../linalg/sparse/block-operator.js';
import type { SubdomainVectors } from '../../solver/method.js';

/** A copy of a whole matrix for products. It must be released. */
export function operatorOf(matrix: BlockMatrix): BlockOperator {
  const nodes = matrix.pattern.offsets.length - 1;
  return BlockOperator.fromMatrix(matrix, [0, nodes], [0, nodes]);
}

/** The consistent mass of one rank's subdomains. */
export class PartMass {
  private readonly matrices: BlockMatrix[];
  private readonly operators: BlockOperator[];

  constructor(
    parts: readonly Pick<LinearModel, 'space' | 'patchMaterial'>[],
    densities: readonly number[],
    private readonly fields: number,
  ) {
    this.matrices = parts.map((part) => assembleMass(part, densities));
    this.operators = this.matrices.map(operatorOf);
  }

  /** K ← K + c M, as the `shift` of a `FactoredPart`. */
  addTo(stiffness: BlockMatrix, subdomain: number, factor: number): void {
    addMass(stiffness, factor, this.matrices[subdomain]);
  }

  /** y ← y + α M x, where y takes the subdomains' shares. Both have rows of `width` values. */
  addProduct(alpha: number, x: SubdomainVectors, y: SubdomainVectors, width = 1): void {
    this.operators.forEach((operator, s) => operator.addProduct(alpha, x[s], y[s], this.fields * width));
  }

  release(): void {
    for (const operator of this.operators) operator.release();
  }
}
