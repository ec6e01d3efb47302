import type { Crack } from '../../geometry/crack/types.js';
import type { Energies } from '../../solver/newmark.js';
import type { PartRun, StaticResult } from '../part/results.js';
import type { CornerAmplitudes, FrontIntensities, Intensity } from './extraction/types.js';
import type { GrowthSummary } from './growth/options.js';

/** A crack as rows of coordinates, and rows of positions among them. */
export interface CrackShape {
  name: string;
  points: number[][];
  facets: number[][];
}

/** One state of cracks that grow, or that waves load. */
export interface FractureStep {
  /** Only in a dynamic run. */
  time?: number;
  /** Only in quasi-static growth: the multiple of the loads at which the cracks grow from this state. */
  loadFactor?: number;
  fronts: FrontIntensities[];
  /** Only in a dynamic run. `lost` is what the changes of mesh have taken. */
  energies?: Energies & { lost: number };
  /** Likewise: the force of each support, and the displacement of each probe. */
  reactions?: number[][];
  probes?: number[][];
}

/** The means over a periodic cell, by `components`, and its effective stiffness with the cracks open. */
export interface CellMeans {
  size: number[];
  components: string[];
  strain: number[];
  stress: number[];
  stiffness: number[][];
}

export interface FractureResult extends StaticResult {
  /** As they are at the end, like the fronts and all the rest. */
  cracks: CrackShape[];
  fronts: FrontIntensities[];
  corners?: CornerAmplitudes[];
  steps?: FractureStep[];
  growth?: GrowthSummary;
  means?: CellMeans;
}

export type FractureRun = PartRun<FractureResult>;

/** The station with the largest release rate. */
export const leadingStation = (fronts: readonly FrontIntensities[]): Intensity | undefined =>
  fronts
    .flatMap(({ stations }) => stations)
    .reduce<Intensity | undefined>(
      (most, station) => (most && most.G >= station.G ? most : station),
      undefined,
    );

const rowsOf = (values: ArrayLike<number>, stride: number, width: number): number[][] =>
  Array.from({ length: values.length / stride }, (_, row) =>
    Array.from({ length: width }, (_, k) => values[row * stride + k]),
  );

/** The points of a chain of segments, from its start to its end. */
function inOrder(segments: number[][]): number[] {
  const next = new Map(segments.map(([from, to]) => [from, to]));
  const ends = new Set(next.values());
  const chain = [...next.keys()].filter((point) => !ends.has(point));
  for (let point; (point = next.get(chain[chain.length - 1])) !== undefined;) chain.push(point);
  return chain;
}

/** In the plane, the points are in order along the crack. */
export function shapeOfCrack({ name, points, facets }: Crack, dimension: number): CrackShape {
  const shape = { name, points: rowsOf(points, 3, dimension), facets: rowsOf(facets, dimension, dimension) };
  if (dimension === 3) return shape;
  const chain = inOrder(shape.facets).map((point) => shape.points[point]);
  return { name, points: chain, facets: chain.slice(1).map((_, k) => [k, k + 1]) };
}
