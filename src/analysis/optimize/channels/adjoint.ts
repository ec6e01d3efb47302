import { overRanks } from '../../../comm/communicator.js';
import { locatorOf } from '../../../fem/channels/band.js';
import { doubleArea, segmentOf } from '../../../fem/curved/plane.js';
import { addStraight } from '../../../fem/channels/piece-element.js';
import { segmentLength } from '../../../geometry/nurbs/crossings.js';
import { innerProduct } from '../../../linalg/rows.js';
import { invariant } from '../../../support/errors.js';
import { sum } from '../../../support/numbers.js';
import type { Cooling } from '../../channels/cooling.js';
import type { Holds } from '../../part/holds.js';
import { filmLosses } from '../../part/linear.js';
import { LoadAssembler } from '../../part/loads.js';
import type { Actions } from '../../part/problem.js';
import { evaluatorOf } from '../../part/values.js';
import type { ThermalMeasure } from './temperature.js';

/** Of the differences of one element, in its least height. */
const STEP = 1e-4;
const CORNERS = [0, 1, 2];

/**
 * This rank's share of a measure's slopes by the placement of the cut and by the flows. With Aᵀλ = ∂J/∂T, they are those
 * of J − λᵀ(A T − f), in which only the cut elements change. Each is differenced alone. Collective.
 */
export class ChannelAdjoint {
  readonly byPlaces: Float64Array;
  readonly byFlows: number[];
  private readonly adjoints: Float64Array[];
  /** By the cut's unknowns. */
  private readonly adjoint: number[];
  private readonly temperature: number[];

  constructor(
    private readonly cooling: Cooling,
    holds: readonly Holds[],
    private readonly measure: ThermalMeasure,
  ) {
    const { solver, embedding, terms, coolest } = cooling;
    const { heat } = embedding.model.plan;
    invariant(solver !== undefined && heat !== undefined, 'an adjoint has no solved model');
    this.byPlaces = new Float64Array(embedding.places.length);
    this.byFlows = terms.channels.map(() => 0);
    this.adjoints = solver.solve(measure.byTemperatures, true).solution;
    this.adjoint = cooling.inCut(this.adjoints);
    this.temperature = cooling.inCut(cooling.temperatures).map((value) => value - coolest);
    this.addTriangles();
    this.addPieces();
    this.addGivenTemperatures(heat, holds, (s) => solver.product(s, this.adjoints[s], true));
    this.addOtherLoads(heat);
  }

  private isMoving(unknown: number): boolean {
    return unknown >= this.cooling.embedding.band.isMovable.length;
  }

  private addDifference(index: number, step: number, valueOf: () => number): void {
    const { places } = this.cooling.embedding;
    const middle = places[index];
    const ahead = (places[index] = middle + step);
    const rise = valueOf();
    const behind = (places[index] = middle - step);
    this.byPlaces[index] += (rise - valueOf()) / (ahead - behind);
    places[index] = middle;
  }

  private addDifferences(unknowns: readonly number[], step: number, valueOf: () => number): void {
    for (const unknown of unknowns)
      for (let axis = 0; axis < 2 && this.isMoving(unknown); axis++)
        this.addDifference(2 * unknown + axis, step, valueOf);
  }

  private stepIn([a, b, c]: readonly number[]): number {
    const { places } = this.cooling.embedding;
    const around = segmentLength(segmentOf(places, a, b)) + segmentLength(segmentOf(places, b, c));
    return (STEP * Math.abs(doubleArea(places, a, b, c))) / around;
  }

  /** λᵀ M T. */
  private form(unknowns: readonly number[], matrix: Float64Array): number {
    let total = 0;
    let at = 0;
    for (const row of unknowns)
      for (const column of unknowns) total += this.adjoint[row] * matrix[at++] * this.temperature[column];
    return total;
  }

  private addTriangles(): void {
    const { embedding, terms } = this.cooling;
    const { cut, band, places, unknownOf } = embedding;
    const matrix = new Float64Array(9);
    for (const [parent, triangles] of cut.children) {
      const s = embedding.holderOf(parent);
      const conductance = terms.conductanceOf(parent);
      for (const triangle of s < 0 ? [] : triangles) {
        const [a, b, c] = triangle;
        const density =
          band.triangles[parent].thickness *
          sum(triangle.map((v) => this.measure.byVolumes[s][unknownOf[s][v]]));
        const adjoint = this.adjoint[a] + this.adjoint[b] + this.adjoint[c];
        this.addDifferences(triangle, this.stepIn(triangle), () => {
          addStraight(1, places, triangle, CORNERS, conductance, matrix.fill(0));
          const third = doubleArea(places, a, b, c) / 6;
          return third * (density + adjoint * terms.sourceAt(parent, triangle)) - this.form(triangle, matrix);
        });
      }
    }
  }

  private addPieces(): void {
    const { embedding, terms, coolest } = this.cooling;
    const { element, channels } = terms;
    embedding.cut.pieces.forEach((piece, k) => {
      if (embedding.holderOf(piece.parent) < 0) return;
      const { unknowns, channel, firstWeight } = piece;
      const { flow, curve } = channels[channel];
      const [start, [end, ...apexes]] = [unknowns[0], unknowns.slice(-3)];
      const valueOf = (): number => {
        const source = terms.load(piece);
        const heated = unknowns.reduce(
          (total, unknown, a) => total + this.adjoint[unknown] * element.areas[a],
          0,
        );
        return (
          source * heated -
          this.form(unknowns, element.stiffness) -
          flow * this.form(unknowns, element.transport)
        );
      };
      terms.load(piece);
      const inlet = terms.inletAt(k);
      this.byFlows[channel] -= this.form(unknowns, element.transport);
      if (inlet !== undefined)
        this.byFlows[channel] -= this.adjoint[start] * (this.temperature[start] + coolest - inlet);
      if (curve.degree === 1) return;
      const step = Math.min(...apexes.map((apex) => this.stepIn([start, end, apex])));
      this.addDifferences(unknowns, step, valueOf);
      if (curve.weights.every((weight) => weight === curve.weights[0])) return;
      for (let at = firstWeight; at <= firstWeight + curve.degree; at++)
        this.addDifference(at, STEP * embedding.places[at], valueOf);
    });
  }

  /** A formula gives a moving vertex another temperature. */
  private addGivenTemperatures(
    { supports }: Actions,
    holds: readonly Holds[],
    productOf: (s: number) => Float64Array,
  ): void {
    const { selector, embedding } = this.cooling;
    const { places, cut, band, model, unknownOf } = embedding;
    supports.forEach((support, index) => {
      const { value } = support.conditions[0];
      if (typeof value === 'number') return;
      const [valueAt, factorAt] = [evaluatorOf(value, model.plan, support.path), selector.factorsOf(support)];
      holds.forEach(({ conditions }, s) => {
        let product: Float64Array | undefined;
        for (const unknown of cut.origins.keys()) {
          const node = unknownOf[s][unknown];
          if (conditions.get(node)?.[0].support !== index) continue;
          const weight =
            factorAt(s, node) * (this.measure.byTemperatures[s][node] - (product ??= productOf(s))[node]);
          this.addDifferences(
            [unknown],
            STEP * band.spacing,
            () => weight * valueAt([places[2 * unknown], places[2 * unknown + 1], 0]),
          );
        }
      });
    });
  }

  /** Loads on faces and at points touch few moving vertices, so they are simply assembled again. */
  private addOtherLoads(heat: Actions): void {
    const { selector, embedding, temperatures } = this.cooling;
    const { cut, band, divisions, places, model } = embedding;
    const loads = heat.loads.filter(({ kind }) => kind !== 'bodyForce' && kind !== 'nodalForce');
    const isTouched = new Float64Array(cut.vertexCount);
    for (const load of loads) {
      const touched = load.at
        ? (cut.children.get(locatorOf(band)(load.at[0], load.at[1]))?.flat() ?? [])
        : selector
            .faces(load)
            .flatMap((faces, s) =>
              faces.flatMap(({ vertices }) => vertices.flatMap((v) => divisions[s].inCut.get(v) ?? [])),
            );
      for (const unknown of touched) isTouched[unknown] = 1;
    }
    const touched = overRanks(model.decomposition.comm, isTouched, 'max').flatMap((flag, unknown) =>
      flag ? unknown : [],
    );
    this.addDifferences(touched, 0.01 * STEP * band.spacing, () => {
      embedding.moveTo(places);
      return sum(
        new LoadAssembler(selector, { ...heat, loads }, 1, false).parts.map(({ forces, films }, s) => {
          for (const film of films)
            filmLosses(film, temperatures[s]).forEach((loss, a) => (forces[film.nodes[a]] -= loss));
          return innerProduct(forces, this.adjoints[s]);
        }),
      );
    });
    embedding.moveTo(places);
  }
}
