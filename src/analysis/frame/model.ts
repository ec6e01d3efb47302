import { AXES, dot, norm, plus, unit } from '../../geometry/vectors.js';
import { Beam, type BeamPoint, FIELDS, IN_PLANE } from '../../fem/beams/beam.js';
import { stationAt } from '../../fem/beams/centreline.js';
import {
  addTerms,
  elasticTerms,
  geometricTerms,
  integrate,
  sectionForces,
  stateAt,
  type Term,
} from '../../fem/beams/energies.js';
import { lumpOf, massTerms, type RigidBody, sliceOf } from '../../fem/beams/inertia.js';
import { Matrix } from '../../linalg/dense/matrix.js';
import { addScaled } from '../../linalg/rows.js';
import {
  type BlockMatrix,
  type BlockPattern,
  findBlock,
  packLists,
  patternOfCliques,
  runningTotals,
  zeroMatrix,
} from '../../linalg/sparse/block-matrix.js';
import { InputError } from '../../support/errors.js';
import { show } from '../../support/wording.js';
import type { FrameProblem } from './types.js';

/** A beam, or a node with its springs and its mass. */
export interface Piece {
  /** Its unknowns' places in a state of the frame. */
  slots: Int32Array;
  points: (BeamPoint & { weight: number })[];
  body: RigidBody;
}

/** A matrix for each piece: those of the beams, and then those of the nodes. */
export type PieceMatrices = Matrix[];

const IDENTITY = FIELDS.map((_, field) => new Float64Array(6).with(field, 1));
/** A motion of a node that nothing follows gets a spring, and a mass that is this share of a beam's. */
const IDLE_MASS = 1e-12;

/** A frame at one degree. A state has the unknowns first, and then the held values. */
export class FrameModel {
  readonly beams: Beam[];
  readonly pieces: Piece[];
  /** One for each unknown, the same at every degree. */
  readonly names: string[] = [];
  readonly pattern: BlockPattern;
  readonly coordinates: Float64Array;
  /** The state in which only the supports have moved. */
  readonly heldState: Float64Array;
  readonly stiffness: PieceMatrices;
  private readonly blockOf: number[] = [];
  private readonly idle: Term[][];

  constructor(
    readonly problem: FrameProblem,
    readonly degree: number,
  ) {
    const { nodes, elements, isPlane } = problem;
    const { names, blockOf } = this;
    const beams = (this.beams = elements.map((element) => new Beam(element, degree, isPlane)));
    const [sizes, places]: [number[], number[][]] = [[], []];
    function addBlock(own: string[], position: number[]): number[] {
      if (own.length === 0) return [];
      const block = sizes.push(own.length) - 1;
      places.push(position);
      return own.map((name) => (names.push(name), blockOf.push(block) - 1));
    }
    const free = nodes.map(({ held }) =>
      [...FIELDS.keys()].filter(
        (field) => held[field] === undefined && (!isPlane || IN_PLANE.includes(field)),
      ),
    );
    const ofNodes = nodes.map(({ position }, n) =>
      addBlock(
        free[n].map((field) => `node ${n} ${field}`),
        position,
      ),
    );
    const ofBeams = beams.map(({ ownNames, description }, b) =>
      addBlock(
        ownNames.map((name) => `beam ${b} ${name}`),
        stationAt(description.line, 0.5).position,
      ),
    );
    const state = names.map(() => 0);
    const nodeSlots = nodes.map(({ held }, n) =>
      FIELDS.map((_, field) =>
        free[n].includes(field) ? ofNodes[n][free[n].indexOf(field)] : state.push(held[field] ?? 0) - 1,
      ),
    );
    this.heldState = Float64Array.from(state);
    this.pieces = [
      ...elements.map((element, b) => ({
        slots: Int32Array.from([...element.nodes.flatMap((n) => nodeSlots[n]), ...ofBeams[b]]),
        points: beams[b].points,
        body: sliceOf(element),
      })),
      ...nodes.map(({ position, mass, inertia }, n) => ({
        slots: Int32Array.from(nodeSlots[n]),
        points: [{ position, axes: AXES, rows: IDENTITY, weight: 1 }],
        body: lumpOf(mass, inertia),
      })),
    ];
    const cliques = this.pieces.map(({ slots }) => [
      ...new Set([...slots].filter((slot) => slot < names.length).map((slot) => blockOf[slot])),
    ]);
    this.pattern = patternOfCliques(runningTotals(sizes), packLists(cliques));
    this.coordinates = Float64Array.from(places.flat());
    this.idle = idleMotions(problem, free);
    const { material, section, line } = elements[0];
    this.stiffness = [
      ...beams.map((beam) => integrate(beam, () => elasticTerms(beam))),
      ...this.springs((spring) => spring, (material.E * section.Iz) / line.length),
    ];
  }

  get unknowns(): number {
    return this.names.length;
  }

  /** For each node, with the stiffness that `size` makes of each of its springs. */
  springs(size: (spring: number, field: number) => number, ofIdle: number): Matrix[] {
    return this.problem.nodes.map(({ springs }, n) => {
      const matrix = new Matrix(6, 6);
      springs.forEach((spring, field) => matrix.set(field, field, size(spring, field)));
      addTerms(matrix, IDENTITY, this.idle[n], ofIdle);
      return matrix;
    });
  }

  /** The integral over each piece of what its inertia gives. */
  overBodies(termsOf: (body: RigidBody, point: BeamPoint) => Term[]): PieceMatrices {
    return this.pieces.map(({ slots, points, body }) => {
      const matrix = new Matrix(slots.length, slots.length);
      for (const point of points) addTerms(matrix, point.rows, termsOf(body, point), point.weight);
      return matrix;
    });
  }

  mass(): PieceMatrices {
    const { material, section, line } = this.problem.elements[0];
    const mass = this.overBodies(massTerms);
    const slight = IDLE_MASS * material.density * section.Iz * line.length;
    this.idle.forEach((terms, n) => addTerms(mass[this.beams.length + n], IDENTITY, terms, slight));
    return mass;
  }

  /** The stiffness that the section forces of a state give. */
  geometricStiffness(state: Float64Array): PieceMatrices {
    return this.pieces.map((_, k) => {
      if (k >= this.beams.length) return new Matrix(6, 6);
      const [beam, own] = [this.beams[k], this.ofPiece(k, state)];
      return integrate(beam, (point) => geometricTerms(beam, sectionForces(beam, stateAt(point, own))));
    });
  }

  /** From a state, or from the unknowns alone with nothing moved at the supports. */
  ofPiece(piece: number, state: Float64Array): Float64Array {
    return Float64Array.from(this.pieces[piece].slots, (slot) => (slot < state.length ? state[slot] : 0));
  }

  /** On the unknowns. Of a skew matrix too, it keeps the lower blocks and the whole diagonal ones. */
  assemble(matrices: PieceMatrices): BlockMatrix {
    const { pattern, blockOf, unknowns } = this;
    const { offsets } = pattern;
    const whole = zeroMatrix(pattern);
    this.pieces.forEach(({ slots }, k) => {
      for (const [j, column] of slots.entries()) {
        for (let i = 0; column < unknowns && i < slots.length; i++) {
          const row = slots[i];
          if (row >= unknowns || blockOf[row] < blockOf[column]) continue;
          const [down, across] = [blockOf[row], blockOf[column]];
          const within =
            row - offsets[down] + (column - offsets[across]) * (offsets[down + 1] - offsets[down]);
          whole.values[findBlock(pattern, down, across) + within] += matrices[k].get(i, j);
        }
      }
    });
    return whole;
  }

  /** The unknowns of a lower degree, padded with zeros. */
  padded(lower: FrameModel, vectors: readonly Float64Array[]): Float64Array[] {
    const slotOf = new Map(lower.names.map((name, slot) => [name, slot]));
    return vectors.map((vector) =>
      Float64Array.from(this.names, (name) => {
        const slot = slotOf.get(name);
        return slot === undefined ? 0 : vector[slot];
      }),
    );
  }
}

/** first + factor · second. */
export const added = (first: PieceMatrices, second: PieceMatrices, factor = 1): PieceMatrices =>
  first.map((matrix, k) => {
    const total = matrix.clone();
    addScaled(factor, second[k].data, total.data);
    return total;
  });

/** For each node, the projection on the motions that all of its members release, such as the turning of a truss's pin. */
function idleMotions({ nodes, elements }: FrameProblem, free: number[][]): Term[][] {
  const tied = nodes.map((): number[][][] => [[], []]);
  for (const { nodes: ends, line, releases } of elements) {
    ends.forEach((n, end) => {
      const { axes } = stationAt(line, end);
      for (const field of FIELDS.keys())
        if (!releases[end].includes(field)) tied[n][field < 3 ? 0 : 1].push(axes[field % 3]);
    });
  }
  return nodes.map(({ name, springs, load, mass, inertia }, n) =>
    [0, 3].flatMap((first, kind) => {
      const basis: number[][] = [];
      const extend = (direction: number[]): number[][] => {
        const rest = basis.reduce((left, known) => plus(left, known, -dot(left, known)), direction);
        return norm(rest) < 1e-6 ? [] : [basis[basis.push(unit(rest)) - 1]];
      };
      const grounded = AXES.filter((_, k) => !free[n].includes(first + k) || springs[first + k] > 0);
      [...grounded, ...tied[n][kind]].forEach(extend);
      return AXES.flatMap(extend).flatMap((direction) => {
        const force = load.slice(first, first + 3);
        const hasInertia =
          kind === 0 ? mass > 0 : dot(direction.map(Math.abs), inertia) > 1e-6 * norm(inertia);
        if (hasInertia || Math.abs(dot(direction, force)) > 1e-6 * norm(force))
          throw new InputError(
            `Every member at the node ${show(name)} releases a motion that its load or its inertia acts on. Tie one of them.`,
            ['frame', 'nodes', name ?? ''],
          );
        return direction.flatMap((a, i) => direction.map((b, j): Term => [first + i, first + j, a * b]));
      });
    }),
  );
}
