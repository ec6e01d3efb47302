import { cut } from '../../dist/fem/cut/cutter.js';
import { bodiesOf, BodyIndex } from '../../dist/geometry/bodies.js';
import { listAt } from '../../dist/linalg/sparse/block-matrix.js';
import { cellCount, gridPart, periodOf, surroundings } from '../../dist/mesh/grid.js';
import { stir } from '../../dist/support/key-table.js';
import { range } from '../../dist/support/numbers.js';

/** A grid's even and odd cells as two subdomains, each cut on its own. */
export function twoPieces(grid, particles = []) {
  const microstructure = { size: grid.size, particles, layers: [] };
  const bodies = new BodyIndex(bodiesOf(microstructure), periodOf(grid), surroundings(grid));
  return [0, 1].map((part) => {
    const cells = range(cellCount(grid)).filter((cell) => cell % 2 === part);
    const mesh = cut(gridPart(grid, cells), bodies);
    return { mesh, cells, patchMaterial: mesh.patchBody.map((body) => body + 1) };
  });
}

/** A field whose coefficients follow from the keys alone. Returns its value and then its gradient. */
export function keyedField(functions, dimension) {
  const groupOf = [];
  for (let group = 0; group + 1 < functions.groups.start.length; group++)
    for (const element of listAt(functions.groups, group)) groupOf[element] = group;
  return (element, position) => {
    const members = listAt(functions.members, groupOf[element]);
    const values = new Float64Array(members.length);
    const gradients = new Float64Array(members.length * dimension);
    functions.evaluate(groupOf[element], element, position, values, gradients);
    const field = new Array(dimension + 1).fill(0);
    members.forEach((member, m) => {
      const weight = Math.sin(functions.keys.subarray(3 * member, 3 * member + 3).reduce(stir, 7));
      field[0] += weight * values[m];
      for (let k = 0; k < dimension; k++) field[k + 1] += weight * gradients[m * dimension + k];
    });
    return field;
  };
}

export const cornersOf = ({ dimension, elements, points }, element) =>
  Array.from(elements.subarray((dimension + 1) * element, (dimension + 1) * (element + 1)), (vertex) => [
    ...points.subarray(3 * vertex, 3 * vertex + 3),
  ]);

export const meanOf = (points) =>
  [0, 1, 2].map((k) => points.reduce((total, point) => total + point[k], 0) / points.length);

/** The middle of each face that two elements share, with the jump of a keyed field there. */
export function jumpsOf(pieces, functionsOf, period = [0, 0, 0]) {
  const seen = new Map();
  const jumps = [];
  for (const piece of pieces) {
    const { mesh } = piece;
    const field = keyedField(functionsOf(piece), mesh.dimension);
    for (let element = 0; element < mesh.patchStart.at(-1); element++) {
      const corners = cornersOf(mesh, element);
      for (const left of corners) {
        const face = corners.filter((corner) => corner !== left);
        const height = ([x, y, z]) => x + 0.713 * y + 0.319 * z;
        face.sort((a, b) => height(a) - height(b));
        const at = meanOf([...face, face[0], face[0], face[1]]);
        const name = at.map((x, k) => Math.round(1e7 * (period[k] ? (x + 1e-9) % period[k] : x))).join();
        const [value] = field(element, at);
        if (seen.has(name)) jumps.push({ at, jump: Math.abs(value - seen.get(name)) });
        seen.set(name, value);
      }
    }
  }
  return jumps;
}

/** The largest difference between a keyed field's gradient and its central differences, at the elements' centres. */
export function gradientError(mesh, functions) {
  const field = keyedField(functions, mesh.dimension);
  const step = 1e-7;
  let worst = 0;
  for (let element = 0; element < mesh.patchStart.at(-1); element++) {
    const at = meanOf(cornersOf(mesh, element));
    const [, ...gradient] = field(element, at);
    gradient.forEach((slope, k) => {
      const [low, high] = [-step, step].map((move) => field(element, at.with(k, at[k] + move))[0]);
      worst = Math.max(worst, Math.abs((high - low) / (2 * step) - slope) / (1 + Math.abs(slope)));
    });
  }
  return worst;
}
