import { serialCommunicator } from '../../comm/serial.js';
import { assembleStiffness } from '../../fem/assemble.js';
import { CrackSet } from '../../fem/cut/crack-set.js';
import { cut, type CutMesh, MATRIX } from '../../fem/cut/cutter.js';
import { withSectors } from '../../fem/cut/sectors.js';
import { elasticity, elasticLaw } from '../../fem/physics.js';
import { prescribe } from '../../fem/prescribe.js';
import { atNodes, bondedSpace, renumbered, type Space } from '../../fem/space.js';
import { visitStresses } from '../../fem/stresses.js';
import { BodyIndex } from '../../geometry/bodies.js';
import { CrackIndex } from '../../geometry/crack/crack-index.js';
import { bodyOf, type Shape } from '../../geometry/shape.js';
import { inSpace, minus, norm, pointAt } from '../../geometry/vectors.js';
import { isotropicStiffness } from '../../material/elasticity.js';
import type { Mesh } from '../../mesh/mesh.js';
import { SimplexSearch } from '../../mesh/simplex-search.js';
import { backgroundOf } from '../../mesh/mesh-background.js';
import { decompose } from '../../solver/decomposition.js';
import { LinearSolver } from '../../solver/linear-solver.js';
import { range, sum } from '../../support/numbers.js';
import { silent } from '../../support/progress.js';
import { Stopwatch } from '../../support/stopwatch.js';
import { type CheckGroup, type Comparison, comparisonsOf } from '../check.js';
import { cornersOf, eachElement, volumesOf } from './audit.js';
import { plate } from './samples.js';
import { ZHANG } from './search.js';

const EXACT = 1e-10;

/** The crack's arms run from its first point to each other. */
function cracked(mesh: Mesh, arms: number[][], shapes: Shape[] = []): CutMesh {
  const background = backgroundOf(mesh);
  const { period, spacing } = background;
  const points = Float64Array.from(arms.flatMap(inSpace));
  const facets = Int32Array.from(arms.slice(1).flatMap((_, arm) => [0, arm + 1]));
  const cracks = new CrackSet(
    new CrackIndex(2, [{ name: 'star', points, facets }], []),
    period,
    spacing.least,
  );
  const bodies = shapes.map((shape) => bodyOf(shape, 2, true));
  const index = new BodyIndex(bodies, period, Float64Array.of(-9, -9, -9, 9, 9, 9));
  return withSectors(serialCommunicator(), 2, [cut(background, index, undefined, { cracks })])[0];
}

const verticesAt = ({ points }: CutMesh, place: number[]): number =>
  range(points.length / 3).filter((vertex) => norm(minus(pointAt(points, vertex), [...place, 0])) < EXACT)
    .length;

const middleOf = (mesh: CutMesh, vertices: number[], axis: number): number =>
  sum(vertices.map((vertex) => mesh.points[3 * vertex + axis])) / vertices.length;

/** The left edge is fixed, and the top and bottom are on rollers. */
function supportsOf({ mesh, vertexOfNode }: Space): Map<number, number[]> {
  return new Map(
    [...vertexOfNode].flatMap((vertex, node) => {
      const [x, y] = pointAt(mesh.points, vertex);
      const axes = x === 0 ? [0, 1] : y === 0 || y === 2 ? [1] : [];
      return axes.map((axis) => [2 * node + axis, [0]] as [number, number[]]);
    }),
  );
}

/** A 2 × 2 plate with E = 1 left of an interface and 2 right of it, pulled by 1 below a crack and by 2 above. */
function crackAcrossInterface(distance: number, height: number): Comparison[] {
  const left: Shape = { kind: 'halfSpace', point: [distance, 0], normal: [1, 0] };
  const mesh = cracked(
    plate(0, 2, 5),
    [
      [-1, height],
      [3, height],
    ],
    [left],
  );
  const pullAt = (y: number): number => (y < height ? 1 : 2);

  const unordered = bondedSpace(mesh);
  const length = 3 * unordered.vertexOfNode.length;
  const decomposition = decompose(serialCommunicator(), [
    {
      keys: atNodes(unordered, mesh.keys, new Int32Array(length)),
      images: new Int32Array(length),
      coordinates: atNodes(unordered, mesh.points, new Float64Array(length)),
    },
  ]);
  const space = renumbered(unordered, decomposition.subdomains[0].order);
  const laws = [1, 2].map((E) => elasticLaw(isotropicStiffness(E, 0)));
  const model = {
    space,
    physics: elasticity(2),
    laws,
    patchMaterial: mesh.patchBody.map((body) => Number(body === MATRIX)),
  };
  const forces = new Float64Array(2 * space.vertexOfNode.length);
  eachElement([mesh], (_, element) => {
    const side = cornersOf(mesh, element).filter((vertex) => mesh.points[3 * vertex] === 2);
    if (side.length < 2) return;
    const force =
      pullAt(middleOf(mesh, side, 1)) * Math.abs(mesh.points[3 * side[0] + 1] - mesh.points[3 * side[1] + 1]);
    for (const vertex of side) forces[2 * space.nodeOfVertex[vertex]] += force / 2;
  });
  const matrix = assembleStiffness(model);
  prescribe(matrix, forces, 1, supportsOf(space));
  const solver = new LinearSolver({
    decomposition,
    fields: 2,
    twinOf: [0],
    matrixOf: () => matrix,
    options: { method: 'direct', tolerance: 1e-12, maxIterations: 10 },
    stopwatch: new Stopwatch(),
    progress: silent,
  });
  const [solution] = solver.solve([{ forces, noise: new Float64Array(1) }], 1).solution;
  solver.release();

  let error = 0;
  visitStresses(model, [[0, 0, 0, 0, 0, 0]], solution, ({ element, stress }) => {
    const pull = pullAt(middleOf(mesh, cornersOf(mesh, element), 1));
    error = Math.max(error, ...stress.map((value, k) => Math.abs(value - (k === 0 ? pull : 0))));
  });
  const search = new SimplexSearch(2, mesh.points, mesh.elements);
  const moveAt = (y: number): number => {
    const { element, weights } = search.locate(Float64Array.of(2, y, 0)) ?? { element: 0, weights: [NaN] };
    return sum(
      cornersOf(mesh, element).map((vertex, k) => weights[k] * solution[2 * space.nodeOfVertex[vertex]]),
    );
  };
  const stretch = distance + (2 - distance) / 2;
  return comparisonsOf(
    `crack at y = ${height} across an interface at x = ${distance}`,
    `${ZHANG}; uniform stress on each side`,
    EXACT,
    [
      ['largest error of stress', 0, error],
      ['displacement below', stretch, moveAt(height / 2)],
      ['displacement above', 2 * stretch, moveAt(1 + height / 2)],
    ],
  );
}

function starCrack(): Comparison[] {
  const centre = [0.625, 0.625];
  const tips = [...range(6)].map((arm) =>
    [Math.cos, Math.sin].map((of, axis) => centre[axis] + 0.5 * of((arm * Math.PI) / 3)),
  );
  const mesh = cracked(plate(0, 1.25, 45), [centre, ...tips]);
  return comparisonsOf('star crack of six arms in 45×45×2 triangles', ZHANG, EXACT, [
    ['jump nodes at the junction', 5, verticesAt(mesh, centre) - 1],
    ['nodes at the six tips', 6, sum(tips.map((tip) => verticesAt(mesh, tip)))],
    ['area', 1.25 ** 2, sum(volumesOf([mesh]).ofBody.values())],
  ]);
}

/** In the middle of elements, anywhere in them, and along their edges. */
const PLACES = [
  [1, 1],
  [0.67, 1.31],
  [0.8, 1.2],
];

export const junctions: CheckGroup = () =>
  Promise.resolve([...PLACES.flatMap(([x, y]) => crackAcrossInterface(x, y)), ...starCrack()]);
