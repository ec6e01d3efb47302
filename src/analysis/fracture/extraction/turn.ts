// Components on the axes of a frame, which are its rows. Nothing here allocates.
import { voigtIndex } from '../../../material/voigt.js';

/** The Voigt component of each entry [3 i + k]. */
export const VOIGT_OF = Int32Array.from({ length: 9 }, (_, k) => voigtIndex(Math.floor(k / 3), k % 3));

export function turnVector(frame: Float64Array, vector: ArrayLike<number>, turned: Float64Array): void {
  for (let a = 0; a < 3; a++)
    turned[a] = frame[3 * a] * vector[0] + frame[3 * a + 1] * vector[1] + frame[3 * a + 2] * vector[2];
}

const half = new Float64Array(9);

/** The tensor has nine entries, or six if it is a stress. */
export function turnTensor(frame: Float64Array, tensor: ArrayLike<number>, turned: Float64Array): void {
  for (let k = 0; k < 9; k++) turned[k] = tensor[tensor.length === 6 ? VOIGT_OF[k] : k];
  for (let i = 0; i < 9; i += 3)
    for (let b = 0; b < 3; b++)
      half[i + b] =
        turned[i] * frame[3 * b] + turned[i + 1] * frame[3 * b + 1] + turned[i + 2] * frame[3 * b + 2];
  for (let a = 0; a < 9; a += 3)
    for (let b = 0; b < 3; b++)
      turned[a + b] = frame[a] * half[b] + frame[a + 1] * half[3 + b] + frame[a + 2] * half[6 + b];
}

const strain = new Float64Array(6);

export function turnFreeStrain(
  frame: Float64Array,
  expansion: readonly number[] | undefined,
  warming: number,
  turned: Float64Array,
): void {
  turned.fill(0);
  if (!expansion || warming === 0) return;
  for (let k = 0; k < 6; k++) strain[k] = (warming * expansion[k]) / (k < 3 ? 1 : 2);
  turnTensor(frame, strain, turned);
}
