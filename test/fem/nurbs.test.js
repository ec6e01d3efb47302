import { expect, test } from 'vitest';
import { cut } from '../../dist/fem/cut/cutter.js';
import { nurbsFunctions } from '../../dist/fem/enrichment/nurbs/functions.js';
import { gaussLegendre } from '../../dist/fem/quadrature.js';
import { BodyIndex } from '../../dist/geometry/bodies.js';
import { samplesOf, polylineOf } from '../../dist/geometry/crack/shapes.js';
import { runsOf } from '../../dist/geometry/nurbs/run.js';
import { bodyOf, exactCurvesOf, signedDistance } from '../../dist/geometry/shape.js';
import { listAt } from '../../dist/linalg/sparse/block-matrix.js';
import { cellCount, gridPart, periodOf, surroundings } from '../../dist/mesh/grid.js';
import { range, sum } from '../../dist/support/numbers.js';
import { seededRandom } from '../../dist/support/random.js';
import { areaInBox, cutBody, measureOf, openFaces, pinsOf } from '../helpers/cracks.js';
import { gradientError } from '../helpers/functions.js';
import { shapeOf, unitGrid } from '../helpers/shapes.js';

const runsIn = (shape) => exactCurvesOf(shape).flatMap(runsOf);

function cutBy(shape, cells, keepsNodes = true) {
  const grid = unitGrid(2, cells);
  const background = gridPart(grid, range(cellCount(grid)));
  if (keepsNodes) background.reach.fill(0);
  const mesh = cut(background, new BodyIndex([bodyOf(shape, 2)], periodOf(grid), surroundings(grid)));
  return { mesh, background };
}

/** By Green's theorem. */
function areaOf(shape) {
  const { points, weights } = gaussLegendre(20);
  let area = 0;
  for (const { path } of runsIn(shape)) {
    path.breaks.slice(1).forEach((end, k) =>
      points.forEach((share, q) => {
        const span = end - path.breaks[k];
        const [x, , , dy] = path.at(end - share * span);
        area += weights[q] * span * x * dy;
      }),
    );
  }
  return Math.abs(area);
}

/** A wavy outline round the middle of the unit square, with a corner where it closes. */
function blob(seed) {
  const random = seededRandom(seed);
  const points = Array.from({ length: 9 }, (_, k) => {
    const radius = 0.15 + 0.3 * random();
    return [Math.cos, Math.sin].map((of) => 0.5 + radius * of((2 * Math.PI * k) / 9));
  });
  const weights = [...points, 0].map(() => 0.7 + 0.6 * random());
  return shapeOf({ curve: { points: [...points, points[0]], weights, degree: 2 + (seed % 2) } }, 2);
}

/** Visits the points of all rules, with the members' values and gradients. */
function integrate(functions, visit) {
  for (let group = 0; group + 1 < functions.groups.start.length; group++) {
    const members = listAt(functions.members, group);
    const [values, gradients] = [1, 2].map((width) => new Float64Array(width * members.length));
    const { elements, positions, volumes } = functions.ruleOf(group, false);
    volumes.forEach((volume, q) => {
      const at = positions.slice(3 * q, 3 * q + 3);
      functions.evaluate(group, elements[q], at, values, gradients);
      visit({ group, volume, at, members, values, gradients });
    });
  }
}

test('a circle given as a curve has the distances of a disc, in either direction and when placed', () => {
  const [circle] = exactCurvesOf({ kind: 'sphere', center: [0, 0], radius: 1 });
  const random = seededRandom(1);
  for (const points of [circle.points, circle.points.toReversed()]) {
    const curve = { ...circle, points };
    const distance = signedDistance(shapeOf({ curve, scale: 2, rotate: 20, move: [1, 0] }, 2));
    for (let k = 0; k < 50; k++) {
      const [x, y] = [6 * random() - 3, 6 * random() - 3];
      expect(distance(Float64Array.of(1 + x, y, 0))).toBeCloseTo(Math.hypot(x, y) - 2, 12);
    }
  }
});

test('the cut keeps the corners of an outline, and has its other vertices on the curves', () => {
  // prettier-ignore
  const shape = shapeOf({ curve: [
    { points: [[0.13, 0.1], [0.5, 0.45], [0.91, 0.12]] },
    { points: [[0.88, 0.8], [0.7, 0.9], [0.52, 0.55], [0.3, 0.95], [0.1, 0.77]], knots: [0, 0, 0, 1, 1, 2, 2, 2] },
  ] }, 2);
  const distance = signedDistance(shape);
  for (const keepsNodes of [true, false]) {
    const { mesh } = cutBy(shape, 9, keepsNodes);
    const sides = [new Set(), new Set()];
    mesh.patchBody.forEach((body, p) => {
      for (const vertex of mesh.elements.subarray(3 * mesh.patchStart[p], 3 * mesh.patchStart[p + 1]))
        sides[body + 1].add(vertex);
    });
    const outline = [...sides[0]]
      .filter((vertex) => sides[1].has(vertex))
      .map((vertex) => mesh.points.subarray(3 * vertex, 3 * vertex + 3));
    expect(Math.max(...outline.map((point) => Math.abs(distance(point))))).toBeLessThan(1e-10);
    for (const { path } of runsIn(shape)) {
      const [x, y] = path.at(0);
      expect(outline.some(([u, v]) => Math.hypot(u - x, v - y) < 1e-10)).toBe(true);
    }
  }
});

test('an outline that is no outline is refused', () => {
  const refusal = (curve, dimension = 2) => expect(() => shapeOf({ curve }, dimension));
  // prettier-ignore
  const [loop, line] = [[[0, 0], [3, 2], [-2, 2], [1, 0]], [[0, 0], [1, 1]]];
  refusal({ points: loop, degree: 3 }).toThrow(/meets itself/);
  refusal({ points: line }).toThrow(/encloses an area/);
  refusal([{ points: line, weights: [1] }]).toThrow(/2 weights/);
  refusal({ points: loop }, 3).toThrow(/no shape in 3D/);
});

test('curved children tile the true regions, hold linear fields and join continuously, tangled or not', () => {
  const repairs = { diagonal: 0, nodes: 0, whole: 0 };
  for (let seed = 1; seed <= 8; seed++) {
    const shape = blob(seed);
    const { mesh, background } = cutBy(shape, 3 + (seed % 4));
    const functions = nurbsFunctions(mesh, mesh.patchBody, background, runsIn(shape));
    const { places, curving } = functions;
    const areas = [0, 0];
    let worst = 0;
    integrate(functions, ({ group, volume, at, members, values, gradients }) => {
      areas[mesh.patchBody[group] + 1] += volume;
      const sumOf = (term) => members.reduce((total, f, m) => total + (1 + places[3 * f]) * term(m), 0);
      const misses = [sumOf((m) => values[m]) - 1 - at[0], sumOf((m) => gradients[2 * m]) - 1];
      worst = Math.max(worst, ...misses.map(Math.abs));
    });
    expect(worst).toBeLessThan(1e-9);
    expect(areas[0] + areas[1]).toBeCloseTo(1, 9);
    expect(gradientError(mesh, functions)).toBeLessThan(1e-5);
    repairs.diagonal += curving.diagonal;
    repairs.nodes += curving.nodes;

    // By the divergence theorem, a jump anywhere would give a function off the walls a mean gradient.
    const means = new Float64Array(places.length / 3);
    integrate(functions, ({ volume, members, gradients }) =>
      members.forEach((f, m) => (means[f] += volume * (gradients[2 * m] + 2 * gradients[2 * m + 1]))),
    );
    const isInner = (f) => [0, 1].every((k) => Math.abs(places[3 * f + k] - 0.5) < 0.499);
    expect(Math.max(...means.map((mean, f) => (isInner(f) ? Math.abs(mean) : 0)))).toBeLessThan(1e-5);
    if (curving.straight > 0) continue;
    repairs.whole++;
    expect(areas[1]).toBeCloseTo(areaOf(shape), 6);
  }
  expect(Math.min(...Object.values(repairs))).toBeGreaterThan(0);
});

/** A bent crack from left to right, and perhaps one that crosses it from below. Either may start outside. */
function bentCracks(seed) {
  const random = seededRandom(seed);
  const near = (x) => x + 0.08 * (random() - 0.5);
  const points = () => [
    [seed % 3 ? near(0.15) : -0.1, near(0.5)],
    [near(0.33), near(0.43)],
    [near(0.67), near(0.57)],
    [near(0.85), near(0.5)],
  ];
  return [points(), points().map(([x, y]) => [1 - y, x])].slice(0, 1 + (seed % 2)).map((own) => {
    const curve = { degree: 2, knots: [0, 0, 0, 1, 2, 2, 2], points: own, weights: [1, 1, 1, 1] };
    return { ...polylineOf(samplesOf(curve)), curve };
  });
}

test('curved cracks open all along, by few chords between points of the true curves', () => {
  const meshings = [{ keepsNodes: true }, {}, { refinement: { size: 0.03, slope: 0.7 } }];
  for (let seed = 1; seed <= 5; seed++) {
    const cracks = bentCracks(seed);
    const runs = cracks.flatMap(({ curve }) => runsOf(curve));
    const meshing = meshings[(seed >> 1) % 3];
    const grid = unitGrid(2, 9);
    const model = cutBody(2, { grid, material: 0, inclusions: [] }, cracks, meshing);
    const isOnWall = ({ corners: [a, b] }) => [0, 1].some((k) => a[k] === b[k] && a[k] % 1 === 0);
    const faces = openFaces(model)
      .filter((face) => !isOnWall(face))
      .map(({ corners }) => corners);
    const length = sum(cracks.map((crack) => areaInBox(crack, 2)));
    expect(sum(faces.map(measureOf)) / (2 * length)).toBeCloseTo(1, 2);
    expect(faces.length).toBeLessThan(100 * cracks.length);
    const missOf = (point) => Math.min(...runs.map((run) => run.nearest(Float64Array.from(point)).distance));
    expect(Math.max(...faces.flat().map(missOf))).toBeLessThan(1e-5);
    expect(pinsOf(model)).toEqual([]);
    if (!meshing.keepsNodes) continue;

    const [{ space, patchMaterial, cells }] = model.parts;
    const functions = nurbsFunctions(space.mesh, patchMaterial, gridPart(grid, cells), runs);
    let [area, rise] = [0, 0];
    integrate(functions, ({ volume, members, gradients }) => {
      area += volume;
      members.forEach((f, m) => (rise += volume * functions.places[3 * f] * gradients[2 * m]));
    });
    expect(functions.curving.curved).toBeGreaterThan(8);
    expect(area).toBeCloseTo(1, 7);
    expect(rise).toBeCloseTo(1, 7);
  }
});
