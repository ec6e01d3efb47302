import { overRanks } from '../../comm/communicator.js';
import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { facePointAt } from '../../fem/face-points.js';
import { ruleOfDegree } from '../../fem/element-kind.js';
import { innerProduct } from '../../linalg/rows.js';
import { listAt } from '../../linalg/sparse/block-matrix.js';
import { centreOf } from '../../mesh/faces.js';
import { SharedNodes } from '../../solver/shared-nodes.js';
import { InputError } from '../../support/errors.js';
import { once } from '../../support/memo.js';
import { range, sum } from '../../support/numbers.js';
import { bestOverRanks } from './extremes.js';
import { facesWithin, liesAmong } from './lineage.js';
import { nodeCount, type PartModel, pointOf } from './part-model.js';
import { type Distance, type PlaceTests, placeTests } from './place-tests.js';
import type { Entry } from './problem.js';
import type { BoundaryFace } from './topology.js';

/** The cosine of the widest angle between a face's normal and the direction that it is `facing`. */
const FACING = Math.cos(Math.PI / 6);

export type Placed = Pick<Entry, 'on' | 'path'>;

/** Whether a selection's nodes are those of faces. */
export const isOfFaces = ({ on }: Placed): boolean =>
  (on.faces ?? on.isBoundary ?? on.surface ?? on.facing) !== undefined;

/** Finds what selections mean on a rank. Each answer has a list for each subdomain. Calls are collective. */
export class Selector {
  readonly shared: SharedNodes;
  /** For each subdomain, from positions in the given mesh to its own. */
  private readonly vertexOf = once(() =>
    this.model.parts.map(
      ({ space }) => new Map(Array.from(space.nodeOfVertex, (_, v) => [space.mesh.keys[KEY_WIDTH * v], v])),
    ),
  );
  private readonly elementsOf = once(() =>
    this.model.parts.map(({ cells }) => {
      const children = new Map<number, number[]>();
      cells.forEach((cell, e) => children.get(cell)?.push(e) ?? children.set(cell, [e]));
      return children;
    }),
  );

  constructor(readonly model: PartModel) {
    this.shared = new SharedNodes(model.decomposition, 1);
  }

  /** Throws InputError if no rank has any. */
  require<Item>(lists: Item[][], what: string, { path, on }: Placed): Item[][] {
    if (this.isAny(lists)) return lists;
    const hint =
      on.bounds.length > 0
        ? ` A place counts if it is within the tolerance, ${on.tolerance.toPrecision(2)}, of the given one.`
        : '';
    throw new InputError(`This selects no ${what} of the part.${hint}`, [...path, 'on']);
  }

  isAny(lists: unknown[][]): boolean {
    return overRanks(this.model.decomposition.comm, [sum(lists.map(({ length }) => length))])[0] > 0;
  }

  /** Every holder of a node gets it. */
  nodes(entry: Placed): number[][] {
    const { parts, topologies } = this.model;
    const { on } = entry;
    const tests = this.testsOf(entry);
    let vertices: Iterable<number>[];
    if (isOfFaces(entry))
      vertices = topologies.map((_, s) => this.candidateFaces(entry, s).flatMap((face) => face.vertices));
    else if ((on.elements ?? on.material) !== undefined)
      vertices = topologies.map(({ elements }, s) =>
        this.candidateElements(entry, s).flatMap((e) => [...listAt(elements, e)]),
      );
    else vertices = parts.map(({ space }, s) => this.givenVertices(entry, s) ?? space.nodeOfVertex.keys());

    let nodes = parts.map(({ space }, s) =>
      [...new Set(vertices[s])]
        .filter((v) => tests.passes(pointOf(space, v)))
        .map((v) => space.nodeOfVertex[v]),
    );
    if (isOfFaces(entry) || (on.elements ?? on.material) !== undefined) nodes = this.onAllHolders(nodes);
    return on.near ? this.nearest(nodes, on.near) : nodes;
  }

  /** Those whose nodes all pass. Only a set of faces can name one inside the part. */
  faces(entry: Placed): BoundaryFace[][] {
    const tests = this.testsOf(entry);
    return this.model.parts.map(({ space }, s) =>
      entry.on.near
        ? []
        : this.candidateFaces(entry, s).filter(
            (face) =>
              face.vertices.every((v) => tests.passes(pointOf(space, v))) && this.liesAlong(face, s, tests),
          ),
    );
  }

  /** Those whose centres pass. */
  elements(entry: Placed): number[][] {
    const tests = this.testsOf(entry);
    const centre = new Float64Array(3);
    return this.model.topologies.map((topology, s) =>
      this.candidateElements(entry, s).filter((e) =>
        tests.passes(centreOf(topology, this.model.parts[s].space.mesh.points, e, centre)),
      ),
    );
  }

  /** An entry's factor at a subdomain's node or, if it acts on faces, at its element. */
  factorsOf({ on, factors }: Entry): (s: number, member: number) => number {
    if (!factors) return () => 1;
    const table = new Map(factors.map((factor, k) => [on.nodes?.[k] ?? on.faces?.[2 * k], factor]));
    return (s, member) => {
      const { space, cells } = this.model.parts[s];
      if (!on.nodes) return table.get(cells[member]) ?? 0;
      const vertex = space.vertexOfNode[member];
      const sources = this.model.lineages?.[s].sources[vertex] ?? [[space.mesh.keys[KEY_WIDTH * vertex], 1]];
      return sum(Array.from(sources, ([node, weight]) => weight * (table.get(node) ?? 0)));
    };
  }

  /** False for a node that cutting added to a given mesh, even beside a given one across a crack. */
  isGiven(s: number, node: number): boolean {
    const { mesh, vertexOfNode } = this.model.parts[s].space;
    const sources = this.model.lineages?.[s].sources[vertexOfNode[node]];
    return !sources || (sources.size === 1 && mesh.keys[KEY_WIDTH * vertexOfNode[node] + 1] === 0);
  }

  private testsOf({ on, path }: Placed): PlaceTests {
    return placeTests(
      on,
      this.model.plan,
      path,
      on.surface === undefined ? undefined : this.surfaceNamed(on.surface),
    );
  }

  protected surfaceNamed(name: string): Distance | undefined {
    return this.model.surfaces.get(name);
  }

  private givenVertices({ on }: Placed, s: number): Set<number> | undefined {
    const lineage = this.model.lineages?.[s];
    if (!on.nodes) return undefined;
    if (!lineage) return new Set(ownAmong(on.nodes, this.vertexOf()[s]));
    const given = new Set(on.nodes);
    return new Set(range(lineage.sources.length).filter((vertex) => liesAmong(lineage, vertex, given)));
  }

  private candidateElements(entry: Placed, s: number): number[] {
    const { on } = entry;
    const { patches, elements } = this.model.topologies[s];
    const { patchMaterial } = this.model.parts[s];
    const given = this.givenVertices(entry, s);
    return (
      on.elements ? ownAmong(on.elements, this.elementsOf()[s]).flat() : [...range(patches.length)]
    ).filter(
      (e) =>
        (on.material ?? patchMaterial[patches[e]]) === patchMaterial[patches[e]] &&
        (!given || listAt(elements, e).every((v) => given.has(v))),
    );
  }

  /** The faces among which an entry chooses. */
  protected boundaryFor(_entry: Placed, s: number): BoundaryFace[] {
    return this.model.topologies[s].boundary;
  }

  /** By all keys but the place. */
  private candidateFaces(entry: Placed, s: number): BoundaryFace[] {
    const { on } = entry;
    const topology = this.model.topologies[s];
    const { patchMaterial, space } = this.model.parts[s];
    let faces = this.boundaryFor(entry, s);
    if (on.faces) {
      faces = [];
      for (let k = 0; k < on.faces.length; k += 2) {
        for (const element of this.elementsOf()[s].get(on.faces[k]) ?? [])
          faces.push(...facesWithin(topology, element, on.faces[k + 1], this.model.lineages?.[s]));
      }
      if (on.isBoundary) {
        const outer = new Set(topology.boundary.map(({ vertices }) => vertices.join()));
        faces = faces.filter(({ vertices }) => outer.has(vertices.join()));
      }
    }
    const vertices = this.givenVertices(entry, s);
    const elements = on.elements && new Set(ownAmong(on.elements, this.elementsOf()[s]).flat());
    const facing = on.facing && Float64Array.from(on.facing);
    const named =
      on.surface === undefined
        ? undefined
        : this.testsOf({ ...entry, on: { ...on, bounds: [], where: undefined } });
    return faces.filter(
      (face) =>
        (on.material ?? patchMaterial[face.patch]) === patchMaterial[face.patch] &&
        (elements?.has(face.element) ?? true) &&
        (!vertices || face.vertices.every((v) => vertices.has(v))) &&
        (!facing || innerProduct(facing, this.middleOf(face, s).normal) >= FACING) &&
        (!named ||
          (face.vertices.every((v) => named.passes(pointOf(space, v))) && this.liesAlong(face, s, named))),
    );
  }

  private middleOf(face: BoundaryFace, s: number) {
    return facePointAt(this.model.parts[s].space.mesh, face, ruleOfDegree(face.shape, 1).basis[0]);
  }

  /** A face of an end cap may have all its nodes on the rim, and yet not lie on the surface that the rim bounds. */
  private liesAlong(face: BoundaryFace, s: number, { surfaces }: PlaceTests): boolean {
    if (surfaces.length === 0) return true;
    const { position, normal } = this.middleOf(face, s);
    const corner = pointOf(this.model.parts[s].space, face.vertices[0]);
    const step = Math.hypot(...corner.map((x, k) => x - position[k]));
    return surfaces.every((distance) =>
      [-step, step].some(
        (move) =>
          Math.abs(distance(position.map((x, k) => x + move * normal[k]))) >
          Math.abs(distance(position)) + step / 2,
      ),
    );
  }

  protected onAllHolders(nodes: number[][]): number[][] {
    const marks = this.model.parts.map((part) => new Float64Array(nodeCount(part)));
    nodes.forEach((own, s) => own.forEach((node) => (marks[s][node] = 1)));
    this.shared.sum(marks, 1);
    return marks.map((marked) => [...range(marked.length).filter((node) => marked[node] > 0)]);
  }

  private nearest(nodes: number[][], target: number[]): number[][] {
    const { parts, decomposition } = this.model;
    const placeOf = (s: number, node: number): Float64Array =>
      pointOf(parts[s].space, parts[s].space.vertexOfNode[node]);
    const candidates = nodes.flatMap((own, s) =>
      own.map((node) => ({
        at: [...placeOf(s, node)],
        value: -Math.hypot(...target.map((x, k) => x - placeOf(s, node)[k])),
      })),
    );
    const best = bestOverRanks(decomposition.comm, candidates);
    return nodes.map((own, s) => own.filter((node) => placeOf(s, node).every((x, k) => x === best?.at[k])));
  }
}

function ownAmong<Own>(positions: Int32Array, own: Map<number, Own>): Own[] {
  const found: Own[] = [];
  for (const position of positions) {
    const local = own.get(position);
    if (local !== undefined) found.push(local);
  }
  return found;
}
