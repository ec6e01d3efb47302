import { describe, expect, test } from 'vitest';
import { depthOf } from '../../dist/analysis/fracture/depth.js';
import { Selector } from '../../dist/analysis/part/selector.js';
import { serialCommunicator } from '../../dist/comm/serial.js';
import { ellipseOf, polylineOf } from '../../dist/geometry/crack/shapes.js';
import { minus, norm, pointAt } from '../../dist/geometry/vectors.js';
import { joinPartners, pairNodes } from '../../dist/mesh/periodic.js';
import { SHAPE } from '../../dist/mesh/shapes.js';
import { range, sum } from '../../dist/support/numbers.js';
import {
  areaInBox,
  boxMesh,
  cutBody,
  expectSoundCut,
  meanOf,
  measureOf,
  openFaces,
  pinsOf,
} from '../helpers/cracks.js';
import { unitGrid } from '../helpers/shapes.js';

const block = (dimension, cells, own = {}) => ({
  grid: unitGrid(dimension, cells),
  material: 0,
  inclusions: [],
  ...own,
});
const line = (...coordinates) =>
  polylineOf(coordinates.flatMap((x, k) => (k % 2 ? [] : [[x, coordinates[k + 1]]])));
const areaOf = (faces) => sum(faces.map(({ corners }) => measureOf(corners)));

const elementsOf = ({ parts, dimension }) =>
  parts.flatMap(({ space: { mesh } }) =>
    Array.from(mesh.patchBody.keys()).flatMap((patch) =>
      Array.from(range(mesh.patchStart[patch + 1] - mesh.patchStart[patch]), (k) => {
        const first = (dimension + 1) * (mesh.patchStart[patch] + k);
        const vertices = [...mesh.elements.subarray(first, first + dimension + 1)];
        return {
          corners: vertices.map((vertex) => pointAt(mesh.points, vertex)),
          keys: vertices.map((vertex) => pointAt(mesh.keys, vertex).join()),
          placeInPatch: k,
        };
      }),
    ),
  );

const verticesAt = (model, place) =>
  new Set(
    elementsOf(model).flatMap(({ corners, keys }) =>
      keys.filter((_, k) => norm(minus(corners[k], place)) < 1e-12),
    ),
  ).size;

function selectedArea(model, on) {
  const faces = new Selector(model).faces({ on: { bounds: [], tolerance: 1e-9, ...on }, path: [] });
  return sum(
    faces.flatMap((own, s) =>
      own.map(({ vertices }) =>
        measureOf(vertices.map((vertex) => pointAt(model.parts[s].space.mesh.points, vertex))),
      ),
    ),
  );
}

test('cracks through nodes, along edges and a hair beside them keep the volume and open fully', () => {
  for (let seed = 0; seed < 10; seed++) expectSoundCut(2, seed);
});

test('the mesh and its patches are the same on any partition', () => {
  const inclusions = [{ shape: { kind: 'sphere', center: [0.5, 0.5], radius: 0.3 }, material: 1 }];
  const cracks = [line(-1, 0.4, 0.52, 0.5, 0.75, 0.8), line(0.3, 0.1, 0.3, 0.9)];
  const meshing = { refinement: { size: 0.05, slope: 0.7 }, layers: 1 };
  const [whole, torn] = [1, 7].map((subdomains) =>
    elementsOf(cutBody(2, block(2, 4, { inclusions }), cracks, meshing, subdomains))
      .map((element) => JSON.stringify(element))
      .sort(),
  );
  expect(torn).toEqual(whole);
});

test('a vertex stands for each sector, and given points stay vertices', () => {
  const cracks = [line(0, 0.43, 0.21, 0.43, 0.9, 0.43), line(0.5, 0.1, 0.5, 0.8), line(0.7, 0.43, 0.8, 0.7)];
  const model = cutBody(2, block(2, 3), cracks, {}, 3);
  expect([0, 0.21, 0.5, 0.7, 0.9].map((x) => verticesAt(model, [x, 0.43, 0]))).toEqual([2, 2, 4, 3, 1]);
});

test('a crack inside one element opens', () => {
  const triangle = {
    points: Float64Array.of(0.6, 0.3, 0.1, 0.65, 0.3, 0.1, 0.6, 0.35, 0.12),
    facets: Int32Array.of(0, 1, 2),
  };
  const keepsNodes = true;
  expect(
    verticesAt(cutBody(2, block(2, 1), [line(0.6, 0.2, 0.7, 0.2)], { keepsNodes }), [0.65, 0.2, 0]),
  ).toBe(2);
  const model = cutBody(3, block(3, 1), [triangle], { keepsNodes });
  expect(verticesAt(model, meanOf([0, 1, 2].map((k) => pointAt(triangle.points, k))))).toBe(2);
  expect(pinsOf(model)).toEqual([]);
});

test('refinement bounds the edges, and layers shrink towards tips and corners', () => {
  const refinement = { size: 0.03, slope: 0.5 };
  const crack = [line(-1, 0.47, 0.41, 0.52)];
  const { cracks, ...model } = cutBody(2, block(2, 3), crack, { refinement, keepsNodes: true });
  for (const { corners } of elementsOf(model)) {
    const allowed = refinement.size + refinement.slope * cracks.distanceToFronts(meanOf(corners.slice(1)));
    expect(norm(minus(corners[1], corners[2]))).toBeLessThan(1.3 * allowed);
  }
  const longestAt = (place, layers) => {
    const all = elementsOf(cutBody(2, block(2, 3), crack, { layers, corners: [[0.8, 0.9]] }));
    const distances = all.map(({ corners }) => corners.map((corner) => norm(minus(corner, place))));
    return Math.max(...distances.filter((own) => Math.min(...own) < 1e-12).flat());
  };
  for (const place of [
    [0.41, 0.52, 0],
    [0.8, 0.9, 0],
  ])
    expect(longestAt(place, 3) / longestAt(place, 1)).toBeCloseTo(0.15 ** 2, 9);
});

test('refinement beyond rounding is refused', () => {
  const refinement = { size: 1e-12, slope: 1 };
  expect(() => cutBody(2, block(2, 3), [line(0, 0.4, 0.5, 0.4)], { refinement })).toThrow(
    /Give a larger size/,
  );
});

test('a crack that starts on a curved bore opens there, and finer vertices lie on the bore', () => {
  const bore = { kind: 'sphere', center: [0, 0], radius: 0.37, name: 'bore' };
  const mouth = [0.37 * Math.cos(0.6), 0.37 * Math.sin(0.6)];
  const body = block(2, 4, { shape: { kind: 'complement', parts: [bore] } });
  const model = cutBody(2, body, [line(...mouth, 0.4, 0.3)], {
    refinement: { size: 0.02, slope: 0.3 },
    layers: 2,
  });
  expect(verticesAt(model, [...mouth, 0])).toBe(2);
  expect(selectedArea(model, { surface: 'bore' }) / (0.37 * (Math.PI / 2))).toBeCloseTo(1, 2);
  expect(selectedArea(model, { surface: 'crack0' })).toBeCloseTo(
    2 * Math.hypot(0.4 - mouth[0], 0.3 - mouth[1]),
    12,
  );
});

test('a flat crack of many facets has its area, and a front of edges', () => {
  const penny = ellipseOf([0.5, 0.48, 0.51], [0.3, 0, 0], [0, 0.18, 0.24], 12);
  const model = cutBody(3, block(3, 2), [penny], {}, 2);
  expect(selectedArea(model, { surface: 'crack0', facing: [0, -0.8, 0.6] })).toBeCloseTo(
    areaInBox(penny, 3),
    12,
  );
  expect(pinsOf(model)).toEqual([]);
});

describe('a given mesh', () => {
  const wall = {
    points: Float64Array.of(-1, 0.3, -1, 0.7, 0.45, -1, 0.7, 0.45, 2, -1, 0.3, 2),
    facets: Int32Array.of(0, 1, 2, 0, 2, 3),
  };

  test.each([
    ['quad8', 3],
    ['hex8', 2],
  ])('of %s keeps its sets, materials and values', (name, cells) => {
    const shape = SHAPE[name];
    const { dimension } = shape;
    const body = boxMesh(shape, cells, ([x, ...rest]) => [
      x + 0.3 * x * (1 - x) * rest[0] * (1 - rest[0]),
      ...rest,
    ]);
    const crack = dimension === 2 ? line(-1, 0.3, 0.7, 0.45) : wall;
    const model = cutBody(
      dimension,
      body,
      [crack],
      { refinement: { size: dimension === 2 ? 0.1 : 0.6, slope: 1 } },
      2,
    );
    expect(model.volume).toBeCloseTo(1, 12);
    expect(areaOf(openFaces(model))).toBeCloseTo(2 * dimension + 1.4 * Math.hypot(1, 0.15 / 1.7), 12);

    const nodes = range(body.points.length / 3).filter((node) => body.points[3 * node] === 0);
    const left = shape.faces.findIndex((face) => face.nodes.every((node) => shape.nodes[node][0] === 0));
    const elements = range(cells ** dimension).filter((element) => element % cells === 0);
    expect(selectedArea(model, { nodes })).toBeCloseTo(1, 12);
    expect(selectedArea(model, { faces: Int32Array.of(0, left) })).toBeCloseTo(cells ** (1 - dimension), 12);
    expect(selectedArea(model, { elements, facing: [-1, 0, 0] })).toBeCloseTo(1, 12);
    expect(selectedArea(model, { material: 0, facing: [-1, 0, 0] })).toBeCloseTo(
      dimension === 2 ? 2 / 3 : 1,
      12,
    );

    const selector = new Selector(model);
    const factors = Array.from(nodes, (node) => body.points[3 * node + 1]);
    const entry = { on: { nodes, bounds: [], tolerance: 0 }, factors, path: [] };
    const factorAt = selector.factorsOf(entry);
    const given = new Set();
    selector.nodes(entry).forEach((own, s) => {
      const { mesh, vertexOfNode } = model.parts[s].space;
      for (const node of own) {
        expect(factorAt(s, node)).toBeCloseTo(mesh.points[3 * vertexOfNode[node] + 1], 12);
        if (selector.isGiven(s, node)) given.add(pointAt(mesh.keys, vertexOfNode[node]).join());
      }
    });
    expect(given.size).toBe(nodes.length);

    const depth = depthOf({ comm: serialCommunicator() }, body);
    expect([0.2, 1.1].map((x) => depth([x, 0.5, dimension === 2 ? 0 : 0.5]).toFixed(9))).toEqual([
      '0.200000000',
      '-0.100000000',
    ]);
  });
});

describe('a periodic cell', () => {
  const microstructure = {
    size: [1, 1],
    matrix: 'matrix',
    particles: [{ center: [0.95, 0.1], radius: 0.22, material: 'filler' }],
    layers: [],
  };
  const cell = { grid: unitGrid(2, 4, true), microstructure, materialNames: ['matrix', 'filler'] };
  const meshed = boxMesh(SHAPE.quad8, 3);
  meshed.partners = joinPartners(
    meshed.points,
    [1, 1],
    pairNodes(meshed.points, range(meshed.points.length / 3), [1, 1], 1e-9),
  );

  test.each([
    ['on a grid', cell],
    ['of given elements', { ...cell, fitted: { body: meshed } }],
  ])('%s lets a crack cross its walls', (_, body) => {
    const model = cutBody(
      2,
      body,
      [line(0.7, 0.8, 1.06, 1.25)],
      { refinement: { size: 0.06, slope: 0.7 } },
      3,
    );
    expect(model.volume).toBeCloseTo(1, 12);
    expect(areaOf(openFaces(model))).toBeCloseTo(2 * Math.hypot(0.36, 0.45), 12);
    expect(selectedArea(model, { surface: 'crack0' })).toBeCloseTo(2 * Math.hypot(0.36, 0.45), 12);
  });
});
