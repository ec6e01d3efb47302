import { pointAt } from '../../../geometry/vectors.js';
import { listAt } from '../../../linalg/sparse/block-matrix.js';
import { SimplexHats } from '../simplex-hats.js';
import { reachOf } from './blending.js';
import { elementsOfCell, ROUNDING, verticesOf } from './sides.js';
import type { Family, Pool, Sample, Subdomain, XfemOptions } from './types.js';

/** The signed distance φ from an inclusion's surface. */
export type Level = (point: Float64Array) => number;

const signed = (level: number): number => level;

/** For each subdomain, a family for each inclusion near it. Collective. */
export function interfaceFamilies(
  subdomains: readonly Subdomain[],
  levels: readonly Level[],
  kind: XfemOptions['interface'],
  pool: Pool,
): Family[][] {
  const kinks = subdomains.map((subdomain) => levels.map((level) => new Kink(subdomain, level)));
  const cut = pool(kinks.flatMap((own) => own.map((kink, body) => ({ body, ids: kink.idsOfCutCells() }))));
  const cores = levels.map((_, body) => new Set(cut.flatMap((each) => (each.body === body ? each.ids : []))));
  return subdomains.map(({ mesh: { dimension }, parents, cells }, s) =>
    kinks[s].flatMap((kink, body): Family[] => {
      const reach = reachOf(parents, (node) => cores[body].has(parents.ids[node]));
      if (!reach) return [];
      const about: Family['about'] = (node, sample) => ({
        label: -1 - body,
        count: kind === 'two-sided' ? 2 : 1,
        evaluate(element, position, values, gradients) {
          if (kind === 'two-sided') {
            kink.interpolate(signed, sample, element, position, values, gradients);
            values[1] = values[0] - kink.atNodes[node];
            gradients.copyWithin(dimension, 0, dimension);
          }
          kink.interpolate(Math.abs, sample, element, position, values, gradients);
          if (kind === 'ridge') kink.turnIntoRidge(sample, values, gradients);
          else values[0] -= Math.abs(kink.atNodes[node]);
        },
      });
      const cutCells = Uint8Array.from(cells, (_, cell) => Number(kink.cutCells.has(cell)));
      return [{ kind: 'interface', about, ...(kind === 'ridge' ? { cells: cutCells } : reach) }];
    }),
  );
}

/**
 * φ and |φ| in a cell's diameters, interpolated between the nodes.
 * In a cut cell of the plane they are linear on each triangle, so |φ| kinks
 * just where the materials meet. In space that would part it from its neighbour across an uncut face.
 */
class Kink {
  readonly atNodes: Float64Array;
  readonly cutCells = new Set<number>();
  private readonly atVertices = new Map<number, number>();
  private readonly linear: SimplexHats;

  constructor(
    private readonly subdomain: Subdomain,
    private readonly level: Level,
  ) {
    const { mesh, cells, parents } = subdomain;
    this.linear = new SimplexHats(mesh);
    this.atNodes = Float64Array.from(parents.ids, (_, node) => this.levelAt(parents.places, node));
    for (let cell = 0; cell < cells.length; cell++) {
      const isNear = listAt(parents.nodes, cell).some((node) => Math.abs(this.atNodes[node]) < 1);
      if (isNear && this.isCut(cell)) this.cutCells.add(cell);
    }
  }

  idsOfCutCells(): number[] {
    const { nodes, ids } = this.subdomain.parents;
    return [...this.cutCells].flatMap((cell) => Array.from(listAt(nodes, cell), (node) => ids[node]));
  }

  /** `of` is `signed` or `Math.abs`. */
  interpolate(
    of: (level: number) => number,
    sample: Sample,
    element: number,
    position: ArrayLike<number>,
    values: Float64Array,
    gradients: Float64Array,
  ): void {
    const { dimension, elements } = this.subdomain.mesh;
    values[0] = 0;
    gradients.fill(0, 0, dimension);
    if (dimension === 2 && this.cutCells.has(sample.cell)) {
      const hats = this.linear.at(element, position);
      for (let a = 0; a < 3; a++) {
        const size = of(this.atVertices.get(elements[3 * element + a]) ?? 0);
        values[0] += size * hats.values[a];
        for (let axis = 0; axis < 2; axis++) gradients[axis] += size * hats.gradients[2 * a + axis];
      }
    } else {
      this.addInterpolant(sample, signed, values, gradients);
      if (of(values[0]) !== values[0]) negate(values, gradients, dimension);
    }
  }

  /** Σ N |φ| − |Σ N φ| (Moës and others, 2003). */
  turnIntoRidge(sample: Sample, values: Float64Array, gradients: Float64Array): void {
    negate(values, gradients, this.subdomain.mesh.dimension);
    this.addInterpolant(sample, Math.abs, values, gradients);
  }

  private addInterpolant(
    { cell, hats, hatGradients }: Sample,
    of: (level: number) => number,
    values: Float64Array,
    gradients: Float64Array,
  ): void {
    const { dimension } = this.subdomain.mesh;
    const { start, items } = this.subdomain.parents.nodes;
    for (let a = 0; a < start[cell + 1] - start[cell]; a++) {
      const nodal = of(this.atNodes[items[start[cell] + a]]);
      values[0] += nodal * hats[a];
      for (let axis = 0; axis < dimension; axis++)
        gradients[axis] += nodal * hatGradients[a * dimension + axis];
    }
  }

  private levelAt(points: Float64Array, k: number): number {
    const level = this.level(points.subarray(3 * k, 3 * k + 3)) / this.subdomain.parents.diameter;
    return Math.abs(level) < ROUNDING ? 0 : level;
  }

  /** Also notes φ at the cell's vertices. */
  private isCut(cell: number): boolean {
    const { mesh, parents } = this.subdomain;
    const nodal = Array.from(listAt(parents.nodes, cell), (node) => this.atNodes[node]);
    const changesSign = (levels: number[]): boolean => Math.min(...levels) < 0 && Math.max(...levels) > 0;
    if (mesh.dimension === 3) return changesSign(nodal);
    const [hats, unused] = [new Float64Array(nodal.length), new Float64Array(2 * nodal.length)];
    let hasRidge = false;
    const levels = verticesOf(mesh, elementsOfCell(mesh, cell)).map((vertex) => {
      parents.evaluate(cell, pointAt(mesh.points, vertex), hats, unused);
      const level = this.levelAt(mesh.points, vertex);
      const size = level === 0 ? 0 : Math.abs(nodal.reduce((total, each, a) => total + each * hats[a], 0));
      this.atVertices.set(vertex, Math.sign(level) * size);
      hasRidge ||= nodal.reduce((total, each, a) => total + Math.abs(each) * hats[a], -size) > ROUNDING;
      return level;
    });
    return hasRidge || changesSign(levels);
  }
}

function negate(values: Float64Array, gradients: Float64Array, dimension: number): void {
  values[0] = -values[0];
  for (let axis = 0; axis < dimension; axis++) gradients[axis] = -gradients[axis];
}
