import { centreOf } from '../../fem/curved/plane.js';
import type { Piece } from '../../fem/channels/cut.js';
import type { Channel } from '../../fem/channels/network.js';
import { addStraight, type Conductance, PieceElement } from '../../fem/channels/piece-element.js';
import { Entries } from '../../linalg/sparse/entries.js';
import type { TransportSetup } from '../../solver/line-transport.js';
import { type Evaluate, evaluatorOf } from '../part/values.js';
import type { Embedding } from './embedding.js';

const CORNERS = [0, 1, 2];

/** What channels add to conduction on the divided mesh. Unknowns are those of the cut. */
export class ChannelTerms {
  readonly element = new PieceElement();
  private readonly sources: Evaluate[];

  constructor(
    readonly embedding: Embedding,
    public channels: readonly Channel[],
  ) {
    const { plan } = embedding.model;
    this.sources = (plan.heat?.loads ?? []).map(({ values, path }) => evaluatorOf(values[0], plan, path));
  }

  conductanceOf(triangle: number): Conductance {
    const { material, thickness } = this.embedding.band.triangles[triangle];
    const [[xx, xy], [, yy]] = this.embedding.model.plan.materials[material].conductivity ?? [];
    return [thickness * xx, thickness * xy, thickness * yy];
  }

  /** The power on a unit of area, at the centre of three vertices in a band triangle. */
  sourceAt(triangle: number, corners: readonly number[]): number {
    const { band, places } = this.embedding;
    const { sources, thickness } = band.triangles[triangle];
    if (sources.length === 0) return 0;
    const centre = [...centreOf(places, corners), 0];
    return sources.reduce((total, load) => total + thickness * this.sources[load](centre), 0);
  }

  /** Loads `element`, and returns the source around the piece. With one for both sides, bending keeps the total power. */
  load(piece: Piece): number {
    const { parent, unknowns } = piece;
    this.element.load(this.embedding.places, piece, this.conductanceOf(parent));
    const [start, [end, left, right]] = [unknowns[0], unknowns.slice(-3)];
    return (this.sourceAt(parent, [start, end, left]) + this.sourceAt(parent, [start, end, right])) / 2;
  }

  /** The fluid's temperature, if it enters at the start of the k-th piece. */
  inletAt(k: number): number | undefined {
    const { pieces } = this.embedding.cut;
    return k > 0 && pieces[k - 1].channel === pieces[k].channel
      ? undefined
      : this.channels[pieces[k].channel].inlet;
  }

  /**
   * Each subdomain's matrix and loads, and the strip's whole matrix. An inlet adds flow × (T − T_inlet) at its vertex,
   * so that no heat leaks there.
   */
  assemble(): { entries: Entries[]; loads: Float64Array[]; strip: TransportSetup['strip'] } {
    const { embedding, element } = this;
    const { cut, sizes, unknownOf } = embedding;
    const entries = sizes.map(() => new Entries());
    const loads = sizes.map((size) => new Float64Array(size));
    const strip = { entries: this.stripConduction(), isOnLine: new Uint8Array(cut.unknownCount) };
    cut.pieces.forEach((piece, k) => {
      const { unknowns } = piece;
      const { flow } = this.channels[piece.channel];
      const [source, inlet] = [this.load(piece), this.inletAt(k)];
      const matrix = element.stiffness
        .subarray(0, unknowns.length ** 2)
        .map((value, at) => value + flow * element.transport[at]);
      if (inlet !== undefined) matrix[0] += flow;
      strip.entries.addDense(unknowns, matrix);
      for (const unknown of unknowns.slice(0, -2)) strip.isOnLine[unknown] = 1;
      const s = embedding.holderOf(piece.parent);
      if (s < 0) return;
      const own = unknowns.map((unknown) => unknownOf[s][unknown]);
      entries[s].addDense(own, matrix);
      own.forEach((unknown, a) => (loads[s][unknown] += source * element.areas[a]));
      loads[s][own[0]] += flow * (inlet ?? 0);
    });
    return { entries, loads, strip };
  }

  /** Of the cut triangles, and of those that touch them. */
  private stripConduction(): Entries {
    const { band, cut, places } = this.embedding;
    const entries = new Entries();
    const matrix = new Float64Array(9);
    const touched = new Set([...cut.children.keys()].flatMap((parent) => band.triangles[parent].corners));
    band.triangles.forEach(({ corners }, t) => {
      if (!corners.some((corner) => touched.has(corner))) return;
      for (const triangle of cut.children.get(t) ?? [corners]) {
        addStraight(1, places, triangle, CORNERS, this.conductanceOf(t), matrix.fill(0));
        entries.addDense(triangle, matrix);
      }
    });
    return entries;
  }
}
