import { addScaled, innerProduct } from '../../linalg/rows.js';
import type { BlockMatrix, BlockPattern } from '../../linalg/sparse/block-matrix.js';
import { bucklingModes } from './assembled.js';

/** The motion is real · cos ωt − imaginary · sin ωt. */
export interface ComplexMode {
  real: Float64Array;
  imaginary: Float64Array;
}

export interface SpinningStructure {
  stiffness: BlockMatrix;
  mass: BlockMatrix;
  /** Skew: the blocks above the diagonal are minus the transposes of those stored. */
  coriolis: BlockMatrix;
  coordinates: Float64Array;
}

const PARTS = 4;
/** Frequencies this near, relatively, may share their modes. */
const SAME_ROOT = 1e-4;

/** A matrix of 4 × 4 parts, each of one pattern. A node has its unknowns of all four side by side. */
function ofParts(
  pattern: BlockPattern,
  parts: [row: number, column: number, sign: number, BlockMatrix][],
): BlockMatrix {
  const { offsets, lower, valueStart } = pattern;
  const values = new Float64Array(PARTS ** 2 * valueStart[valueStart.length - 1]);
  for (let node = 0; node + 1 < offsets.length; node++) {
    const width = offsets[node + 1] - offsets[node];
    for (let block = lower.start[node]; block < lower.start[node + 1]; block++) {
      const from = valueStart[block];
      const height = (valueStart[block + 1] - from) / width;
      for (const [row, column, sign, matrix] of parts) {
        for (let j = 0; j < width; j++) {
          const to = PARTS ** 2 * from + height * (row + PARTS * (column * width + j));
          for (let i = 0; i < height; i++) values[to + i] = sign * matrix.values[from + i + j * height];
        }
      }
    }
  }
  return {
    pattern: {
      offsets: offsets.map((k) => PARTS * k),
      lower,
      valueStart: valueStart.map((k) => PARTS ** 2 * k),
    },
    values,
  };
}

function partOf({ offsets }: BlockPattern, vector: Float64Array, part: number): Float64Array {
  const own = new Float64Array(vector.length / PARTS);
  for (let node = 0; node + 1 < offsets.length; node++) {
    const size = offsets[node + 1] - offsets[node];
    const first = PARTS * offsets[node] + part * size;
    own.set(vector.subarray(first, first + size), offsets[node]);
  }
  return own;
}

const squareOf = ({ real, imaginary }: ComplexMode): number =>
  innerProduct(real, real) + innerProduct(imaginary, imaginary);

/** Takes from a mode, in place, its complex multiple of another. */
function separate({ real, imaginary }: ComplexMode, other: ComplexMode): void {
  const along = (innerProduct(other.real, real) + innerProduct(other.imaginary, imaginary)) / squareOf(other);
  const across =
    (innerProduct(other.real, imaginary) - innerProduct(other.imaginary, real)) / squareOf(other);
  addScaled(-along, other.real, real);
  addScaled(across, other.imaginary, real);
  addScaled(-along, other.imaginary, imaginary);
  addScaled(-across, other.real, imaginary);
}

/**
 * The lowest positive ω of (K + iωC − ω²M) U = 0. In the real and imaginary parts of U and of ωU this is a symmetric
 * problem, linear in ω, that has each root twice (Meirovitch, 1974), so the search and the Sturm count of buckling serve.
 * Throws `NotPositiveDefinite` unless K and M are positive definite.
 */
export function gyroscopicModes(
  { stiffness: K, mass: M, coriolis: C, coordinates }: SpinningStructure,
  count: number,
  start?: readonly Float64Array[],
): { values: number[]; modes: ComplexMode[]; /** For a warm start. */ vectors: Float64Array[] } {
  const { pattern } = K;
  // prettier-ignore
  const { values, vectors } = bucklingModes({
    stiffness: ofParts(pattern, [[0, 0, 1, K], [1, 1, 1, K], [2, 2, 1, M], [3, 3, 1, M]]),
    geometric: ofParts(pattern, [[0, 1, -1, C], [1, 0, 1, C], [0, 2, -1, M], [2, 0, -1, M], [1, 3, -1, M], [3, 1, -1, M]]),
    coordinates,
  }, { count: 2 * count, start });
  const found = vectors.map((vector) => ({
    real: partOf(pattern, vector, 0),
    imaginary: partOf(pattern, vector, 1),
  }));
  const roots = values.filter((_, k) => k % 2 === 0);
  const modes = roots.map((root) => {
    const alike = found.filter((_, k) => Math.abs(values[k] - root) <= SAME_ROOT * root);
    const best = structuredClone(
      alike.reduce((one, other) => (squareOf(other) > squareOf(one) ? other : one)),
    );
    for (const each of alike) separate(each, best);
    return best;
  });
  return { values: roots, modes, vectors };
}
