import { denseKernel } from '../dense/index.js';
import { Matrix } from '../dense/matrix.js';
import { scratchMatrix, withScratch } from '../dense/scratch.js';
import { type BlockMatrix, listAt } from './block-matrix.js';
import type { Symbolic } from './symbolic.js';

/** A = L D Lᵀ in place, with ones on the diagonal of L. Returns D. */
function factorizeDiagonalBlock(block: Matrix): Float64Array {
  const pivots = new Float64Array(block.columns);
  for (let j = 0; j < block.columns; j++) {
    const column = block.column(j);
    pivots[j] = column[j];
    for (let k = j + 1; k < block.columns; k++) {
      const [later, factor] = [block.column(k), column[k] / pivots[j]];
      for (let i = k; i < block.rows; i++) later[i] -= factor * column[i];
    }
    for (let i = j; i < block.rows; i++) column[i] /= pivots[j];
  }
  return pivots;
}

/** The panels that await their elimination. One is made when it is first added to, and dropped when it is done. */
class Panels {
  private readonly waiting = new Map<number, Matrix>();
  /** By position, the row of the panel last opened. */
  readonly localRow: Int32Array;

  constructor(private readonly symbolic: Symbolic) {
    this.localRow = new Int32Array(symbolic.size);
  }

  open(panel: number): Matrix {
    const { rows, columns, rowPositions } = this.symbolic;
    listAt(rowPositions, panel).forEach((position, row) => (this.localRow[position] = row));
    const sums = this.waiting.get(panel) ?? new Matrix(rows[panel], columns[panel]);
    this.waiting.set(panel, sums);
    return sums;
  }

  /** With the matrix's own entries added. */
  take(panel: number, { pattern, values }: BlockMatrix): Matrix {
    const { blocks, columnOfBlock, positionOfNode } = this.symbolic;
    const { offsets, lower, valueStart } = pattern;
    const front = this.open(panel);
    this.waiting.delete(panel);
    for (const block of listAt(blocks, panel)) {
      const [rowNode, columnNode] = [lower.items[block], columnOfBlock[block]];
      const [top, left] = [rowNode, columnNode].map((node) => this.localRow[positionOfNode[node]]);
      const [height, width] = [rowNode, columnNode].map((node) => offsets[node + 1] - offsets[node]);
      for (let j = 0, at = valueStart[block]; j < width; j++)
        for (let i = 0; i < height; i++, at++)
          if (top >= left) front.add(top + i, left + j, values[at]);
          else front.add(left + j, top + i, values[at]);
    }
    return front;
  }

  /** Takes L D Lᵀ from the later panels. The rows of `scaled`, which is L D, and of `factor` lie at these positions. */
  subtract(scaled: Matrix, factor: Matrix, positions: Int32Array): void {
    const { panelAt } = this.symbolic;
    const { localRow } = this;
    for (let first = 0, end = 0; first < positions.length; first = end) {
      const panel = panelAt[positions[first]];
      while (end < positions.length && panelAt[positions[end]] === panel) end++;
      const target = this.open(panel);
      const [height, width] = [positions.length - first, end - first];
      withScratch(() => {
        const update = scratchMatrix(height, width);
        const tall = scaled.block(first, 0, height, scaled.columns);
        denseKernel().gemm(1, tall, 'N', factor.block(first, 0, width, factor.columns), 'T', 0, update);
        for (let j = 0; j < width; j++) {
          const [from, to] = [update.column(j), target.column(localRow[positions[first + j]])];
          for (let i = j; i < height; i++) to[localRow[positions[first + i]]] -= from[i];
        }
      });
    }
  }
}

/**
 * The number of negative eigenvalues of a symmetric matrix: by Sylvester's law, that of the negative pivots of L D Lᵀ.
 * There is no pivoting, so it is NaN if a pivot vanishes. `symbolic` must eliminate every node.
 */
export function negativeEigenvalues(symbolic: Symbolic, matrix: BlockMatrix): number {
  const panels = new Panels(symbolic);
  let negatives = 0;
  for (let panel = 0; panel < symbolic.columns.length; panel++) {
    const front = panels.take(panel, matrix);
    const { rows, columns } = front;
    const diagonal = front.block(0, 0, columns, columns);
    const pivots = factorizeDiagonalBlock(diagonal);
    if (!pivots.every((pivot) => Number.isFinite(pivot) && pivot !== 0)) return NaN;
    negatives += pivots.filter((pivot) => pivot < 0).length;

    const scaled = front.block(columns, 0, rows - columns, columns);
    denseKernel().trsm('right', diagonal, 'T', scaled);
    const factor = scaled.clone();
    pivots.forEach((pivot, j) => {
      const column = factor.column(j);
      for (let i = 0; i < column.length; i++) column[i] /= pivot;
    });
    panels.subtract(scaled, factor, listAt(symbolic.rowPositions, panel).subarray(columns));
  }
  return negatives;
}
