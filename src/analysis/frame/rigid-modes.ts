import { stationAt } from '../../fem/beams/centreline.js';
import { addTerms, type Term } from '../../fem/beams/energies.js';
import { AXES, cross, dot, minus } from '../../geometry/vectors.js';
import { Matrix } from '../../linalg/dense/matrix.js';
import { addScaled } from '../../linalg/rows.js';
import { analyse } from '../../linalg/sparse/cholesky.js';
import { negativeEigenvalues } from '../../linalg/sparse/inertia.js';
import { sum } from '../../support/numbers.js';
import type { FrameModel } from './model.js';

/** The share of the diagonal below which an eigenvalue is 0. */
const SINGULAR = 1e-12;

/**
 * How many independent motions strain nothing. The true stiffness cannot tell, since polynomials hold an arc's rigid
 * motions only in the limit. So each beam becomes six springs on the motion of one end against the other.
 */
export function countRigidModes(model: FrameModel): number {
  const reach = sum(model.beams.map(({ description }) => description.line.length));
  const weightOf = (field: number): number => (field < 3 ? reach ** -2 : 1);
  const ofBeams = model.beams.map(({ description: { line, releases }, ends, size }) => {
    const stations = [0, 1].map((end) => stationAt(line, end));
    const chord = minus(stations[1].position, stations[0].position);
    const gaps = [0, 3].flatMap((first) =>
      AXES.map((direction) => {
        const gap = new Float64Array(size);
        stations.forEach(({ axes }, end) =>
          axes.forEach((axis, k) => {
            addScaled((2 * end - 1) * dot(axis, direction), ends[end][first + k], gap);
            if (first === 0) addScaled(-dot(cross(axis, chord), direction) / 2, ends[end][3 + k], gap);
          }),
        );
        return gap;
      }),
    );
    const matrix = new Matrix(size, size);
    addTerms(
      matrix,
      gaps,
      gaps.map((_, field): Term => [field, field, weightOf(field)]),
      1,
    );
    for (let inner = 12 + releases.flat().length; inner < size; inner++) matrix.set(inner, inner, 1);
    return matrix;
  });
  const matrices = [...ofBeams, ...model.springs((spring, field) => Math.sign(spring) * weightOf(field), 1)];
  for (const matrix of matrices)
    for (let k = 0; k < matrix.rows; k++) matrix.add(k, k, -SINGULAR * matrix.get(k, k));
  return negativeEigenvalues(analyse(model.pattern, model.coordinates), model.assemble(matrices));
}
