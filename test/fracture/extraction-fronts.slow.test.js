import { describe, expect, it } from 'vitest';
import { exactField, sumOfTerms, wedgeMesh } from '../../dist/analysis/fracture/extraction/exact-field.js';
import { extractIntensities } from '../../dist/analysis/fracture/extraction/extract.js';
import { CrackIndex } from '../../dist/geometry/crack/crack-index.js';
import { cross, minus, norm, plus, pointAt, times } from '../../dist/geometry/vectors.js';
import { applyMatrix } from '../../dist/linalg/small.js';
import { isotropicStiffness } from '../../dist/material/elasticity.js';
import { crackMode, tipSolid } from '../../dist/material/tip-fields.js';

const stiffness = isotropicStiffness(1, 0.3);
const disc = wedgeMesh(2 * Math.PI, [0.1, 0.25, 0.5], 6);
const VERTICES = disc.points.length / 3;

/** The disc swept along a front of unit length, which bends and rolls at these rates. */
function sweptCrack(bend, roll, layers = 8) {
  const stations = Array.from({ length: layers + 1 }, (_, k) => {
    const s = k / layers;
    const [out, tangent] = [
      [Math.cos(bend * s), 0, Math.sin(bend * s)],
      [-Math.sin(bend * s), 0, Math.cos(bend * s)],
    ];
    const ahead = plus(times(Math.cos(roll * s), out), [0, 1, 0], Math.sin(roll * s));
    const at = bend ? times(1 / bend, out) : [0, 0, s];
    return { at, ahead, normal: cross(tangent, ahead), tangent, point: 2 * k };
  });
  stations.forEach((station, k) => (station.along = k * norm(minus(stations[1].at, stations[0].at))));
  const place = ({ at, ahead, normal }, [x, y]) => plus(plus(at, ahead, x), normal, y);
  const points = stations.flatMap((station) =>
    Array.from({ length: VERTICES }, (_, k) => place(station, pointAt(disc.points, k))),
  );
  const elements = [];
  const facets = [];
  for (let layer = 0; layer < layers; layer++) {
    for (let first = 0; first < disc.elements.length; first += 3) {
      const low = disc.elements
        .slice(first, first + 3)
        .sort((a, b) => a - b)
        .map((vertex) => vertex + layer * VERTICES);
      const prism = [...low, ...low.map((vertex) => vertex + VERTICES)];
      for (const k of [0, 1, 2]) elements.push(...prism.slice(k, k + 4));
    }
    facets.push(...[0, 1, 2, 1, 3, 2].map((k) => 2 * layer + k));
  }
  const sheet = Float64Array.from(
    stations.flatMap((station) => [...station.at, ...place(station, [-0.5, 0])]),
  );
  const cracks = new CrackIndex(
    3,
    [{ name: 'sheet', points: sheet, facets: Int32Array.from(facets) }],
    [{ crack: 0, isClosed: false, stations }],
  );
  return {
    cracks,
    mesh: {
      points: Float64Array.from(points.flat()),
      elements,
      idealization: 'solid',
      materials: [{ name: 'steel', stiffness }],
    },
  };
}

const factorsOf = (field, cracks, method) =>
  extractIntensities(field, cracks, () => 1, { method, radius: 0.4, stations: 3 }).fronts[0].stations.map(
    ({ K }) => K,
  );

/** A uniform gradient, with a rotation in it. Its faces carry its stress, so it has no K. */
function uniform(g) {
  const stress = applyMatrix(stiffness, [g[0], g[4], g[8], g[5] + g[7], g[2] + g[6], g[1] + g[3]]);
  return () => ({ gradient: g, stress });
}

describe('a front in space', () => {
  it.each(['interaction', 'least-squares'])(
    'gives back three modes by the %s method, at its ends too',
    (method) => {
      const { cracks, mesh } = sweptCrack(0, 0, 4);
      const exact = [1, -2, 3];
      const at = sumOfTerms(exact.map((K, mode) => crackMode(tipSolid(1 / 2.6, 0.3), mode, K)));
      for (const K of factorsOf(exactField({ ...mesh, at }), cracks, method))
        expect(norm(minus(K, exact))).toBeLessThan(0.004);
    },
  );

  it.each([
    [1, 0],
    [0, 1],
    [1, 0.7],
  ])('finds no K in a uniform field where it bends by %d and rolls by %d', (bend, roll) => {
    const { cracks, mesh } = sweptCrack(bend, roll, 16);
    const field = exactField({ ...mesh, at: uniform([1, 0.5, -2, 0.3, -1, 1, 0.7, -0.4, 0.6]) });
    for (const K of factorsOf(field, cracks, 'interaction')) expect(norm(K)).toBeLessThan(0.002);
  });

  it('finds no K in a uniform field round an axis', () => {
    const points = disc.points.map((value, k) => (k % 3 === 0 ? value + 0.6 : value));
    const tip = {
      at: [0.6, 0, 0],
      ahead: [1, 0, 0],
      normal: [0, 1, 0],
      tangent: [0, 0, 1],
      along: 0,
      point: 1,
    };
    const penny = { name: 'penny', points: Float64Array.of(0, 0, 0, 0.6, 0, 0), facets: Int32Array.of(0, 1) };
    const cracks = new CrackIndex(2, [penny], [{ crack: 0, isClosed: false, stations: [tip] }]);
    const materials = [{ name: 'steel', stiffness }];
    const at = uniform([1, 0, 0, 0, 2, 0, 0, 0, 1]);
    const [K] = factorsOf(
      exactField({ ...disc, points, idealization: 'axisymmetric', materials, at }),
      cracks,
      'interaction',
    );
    expect(norm(K)).toBeLessThan(1e-5);
  });
});
