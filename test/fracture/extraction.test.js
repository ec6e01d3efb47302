import { describe, expect, it } from 'vitest';
import { extractCorners } from '../../dist/analysis/fracture/extraction/corners.js';
import { exactField, sumOfTerms, wedgeMesh } from '../../dist/analysis/fracture/extraction/exact-field.js';
import { extractIntensities } from '../../dist/analysis/fracture/extraction/extract.js';
import { CrackIndex } from '../../dist/geometry/crack/crack-index.js';
import { frontsOf } from '../../dist/geometry/crack/fronts.js';
import { isotropicStiffness, orthotropicStiffness } from '../../dist/material/elasticity.js';
import { cornerExponents, crackMode, Eigenfield, tipSolid } from '../../dist/material/tip-fields.js';

const TURN = 2 * Math.PI;
const solid = tipSolid(1 / 2.6, 0.3);
const steel = { name: 'steel', stiffness: isotropicStiffness(1, 0.3), expansion: [1, 1, 1, 0, 0, 0] };
const inDisc = ([x, y]) => 1 - Math.hypot(x, y);
const METHODS = ['interaction', 'contour', 'cutoff', 'least-squares'];

function polyline(corners, depth = inDisc) {
  const points = Float64Array.from(corners.flatMap((corner) => [...corner, 0]));
  const facets = Int32Array.from(corners.slice(1).flatMap((_, k) => [k, k + 1]));
  const cracks = [{ name: 'slit', points, facets }];
  return new CrackIndex(2, cracks, frontsOf(cracks, 2, depth));
}
const slit = polyline([
  [-2, 0],
  [0, 0],
]);

const disc = (at, more = {}, angle = TURN) =>
  exactField({
    ...wedgeMesh(angle, [0.1, 0.4, 1], 6),
    idealization: 'plane-strain',
    materials: [steel],
    at,
    faceAt: ([, y]) => (Math.abs(y) < 1e-9 ? { crack: 0 } : {}),
    ...more,
  });
const tipOf = (field, method, radius, cracks = slit) =>
  extractIntensities(field, cracks, inDisc, { method, radius }).fronts[0].stations[0];
const expectClose = (values, expected, digits) =>
  expected.forEach((value, k) => expect(values[k]).toBeCloseTo(value, digits));

/** A uniform stress xx, yy, xy in plane strain, with the loads that it needs on the faces. */
function uniform([xx, yy, xy], E = 1) {
  const [ex, ey, shear] = [(0.91 * xx - 0.39 * yy) / E, (0.91 * yy - 0.39 * xx) / E, (1.3 * xy) / E];
  return {
    at: ({ 0: x, 1: y }) => ({
      displacement: [ex * x + shear * y, shear * x + ey * y, 0],
      gradient: [ex, shear, 0, shear, ey, 0, 0, 0, 0],
      stress: [xx, yy, 0.3 * (xx + yy), 0, 0, xy],
    }),
    faceAt: (_, [x, y]) => ({ crack: 0, tractionAt: () => [xx * x + xy * y, xy * x + yy * y, 0] }),
  };
}

describe('a tip in the plane', () => {
  const terms = [
    crackMode(solid, 0, 2),
    crackMode(solid, 1, -1),
    new Eigenfield(solid, 0, 1),
    new Eigenfield(solid, 1, 1.5),
  ];

  it.each(METHODS)('gives back the K of an exact field by the %s method', (method) => {
    const { K, G, spread, material } = tipOf(disc(sumOfTerms(terms)), method);
    expectClose([...K, G, spread], [2, -1, 0, 5 * 0.91, 0], 5);
    expect(material).toBe('steel');
  });

  it.each(METHODS)('has no K when its faces carry a uniform stress, by the %s method', (method) => {
    const { at, faceAt } = uniform([0.5, -1, 2]);
    expectClose(tipOf(disc(at, { faceAt }), method, 0.6).K, [0, 0], 4);
  });

  it.each(METHODS.slice(0, 3))(
    'has no K from a body force or a warming that leaves it shut, by the %s method',
    (method) => {
      // Held on all sides and warmed by x + y, the solid has the pressure 2.5 (x + y).
      const at = ({ 0: x, 1: y }) => ({
        warming: x + y + 1,
        stress: [1, 1, 1, 0, 0, 0].map((k) => -2.5 * k * (x + y + 1)),
        bodyForce: [2.5, 2.5, 0],
      });
      const faceAt = (_, normal) => ({
        crack: 0,
        tractionAt: ({ 0: x, 1: y }) => normal.map((n) => -2.5 * n * (x + y + 1)),
      });
      expectClose(tipOf(disc(at, { faceAt }), method, 0.6).K, [0, 0], 4);
    },
  );

  it('takes the faces of a kinked crack into the interaction integral', () => {
    const mesh = wedgeMesh(TURN, [0.1, 0.4, 1], 6);
    for (const vertex of [15, 21]) mesh.points.set([-0.9, 0.3], 3 * vertex);
    const { at, faceAt } = uniform([1, 2, 0.5]);
    const kinked = polyline([
      [-1.9, 0.9],
      [-0.4, 0],
      [0, 0],
    ]);
    expectClose(tipOf(disc(at, { ...mesh, faceAt }), 'interaction', 0.75, kinked).K, [0, 0], 4);
  });

  it('warns of faces that overlap, and refuses what its fields do not cover', () => {
    const shut = disc(sumOfTerms([crackMode(solid, 0, -1)]));
    expect(extractIntensities(shut, slit, inDisc, { method: 'interaction' }).warnings).toEqual([
      expect.stringContaining('faces overlap'),
    ]);
    const short = polyline([
      [-0.4, 0],
      [0, 0],
    ]);
    expect(() => tipOf(shut, 'interaction', 0.5, short)).toThrow(/takes in another tip. Keep it below 0.4/);
    expect(() => tipOf(shut, 'contour', 0.95)).toThrow(/holds up to 0.866, but the radius is 0.95/);
    const wood = {
      name: 'wood',
      stiffness: orthotropicStiffness({ E: [9, 1, 1], nu: [0.3, 0.3, 0.3], G: [1, 1, 1] }),
    };
    expect(() =>
      tipOf(
        disc(() => ({}), { materials: [wood] }),
        'interaction',
      ),
    ).toThrow(/"wood", which is not isotropic/);
    const bonded = disc(() => ({}), { materials: [steel, wood], materialAt: ([x]) => Number(x < -0.01) });
    expect(extractIntensities(bonded, slit, inDisc, { method: 'interaction' }).warnings[0]).toMatch(
      /on an interface/,
    );
    expect(() => tipOf(bonded, 'cutoff')).toThrow(/need one material/);
  });
});

describe('a corner', () => {
  const cornerOf = (field, method, terms, at = [0, 0]) =>
    extractCorners(field, [{ name: 'notch', at, terms }], { method });
  const angle = 0.75 * TURN;

  it.each([
    ['contour', 270, 1],
    ['cutoff', 270, 1],
    ['contour', 360, 3],
    ['cutoff', 340, 2],
  ])('gives back its amplitudes by the %s method at %d°', (method, degrees, count) => {
    const wide = (degrees * TURN) / 360;
    const terms = [0, 1].flatMap((mode) =>
      cornerExponents(wide, mode, count).map(
        (exponent, k) => new Eigenfield(solid, mode, exponent, wide, 1 + mode - 3 * k),
      ),
    );
    const [corner] = cornerOf(disc(sumOfTerms(terms), {}, wide), method, count).corners;
    expectClose([corner.angle, ...corner.bisector], [degrees, 1, 0], 9);
    expectClose(
      corner.terms.map(({ amplitude }) => amplitude),
      terms.map(({ amplitude }) => amplitude),
      5,
    );
  });

  it.each(['contour', 'cutoff'])(
    'has no amplitude when its faces carry a uniform stress, by the %s method',
    (method) => {
      const { at, faceAt } = uniform([0.5, -1, 2]);
      const [{ terms }] = cornerOf(disc(at, { faceAt }, angle), method).corners;
      expectClose(
        terms.map(({ amplitude }) => amplitude),
        [0, 0],
        4,
      );
    },
  );

  it('must be reentrant, and tells of complex exponents', () => {
    const field = disc(() => ({}), {}, angle);
    expect(() => cornerOf(field, 'cutoff', 1, [1, 0])).toThrow(/got an angle of 135°/);
    expect(() => cornerOf(field, 'cutoff', 1, [0.3, 0.1])).toThrow(/got no corner of the boundary/);
    expect(cornerOf(field, 'cutoff', 2).warnings[0]).toMatch(/only 2 terms with real exponents/);
  });
});
