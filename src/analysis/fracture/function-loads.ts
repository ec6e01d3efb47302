import type { Sampler } from '../../fem/enrichment/sampler.js';
import { Patch } from '../../fem/patch.js';
import { shapeGradients } from '../../fem/simplex.js';
import { cross } from '../../geometry/vectors.js';
import {
  type ForceDensity,
  LoadAssembler,
  type LoadSink,
  type LoadSite,
  type PartLoads,
  type Traction,
} from '../part/loads.js';
import { nodeCount, pointOf } from '../part/part-model.js';
import type { Load, Mechanics } from '../part/problem.js';
import type { Selector } from '../part/selector.js';
import type { BoundaryFace } from '../part/topology.js';
import { evaluatorOf } from '../part/values.js';

/** A load on the elements that it marks in each subdomain. */
interface InVolume {
  column: number;
  marks: Uint8Array[];
  valueAt: ForceDensity;
}

/** The loads of a case on functions over a cut mesh. `factors` go by column. */
export class FunctionLoads implements LoadSink {
  readonly faceDegree: number;
  readonly parts: PartLoads[];
  /** This rank's share of the force, and of its moment about the origin: six rows of one value a column. */
  readonly resultant: Float64Array;
  private readonly columns: number;
  private readonly bodyLoads: InVolume[] = [];
  private readonly warmings: InVolume[];
  /** For each subdomain, by the vertices of a face. */
  private readonly tractions: Map<string, { column: number; tractionAt: Traction }[]>[];
  private readonly slopes = new Float64Array(12);

  /** `temperatures` are at the cut mesh's nodes, and `pointElements` go by quadrature point. Collective. */
  constructor(
    private readonly selector: Selector,
    private readonly samplers: readonly Sampler[],
    pointElements: readonly Int32Array[],
    private readonly mechanics: Mechanics,
    private readonly temperatures?: readonly Float64Array[],
  ) {
    const { dimension, plan } = selector.model;
    this.columns = mechanics.amplitudes.length;
    this.faceDegree = (samplers.at(0)?.functions.degree ?? 1) + 4;
    this.resultant = new Float64Array(6 * this.columns);
    this.tractions = samplers.map(() => new Map<string, never>());
    this.parts = samplers.map((sampler) => ({
      forces: new Float64Array(nodeCount(sampler) * dimension * this.columns),
      pressures: [],
      films: [],
    }));
    const isWarming = ({ kind }: Load): boolean => kind === 'temperatureChange';
    this.warmings = mechanics.loads.filter(isWarming).map((load) => {
      const changeAt = evaluatorOf(load.values[0], plan, load.path);
      return this.inVolume(load, (position) => changeAt(position));
    });
    const loads = mechanics.loads.filter((load) => !isWarming(load));
    new LoadAssembler(selector, { ...mechanics, loads }, dimension, false, false, this);
    if (this.isWarmed || this.bodyLoads.length > 0) pointElements.forEach((own, s) => this.integrate(s, own));
  }

  get isWarmed(): boolean {
    return this.warmings.length > 0 || this.temperatures !== undefined;
  }

  addAt(
    { column }: Pick<Load, 'column'>,
    position: ArrayLike<number>,
    forceAlong: (axis: number) => number,
    site: LoadSite,
  ): void {
    const { dimension, parts } = this.selector.model;
    const element =
      'element' in site
        ? site.element
        : Math.floor(parts[site.part].space.mesh.elements.indexOf(site.vertex) / (dimension + 1));
    const { count, nodes, values } = this.samplers[site.part].load(element, position);
    const { forces } = this.parts[site.part];
    const force = [0, 1, 2].map((i) => (i < dimension ? forceAlong(i) : 0));
    for (let a = 0; a < count; a++)
      for (let i = 0; i < dimension; i++)
        forces[(nodes[a] * dimension + i) * this.columns + column] += values[a] * force[i];
    [...force, ...cross(position, force)].forEach(
      (value, row) => (this.resultant[row * this.columns + column] += value),
    );
  }

  addInVolume(load: Load, densityAt: ForceDensity): void {
    this.bodyLoads.push(this.inVolume(load, densityAt));
  }

  noteFace({ column }: Load, part: number, { vertices }: BoundaryFace, tractionAt: Traction): void {
    const key = vertices.join();
    this.tractions[part].set(key, [...(this.tractions[part].get(key) ?? []), { column, tractionAt }]);
  }

  /** Nothing if the face has no load. */
  tractionOn(
    s: number,
    { vertices }: BoundaryFace,
    normal: number[],
    factors: readonly number[],
  ): ((position: ArrayLike<number>) => number[]) | undefined {
    const own = this.tractions[s].get(vertices.join());
    if (!own) return undefined;
    const point = { position: new Float64Array(3), normal: Float64Array.from(normal) };
    return (position) => {
      point.position.set(position);
      const traction = [0, 0, 0];
      for (const { column, tractionAt } of own)
        for (let i = 0; i < this.selector.model.dimension; i++)
          traction[i] += factors[column] * tractionAt(point, i);
      return traction;
    };
  }

  bodyForceAt(
    s: number,
    element: number,
    position: Float64Array,
    factors: readonly number[],
    i: number,
  ): number {
    return this.sumOf(this.bodyLoads, s, element, position, factors, i);
  }

  warmingAt(s: number, element: number, position: Float64Array, factors: readonly number[]): number {
    const given = this.sumOf(this.warmings, s, element, position, factors, 0);
    if (!this.temperatures) return given;
    const { space } = this.selector.model.parts[s];
    const { dimension, elements } = space.mesh;
    const first = (dimension + 1) * element;
    const origin = pointOf(space, elements[first]);
    shapeGradients(space.mesh, element, this.slopes);
    let temperature = 0;
    for (let a = 0; a <= dimension; a++) {
      let weight = Number(a === 0);
      for (let k = 0; k < dimension; k++)
        weight += this.slopes[a * dimension + k] * (position[k] - origin[k]);
      temperature += weight * this.temperatures[s][space.nodeOfVertex[elements[first + a]]];
    }
    return given + factors[0] * (temperature - this.mechanics.temperature);
  }

  private sumOf(
    loads: readonly InVolume[],
    s: number,
    element: number,
    position: Float64Array,
    factors: readonly number[],
    i: number,
  ): number {
    const { parts, topologies } = this.selector.model;
    let total = 0;
    for (const { column, marks, valueAt } of loads)
      if (marks[s][element] && factors[column] !== 0)
        total +=
          factors[column] * valueAt(position, parts[s].patchMaterial[topologies[s].patches[element]], i);
    return total;
  }

  private inVolume(load: Load, valueAt: ForceDensity): InVolume {
    const { selector } = this;
    const marks = selector.require(selector.elements(load), 'element', load).map((elements, s) => {
      const own = new Uint8Array(selector.model.topologies[s].patches.length);
      for (const element of elements) own[element] = 1;
      return own;
    });
    return { column: load.column, marks, valueAt };
  }

  private integrate(s: number, pointElements: Int32Array): void {
    const { columns } = this;
    const { space } = this.samplers[s];
    const units = Array.from({ length: columns }, (_, c) => new Array<number>(columns).fill(0).with(c, 1));
    const warming = this.isWarmed ? new Float64Array(pointElements.length * columns) : undefined;
    this.parts[s].warming = warming;
    const patch = new Patch(space);
    for (let p = 0; p < space.mesh.patchBody.length; p++) {
      patch.load(p);
      for (let q = 0; q < patch.pointCount; q++) {
        const element = pointElements[patch.firstPoint + q];
        const position = patch.positionOf(q);
        units.forEach((unit, column) => {
          if (warming)
            warming[(patch.firstPoint + q) * columns + column] = this.warmingAt(s, element, position, unit);
          if (this.bodyLoads.length === 0) return;
          const forceAlong = (i: number): number =>
            patch.volumes[q] * this.bodyForceAt(s, element, position, unit, i);
          this.addAt({ column }, position, forceAlong, { part: s, element });
        });
      }
    }
  }
}
