import { describe, expect, test } from 'vitest';
import { hierarchicFunctions } from '../../dist/fem/enrichment/hierarchic.js';
import { LineModes } from '../../dist/fem/hierarchic/line-modes.js';
import { SimplexBasis } from '../../dist/fem/hierarchic/simplex-basis.js';
import { denseKernel } from '../../dist/linalg/dense/index.js';
import { Matrix } from '../../dist/linalg/dense/matrix.js';
import { periodOf } from '../../dist/mesh/grid.js';
import { gradientError, jumpsOf, twoPieces } from '../helpers/functions.js';

test('the modes of a triangle are those of a line along its edge', () => {
  const basis = new SimplexBasis(2, 8);
  const values = new Float64Array(basis.size);
  basis.at(Float64Array.of(0.7, 0.3, 0), new Float64Array(6), values, new Float64Array(2 * basis.size));
  const line = new LineModes(8).at(0.3).values;
  for (let j = 2; j <= 8; j++) expect(values[j + 1]).toBeCloseTo(line[j], 13);
});

describe.each([
  [2, 1, 3],
  [2, 2, 6],
  [2, 8, 45],
  [3, 2, 10],
  [3, 4, 35],
])('hierarchic functions in %iD of degree %i', (dimension, degree, count) => {
  const grid = { size: [1, 1, 1].slice(-dimension), cells: [2, 2, 3].slice(-dimension), periodic: true };
  const particles = dimension === 2 ? [{ center: [0.1, 0.45], radius: 0.3, material: 'filler' }] : [];
  const pieces = twoPieces(grid, particles);
  const functionsOf = ({ mesh, patchMaterial }) => hierarchicFunctions(mesh, patchMaterial, degree);

  test('are continuous across elements, subdomains and periodic walls', () => {
    const jumps = jumpsOf(pieces, functionsOf, periodOf(grid));
    const elements = pieces[0].mesh.patchStart.at(-1) + pieces[1].mesh.patchStart.at(-1);
    expect(jumps).toHaveLength((elements * (dimension + 1)) / 2);
    expect(Math.max(...jumps.map(({ jump }) => jump))).toBeLessThan(1e-11);
  });

  test('have the gradients of their values', () => {
    expect(gradientError(pieces[0].mesh, functionsOf(pieces[0]))).toBeLessThan(1e-6);
  });

  if (degree === 1) return;
  test('are as many as the polynomials, and independent', () => {
    const functions = functionsOf(pieces[0]);
    expect(functions.members.start[1]).toBe(count);
    const { positions, volumes } = functions.ruleOf(0, true);
    const [values, mass] = [new Float64Array(count), new Matrix(count, count)];
    volumes.forEach((volume, q) => {
      functions.evaluate(0, 0, positions.slice(3 * q), values, new Float64Array(3 * count));
      values.forEach((a, i) => values.forEach((b, j) => mass.add(i, j, volume * a * b)));
    });
    for (let i = 0; i < count; i++) mass.add(i, i, -1e-9 * mass.get(i, i));
    expect(denseKernel().potrf(mass)).toBe(true);
  });
});
