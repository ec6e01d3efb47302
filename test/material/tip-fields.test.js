import { describe, expect, it } from 'vitest';
import { isotropicStiffness } from '../../dist/material/elasticity.js';
import {
  BRANCH_FUNCTIONS,
  cornerExponents,
  crackMode,
  crackModeSlope,
  Eigenfield,
  modeComponents,
  tipSolid,
} from '../../dist/material/tip-fields.js';

const solid = tipSolid(1 / 2.6, 0.3);
const radians = (degrees) => (degrees * Math.PI) / 180;
const polar = (x, y) => [Math.hypot(x, y), Math.atan2(y, x)];

/** The derivatives of a list of values along x and y. */
function differences(valuesAt, x, y, step = 1e-6) {
  return [
    [step, 0],
    [0, step],
  ].map(([dx, dy]) => {
    const ahead = [...valuesAt(...polar(x + dx, y + dy))];
    return [...valuesAt(...polar(x - dx, y - dy))].map((behind, k) => (ahead[k] - behind) / (2 * step));
  });
}

describe('the fields of a wedge', () => {
  it.each([
    [360, 0.5, 0.5],
    [270, 0.544484, 0.908529],
    [240, 0.615731, 1.148913],
    [225, 0.673583, 1.302086],
    [210, 0.751975, 1.485812],
  ])('have the exponents of Szabó and Babuška at %d°', (degrees, first, second) => {
    expect(cornerExponents(radians(degrees), 0)[0]).toBeCloseTo(first, 5);
    expect(cornerExponents(radians(degrees), 1)[0]).toBeCloseTo(second, 5);
  });

  it('count the uniform stress along a crack, but not the rotation', () => {
    const halves = (mode) => cornerExponents(2 * Math.PI, mode, 3).map((x) => Number((2 * x).toFixed(10)));
    expect([halves(0), halves(1)]).toEqual([
      [1, 2, 3],
      [1, 3, 4],
    ]);
  });

  it('obey Hooke’s law and leave the faces free, duals and higher terms too', () => {
    const stiffness = isotropicStiffness(1, 0.3);
    for (const [degrees, modes] of [
      [360, [0, 1, 2]],
      [270, [0, 1]],
      [340, [0, 1]],
    ]) {
      const angle = radians(degrees);
      for (const mode of modes) {
        for (const exponent of cornerExponents(angle, mode, 3).flatMap((x) => [x, -x])) {
          const field = new Eigenfield(solid, mode, exponent, angle);
          const slopes = differences((r, theta) => field.at(r, theta).displacement, -0.4, 0.9);
          const { gradient: g, stress } = field.at(...polar(-0.4, 0.9));
          for (const i of [0, 1, 2])
            for (const k of [0, 1]) expect(g[3 * i + k]).toBeCloseTo(slopes[k][i], 6);
          const strain = [g[0], g[4], 0, g[7], g[6], g[1] + g[3]];
          stiffness.forEach((row, i) =>
            expect(stress[i]).toBeCloseTo(
              row.reduce((total, entry, j) => total + entry * strain[j], 0),
              9,
            ),
          );
          for (const theta of [angle / 2, -angle / 2]) {
            const [xx, yy, , yz, xz, xy] = field.at(0.7, theta).stress;
            const [x, y] = [-Math.sin(theta), Math.cos(theta)];
            expect(Math.hypot(xx * x + xy * y, xy * x + yy * y, xz * x + yz * y)).toBeLessThan(1e-10);
          }
        }
      }
    }
  });

  it.each([
    [0, 1],
    [1, 5],
    [2, 3],
  ])('give K / √(2πr) ahead of a crack in mode %d, and their own slope', (mode, component) => {
    const field = crackMode(solid, mode);
    expect(field.at(0.3, 0).stress[component]).toBeCloseTo(1 / Math.sqrt(0.6 * Math.PI), 12);
    const { gradient } = field.at(0.3, 2);
    crackModeSlope(solid, mode)
      .at(0.3, 2)
      .displacement.forEach((value, i) => expect(value).toBeCloseTo(gradient[3 * i], 12));
  });

  it.each([BRANCH_FUNCTIONS, modeComponents(1.8, 3)])(
    'give scalar functions their gradients',
    (functions) => {
      const [values, gradients] = [new Float64Array(functions.count), new Float64Array(2 * functions.count)];
      const valuesAt = (r, theta) => (functions.evaluate(r, theta, values, gradients), values);
      const slopes = differences(valuesAt, -0.5, -0.2);
      valuesAt(...polar(-0.5, -0.2));
      gradients.forEach((slope, k) => expect(slope).toBeCloseTo(slopes[k % 2][k >> 1], 7));
      valuesAt(0, 0);
      expect(Math.hypot(...values, ...gradients)).toBe(0);
    },
  );
});
