import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { addDense } from '../../fem/nonlinear/term.js';
import { findBlock, packLists, patternOfCliques, zeroMatrix } from '../../linalg/sparse/block-matrix.js';
import { analyse, factorize } from '../../linalg/sparse/cholesky.js';
import { KeyTable } from '../../support/key-table.js';
import { range } from '../../support/numbers.js';

/** The integrals over one held face or element, for the functions φ that do not vanish on it. Arrays are by rows. */
export interface Trace {
  keys: number[];
  places: number[];
  /** See `Functions`. */
  mayDepend: number[];
  /** ∫ φ φᵀ. */
  products: Float64Array;
  /** ∫ φ g for each given g. */
  moments: Float64Array;
  /** ∫ φ² d for each component d of each direction. */
  directions: Float64Array;
}

/** A row for each held function. */
export interface FittedTrace {
  keys: Int32Array;
  /** Those of the best fit to each g. */
  coefficients: Float64Array;
  /** Not of unit length. */
  directions: Float64Array;
}

/**
 * Lets functions that depend on each other along the faces share what they fit. Those that may depend on others are of
 * size 1 or less, and pay for their coefficient itself, so that one which nearly vanishes on the faces gets no large one.
 */
const SLACK = 1e-12;

/** The least-squares fit over all the traces. */
export function fitTraces(traces: readonly Trace[], width: number, directionWidth: number): FittedTrace {
  const table = new KeyTable(KEY_WIDTH);
  const cliques = traces.map(({ keys }) =>
    range(keys.length / KEY_WIDTH).map((a) => table.number(keys, KEY_WIDTH * a)),
  );
  const coefficients = new Float64Array(table.size * width);
  const directions = new Float64Array(table.size * directionWidth);
  if (table.size === 0) return { keys: table.tuples(), coefficients, directions };

  const matrix = zeroMatrix(
    patternOfCliques(range(table.size + 1), packLists(cliques.map((own) => [...own]))),
  );
  const places = new Float64Array(3 * table.size);
  traces.forEach((trace, t) => {
    addDense(matrix, cliques[t], cliques[t].length, 1, trace.products, cliques[t].length);
    cliques[t].forEach((row, a) => {
      matrix.values[findBlock(matrix.pattern, row, row)] += SLACK * trace.mayDepend[a];
      places.set(trace.places.slice(3 * a, 3 * a + 3), 3 * row);
      for (let c = 0; c < width; c++) coefficients[row * width + c] += trace.moments[a * width + c];
      for (let c = 0; c < directionWidth; c++)
        directions[row * directionWidth + c] += trace.directions[a * directionWidth + c];
    });
  });
  for (let row = 0; row < table.size; row++) matrix.values[findBlock(matrix.pattern, row, row)] *= 1 + SLACK;
  const factor = factorize(analyse(matrix.pattern, places), matrix);
  factor.solve(coefficients, width);
  factor.release();
  return { keys: table.tuples(), coefficients, directions };
}
