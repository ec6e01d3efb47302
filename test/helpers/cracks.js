import { expect } from 'vitest';
import { buildCrackedModel } from '../../dist/analysis/fracture/cracked-model.js';
import { depthOf } from '../../dist/analysis/fracture/depth.js';
import { serialCommunicator } from '../../dist/comm/serial.js';
import { CrackIndex } from '../../dist/geometry/crack/crack-index.js';
import { frontsOf } from '../../dist/geometry/crack/fronts.js';
import { polylineOf } from '../../dist/geometry/crack/shapes.js';
import { cross, inSpace, minus, norm, plus, pointAt, times } from '../../dist/geometry/vectors.js';
import { packLists } from '../../dist/linalg/sparse/block-matrix.js';
import { seededRandom } from '../../dist/support/random.js';
import { sum } from '../../dist/support/numbers.js';
import { silent } from '../../dist/support/progress.js';
import { Stopwatch } from '../../dist/support/stopwatch.js';
import { unitGrid } from './shapes.js';

/** A body in the unit box, cut by cracks on one rank. */
export function cutBody(dimension, body, shapes, meshing = {}, subdomains = 1) {
  const context = { comm: serialCommunicator(), stopwatch: new Stopwatch(), progress: silent };
  const solver = subdomains > 1 ? { method: 'feti-dp', subdomains } : { method: 'direct' };
  const plan = { dimension, solver, parameters: [], materials: [{ name: 'matrix' }, { name: 'filler' }] };
  const list = shapes.map((shape, k) => ({ name: `crack${k}`, ...shape }));
  const fronts = frontsOf(list, dimension, depthOf(context, body), body.microstructure?.size);
  const own = body.microstructure ? { ...body, solver } : body;
  return buildCrackedModel(context, plan, own, new CrackIndex(dimension, list, fronts), meshing, [
    true,
    true,
  ]);
}

export const meanOf = (points) =>
  times(
    1 / points.length,
    points.reduce((a, b) => plus(a, b)),
  );

export const measureOf = ([origin, ...others]) =>
  others.length === 1
    ? norm(minus(others[0], origin))
    : sum(
        others.slice(1).map((corner, k) => norm(cross(minus(others[k], origin), minus(corner, origin))) / 2),
      );

/** Each face with nothing across it, by the places and the keys of its corners. */
export const openFaces = ({ parts, topologies }) =>
  parts.flatMap(({ space: { mesh } }, s) =>
    topologies[s].boundary.map(({ vertices }) => ({
      corners: vertices.map((vertex) => pointAt(mesh.points, vertex)),
      keys: vertices.map((vertex) => pointAt(mesh.keys, vertex).join()),
    })),
  );

/** The length or area of a crack within the unit box. */
export function areaInBox({ points, facets }, dimension) {
  let area = 0;
  for (let first = 0; first < facets.length; first += dimension) {
    let corners = Array.from(facets.subarray(first, first + dimension), (point) => pointAt(points, point));
    for (let wall = 0; wall < 2 * dimension; wall++) {
      const depth = (point) => (wall % 2 ? 1 - point[wall >> 1] : point[wall >> 1]);
      corners = corners.flatMap((a, k) => {
        const b = corners[(k + 1) % corners.length];
        const isCut = depth(a) < 0 !== depth(b) < 0 && (dimension === 3 || k === 0);
        const crossing = plus(a, minus(b, a), depth(a) / (depth(a) - depth(b)));
        return [...(depth(a) < 0 ? [] : [a]), ...(isCut ? [crossing] : [])];
      });
    }
    if (corners.length >= dimension) area += measureOf(corners);
  }
  return area;
}

/** The middles of corners and edges that a crack's two faces share, away from its fronts and from needles. */
export function pinsOf(model) {
  const firstAt = new Map();
  return openFaces(model).flatMap(({ corners, keys }) => {
    const longest = Math.max(...corners.map((corner) => norm(minus(corner, corners[0]))));
    if (measureOf(corners) < 1e-4 * longest ** (corners.length - 2)) return [];
    const other = firstAt.get(corners.map(String).sort().join());
    firstAt.set(corners.map(String).sort().join(), keys);
    const shared = corners.filter((_, k) => other?.includes(keys[k]));
    const middles = shared.flatMap((a, k) => shared.slice(k).map((b) => meanOf([a, b])));
    return middles.filter((point) => model.cracks.distanceToFronts(point) > 1e-3);
  });
}

/**
 * A kinked crack across the unit box and a flat one through it. Their points are anywhere, or on the lattice of
 * half cells, or a hair beside it. Either may reach out of the box.
 */
export function awkwardCracks(dimension, cells, seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const hairs = pick([[0], [0, 0, 1e-12], [0, 1e-9, 1e-7], [0, 1e-6, 1e-5, 3e-5], [0, 1e-4, 1e-3], [0.2]]);
  const within = (low, high) => {
    const [first, last] = [Math.ceil(2 * cells * low), Math.floor(2 * cells * high)];
    const step = first + Math.floor(random() * (last - first + 1));
    return (step / 2 + pick(hairs) * (2 * random() - 1)) / cells;
  };
  const span = () => [pick([-0.25, within(0.1, 0.3)]), within(0.35, 0.65), pick([1.25, within(0.7, 0.9)])];
  const level = within(0.3, 0.7);
  const height = pick([() => level, () => within(0.3, 0.7)]);
  const [xs, zs, ys] = [span(), span(), span()];
  const wall = within(0.3, 0.7);
  const cracks =
    dimension === 2
      ? [polylineOf(xs.map((x) => [x, height()])), polylineOf(ys.map((y) => [wall, y]))]
      : [
          {
            points: Float64Array.from(xs.flatMap((x) => [x, height(), zs[0], x, height(), zs[2]])),
            facets: Int32Array.of(0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4),
          },
          {
            points: Float64Array.of(wall, ys[0], zs[1], wall, ys[2], -0.25, wall, ys[2], 1.25),
            facets: Int32Array.of(0, 1, 2),
          },
        ];
  return cracks.slice(0, pick([1, 2]));
}

/** The unit box in elements of a box-like shape, whose inner nodes are moved by `warp`. */
export function boxMesh(shape, cells, warp = (point) => point) {
  const { dimension } = shape;
  const numbers = new Map();
  const lists = Array.from({ length: cells ** dimension }, (_, cell) =>
    shape.nodes.map((node) => {
      const place = node.map((x, axis) => (x + (Math.floor(cell / cells ** axis) % cells)) / cells).join();
      return numbers.get(place) ?? numbers.set(place, numbers.size).get(place);
    }),
  );
  return {
    dimension,
    points: Float64Array.from(
      [...numbers.keys()].flatMap((place) => inSpace(warp(place.split(',').map(Number)))),
    ),
    shapes: new Uint8Array(lists.length).fill(shape.code),
    elements: packLists(lists),
    materials: Int32Array.from(lists, (_, cell) => cell % 2),
  };
}

/** Cuts a block by awkward cracks, in one of many ways, on three subdomains. The open faces must be just the cracks. */
export function expectSoundCut(dimension, seed) {
  const cells = dimension === 2 ? 5 : 3 + (seed % 2);
  const cracks = awkwardCracks(dimension, cells, seed);
  const refinement = dimension === 2 ? { size: 0.02, slope: 0.5 } : { size: 0.25, slope: 1 };
  const meshing = {
    keepsNodes: seed % 3 === 0,
    layers: seed % 5 === 0 ? 2 : 0,
    ...(seed % 4 === 1 && { refinement }),
  };
  const ball = { shape: { kind: 'sphere', center: Array(dimension).fill(0.5), radius: 0.3 }, material: 1 };
  const body = { grid: unitGrid(dimension, cells), material: 0, inclusions: seed % 7 < 2 ? [ball] : [] };
  const model = cutBody(dimension, body, cracks, meshing, 3);
  const faces = openFaces(model);
  const strays = faces
    .map(({ corners }) => meanOf(corners))
    .filter((centre) => centre.slice(0, dimension).every((x) => x > 1e-4 && x < 1 - 1e-4))
    .filter((centre) => !model.cracks.nearestFacet(centre, 1e-4));
  const open = sum(faces.map(({ corners }) => measureOf(corners))) / 2 - dimension;
  const excess = open - sum(cracks.map((crack) => areaInBox(crack, dimension)));
  expect(model.volume, `seed ${seed}`).toBeCloseTo(1, 5);
  expect(strays, `unmatched faces, seed ${seed}`).toEqual([]);
  expect(Math.abs(excess), `seed ${seed}`).toBeLessThan(1e-4);
  expect(pinsOf(model), `seed ${seed}`).toEqual([]);
}
