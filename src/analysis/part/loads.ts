import { overRanks } from '../../comm/communicator.js';
import { type FacePoint, visitFace } from '../../fem/face-points.js';
import type { FacePressure } from '../../fem/nonlinear/following-pressure.js';
import { pointTotal } from '../../fem/patch-mesh.js';
import { Patch } from '../../fem/patch.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { InputError } from '../../support/errors.js';
import { once } from '../../support/memo.js';
import { sum } from '../../support/numbers.js';
import { show } from '../../support/wording.js';
import { locate } from './locate.js';
import { nodeCount, ownedNodes, pointOf } from './part-model.js';
import { armFrom } from './place-tests.js';
import type { Actions, Load } from './problem.js';
import type { Selector } from './selector.js';
import type { BoundaryFace } from './topology.js';
import { type Evaluate, evaluatorOf } from './values.js';
import { warmingWeights } from './warming.js';

/** Heat that a face exchanges with its surroundings. */
export interface Film {
  /** A position among the loads. */
  load: number;
  nodes: number[];
  /** ∫ h N Nᵀ, by rows. */
  matrix: Float64Array;
}

/** What a vertex takes of a load on a face of an element, or at a point in it. */
export interface PlacedForce {
  element: number;
  vertex: number;
  field: number;
  column: number;
  force: number;
}

/** One subdomain's share of the loads. Arrays have rows of one value a column. */
export interface PartLoads {
  forces: Float64Array;
  /** At each quadrature point, if any load gives one: the change of temperature, and the force on a unit of volume. */
  warming?: Float64Array;
  bodyForces?: Float64Array;
  /** Those that follow the surface, and so are not among the forces. */
  pressures: FacePressure[];
  films: Film[];
  /** For shape derivatives, if they were asked for. */
  placedForces?: PlacedForce[];
}

export type ForceDensity = (position: Float64Array, material: number, field: number) => number;

/** The subdomain in which a force acts, with its element or its vertex. */
export type LoadSite = { part: number } & ({ element: number } | { vertex: number });

/** On a face of a subdomain's element. */
export type Traction = (point: Pick<FacePoint, 'position' | 'normal'>, field: number) => number;

/** Takes the forces in place of the nodes, for functions other than the mesh's. */
export interface LoadSink {
  /** Of the polynomials that the points on a face must integrate. */
  readonly faceDegree: number;
  /** May move a point of a face, with its normal and its area, to where it stands for. */
  adjust?(point: FacePoint): void;
  addAt(load: Load, position: ArrayLike<number>, forceAlong: (axis: number) => number, site: LoadSite): void;
  /** Told once of each loaded face, beside the forces at its points. */
  noteFace?(load: Load, part: number, face: BoundaryFace, tractionAt: Traction): void;
  addInVolume(load: Load, densityAt: ForceDensity): void;
}

/** Turns the loads of a case into nodal forces, or into nodal powers. Calls are collective. */
export class LoadAssembler {
  readonly parts: PartLoads[];
  /** For each load, this rank's share of its sum along the first axis. */
  readonly totals: number[];
  private readonly columns: number;
  private readonly owned = once(() => ownedNodes(this.selector.model));
  private readonly nodalWarming: (Float64Array | undefined)[] = [];
  private index = 0;
  private factorAt: ReturnType<Selector['factorsOf']> = () => 1;

  constructor(
    private readonly selector: Selector,
    private readonly actions: Actions,
    private readonly fields: number,
    private readonly pressureFollows: boolean,
    listsPlacedForces = false,
    private readonly sink?: LoadSink,
  ) {
    const { parts, plan } = selector.model;
    this.columns = actions.amplitudes.length;
    this.totals = actions.loads.map(() => 0);
    this.parts = parts.map((part) => ({
      forces: new Float64Array(nodeCount(part) * fields * this.columns),
      pressures: [],
      films: [],
      placedForces: listsPlacedForces ? [] : undefined,
    }));
    for (const [index, load] of actions.loads.entries()) {
      this.index = index;
      this.factorAt = selector.factorsOf(load);
      this[load.kind](
        load,
        load.values.map((value) => evaluatorOf(value, plan, load.path)),
      );
    }
    this.nodalWarming.forEach((nodal, s) => nodal && this.addNodalWarming(s, nodal));
  }

  /** Adds changes of temperature that are given at a subdomain's nodes, in rows of one value a column. */
  addNodalWarming(s: number, nodal: Float64Array): void {
    const { columns } = this;
    const warming = this.warmingOf(s);
    this.visitPoints(s, undefined, (patch, q) => {
      const weights = warmingWeights(patch.kind);
      weights[q % weights.length].forEach((value, a) => {
        const node = patch.nodes[patch.slots[q * patch.corners + a]];
        for (let c = 0; c < columns; c++)
          warming[(patch.firstPoint + q) * columns + c] += value * nodal[node * columns + c];
      });
    });
  }

  private pressure(load: Load, [pressureAt]: Evaluate[]): void {
    const faces = this.facesOf(load);
    if (!this.pressureFollows)
      return this.addOnFaces(faces, ({ position, normal }, i) => -pressureAt(position, normal) * normal[i]);
    this.visitFaces(faces, (s, face, { position, normal }, index) => {
      const { pressures } = this.parts[s];
      if (index === 0) pressures.push({ face, column: load.column, values: [] });
      pressures[pressures.length - 1].values.push(
        this.factorAt(s, face.element) * pressureAt(position, normal),
      );
    });
  }

  private traction(load: Load, components: Evaluate[]): void {
    this.addOnFaces(this.facesOf(load), ({ position, normal }, i) => components[i](position, normal));
  }

  /** A total, which is spread evenly over the faces or, if there are none, over the nodes. */
  private force(load: Load, components: Evaluate[]): void {
    const { selector } = this;
    const { topologies, decomposition } = selector.model;
    if (load.at) {
      const place = locate(selector.model, { ...load, at: load.at });
      if (!place) return;
      const vertices = listAt(topologies[place.part].elements, place.element);
      const point = [...load.at, 0];
      if (this.sink) return this.sink.addAt(load, point, (i) => components[i](point), place);
      vertices.forEach((vertex, a) =>
        components.forEach((component, i) =>
          this.addPlaced(place.part, place.element, vertex, i, place.values[a] * component(point)),
        ),
      );
      return;
    }
    const faces = selector.faces(load);
    let own = 0;
    this.visitFaces(faces, (_, __, point) => (own += point.area));
    const [area] = overRanks(decomposition.comm, [own]);
    if (area > 0)
      return this.addOnFaces(faces, ({ position, normal }, i) => components[i](position, normal) / area);
    const nodes = this.ownNodesOf(load);
    const [count] = overRanks(decomposition.comm, [sum(nodes.map(({ length }) => length))]);
    this.addOnNodes(nodes, components, 1 / count);
  }

  private nodalForce(load: Load, components: Evaluate[]): void {
    this.addOnNodes(this.ownNodesOf(load), components, 1);
  }

  private bodyForce(load: Load, components: Evaluate[]): void {
    this.addInElements(load, (position, _, i) => components[i](position));
  }

  private gravity(load: Load, components: Evaluate[]): void {
    this.addInElements(
      load,
      (position, material, i) => this.densityOf(material, load) * components[i](position),
    );
  }

  private spin(load: Load, [rateAt]: Evaluate[]): void {
    const { axis = { center: [] } } = load;
    this.addInElements(
      load,
      (position, material, i) =>
        this.densityOf(material, load) * rateAt(position) ** 2 * armFrom(axis, position)[i],
    );
  }

  private temperatureChange(load: Load, [changeAt]: Evaluate[]): void {
    this.elementsOf(load).forEach((elements, s) => {
      const warming = this.warmingOf(s);
      this.visitPoints(
        s,
        elements,
        (patch, q) =>
          (warming[(patch.firstPoint + q) * this.columns + load.column] += changeAt(patch.positionOf(q))),
      );
    });
  }

  private nodalTemperatureChange(load: Load, [changeAt]: Evaluate[]): void {
    const { selector, columns } = this;
    selector.require(selector.nodes(load), 'node', load).forEach((nodes, s) => {
      const { space } = selector.model.parts[s];
      const nodal = (this.nodalWarming[s] ??= new Float64Array(space.vertexOfNode.length * columns));
      for (const node of nodes)
        nodal[node * columns + load.column] +=
          this.factorAt(s, node) * changeAt(pointOf(space, space.vertexOfNode[node]));
    });
  }

  private convection(load: Load, [coefficientAt, ambientAt]: Evaluate[]): void {
    const faces = this.facesOf(load);
    this.addOnFaces(
      faces,
      ({ position, normal }) => coefficientAt(position, normal) * ambientAt(position, normal),
    );
    this.visitFaces(faces, (s, { vertices }, { position, normal, values, area }, index) => {
      const { films } = this.parts[s];
      const { nodeOfVertex } = this.selector.model.parts[s].space;
      if (index === 0)
        films.push({
          load: this.index,
          nodes: vertices.map((v) => nodeOfVertex[v]),
          matrix: new Float64Array(values.length ** 2),
        });
      const { matrix } = films[films.length - 1];
      const coefficient = coefficientAt(position, normal);
      if (coefficient < 0)
        throw new InputError(`Expected a coefficient of 0 or more, got ${coefficient}.`, load.path);
      values.forEach((one, a) =>
        values.forEach((other, b) => (matrix[a * values.length + b] += area * coefficient * one * other)),
      );
    });
  }

  private densityOf(material: number, { kind }: Load): number {
    const { name, density } = this.selector.model.plan.materials[material];
    if (density !== undefined) return density;
    throw new InputError(`Missing. Expected a density, which the load ${kind} needs of ${show(name)}.`, [
      'materials',
      name,
      'density',
    ]);
  }

  private facesOf(load: Load): BoundaryFace[][] {
    return this.selector.require(this.selector.faces(load), 'face', load);
  }

  private elementsOf(load: Load): number[][] {
    return this.selector.require(this.selector.elements(load), 'element', load);
  }

  private ownNodesOf(load: Load): number[][] {
    return this.selector
      .require(this.selector.nodes(load), 'node', load)
      .map((nodes, s) => nodes.filter((node) => this.owned()[s][node] && this.selector.isGiven(s, node)));
  }

  private warmingOf(s: number): Float64Array {
    return (this.parts[s].warming ??= new Float64Array(
      pointTotal(this.selector.model.parts[s].space.mesh) * this.columns,
    ));
  }

  private add(s: number, node: number, field: number, force: number): void {
    this.parts[s].forces[
      (node * this.fields + field) * this.columns + this.actions.loads[this.index].column
    ] += force;
    if (field === 0) this.totals[this.index] += force;
  }

  private addPlaced(s: number, element: number, vertex: number, field: number, force: number): void {
    this.add(s, this.selector.model.parts[s].space.nodeOfVertex[vertex], field, force);
    this.parts[s].placedForces?.push({
      element,
      vertex,
      field,
      column: this.actions.loads[this.index].column,
      force,
    });
  }

  private addOnNodes(nodes: number[][], components: Evaluate[], share: number): void {
    this.selector.model.parts.forEach(({ space }, s) => {
      for (const node of nodes[s]) {
        const point = pointOf(space, space.vertexOfNode[node]);
        const forceAlong = (i: number): number => share * this.factorAt(s, node) * components[i](point);
        if (this.sink)
          this.sink.addAt(this.actions.loads[this.index], point, forceAlong, {
            part: s,
            vertex: space.vertexOfNode[node],
          });
        else components.forEach((_, i) => this.add(s, node, i, forceAlong(i)));
      }
    });
  }

  private addOnFaces(faces: BoundaryFace[][], tractionAt: Traction): void {
    const load = this.actions.loads[this.index];
    this.visitFaces(faces, (s, face, point, index) => {
      const { vertices, element } = face;
      const factor = this.factorAt(s, element);
      const forceAlong = (i: number): number => point.area * factor * tractionAt(point, i);
      if (index === 0) this.sink?.noteFace?.(load, s, face, (at, i) => factor * tractionAt(at, i));
      if (this.sink) return this.sink.addAt(load, point.position, forceAlong, { part: s, element });
      for (let i = 0; i < this.fields; i++) {
        const force = forceAlong(i);
        vertices.forEach((vertex, a) => this.addPlaced(s, element, vertex, i, force * point.values[a]));
      }
    });
  }

  private addInElements(load: Load, densityAt: ForceDensity): void {
    if (this.sink) return this.sink.addInVolume(load, densityAt);
    const { fields, columns } = this;
    this.elementsOf(load).forEach((elements, s) => {
      const { space, patchMaterial } = this.selector.model.parts[s];
      const densities = (this.parts[s].bodyForces ??= new Float64Array(
        pointTotal(space.mesh) * fields * columns,
      ));
      this.visitPoints(s, elements, (patch, q, p) => {
        for (let i = 0; i < fields; i++) {
          const density = densityAt(patch.positionOf(q), patchMaterial[p], i);
          densities[((patch.firstPoint + q) * fields + i) * columns + load.column] += density;
          patch
            .valuesAt(q)
            .forEach((value, a) =>
              this.add(
                s,
                patch.nodes[patch.slots[q * patch.corners + a]],
                i,
                patch.volumes[q] * value * density,
              ),
            );
        }
      });
    });
  }

  private visitFaces(
    faces: BoundaryFace[][],
    visit: (s: number, face: BoundaryFace, point: FacePoint, index: number) => void,
  ): void {
    this.selector.model.parts.forEach(({ space }, s) => {
      for (const face of faces[s])
        visitFace(
          space.mesh,
          face,
          (point, index) => {
            this.sink?.adjust?.(point);
            visit(s, face, point, index);
          },
          undefined,
          this.sink?.faceDegree,
        );
    });
  }

  /** The quadrature points of some elements, or of all. */
  private visitPoints(
    s: number,
    elements: number[] | undefined,
    visit: (patch: Patch, point: number, p: number) => void,
  ): void {
    if (elements?.length === 0) return;
    const { patches } = this.selector.model.topologies[s];
    const patch = new Patch(this.selector.model.parts[s].space);
    let loaded = -1;
    for (const e of elements ?? patches.keys()) {
      if (patches[e] !== loaded) patch.load((loaded = patches[e]));
      const count = patch.kind.weights.length;
      for (let q = 0; q < count; q++) visit(patch, (e - patch.firstElement) * count + q, loaded);
    }
  }
}
