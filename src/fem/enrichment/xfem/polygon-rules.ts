import { distanceToSegment, pointAt } from '../../../geometry/vectors.js';
import { sum } from '../../../support/numbers.js';
import { ConformalMap } from '../../polygons/conformal-map.js';
import { type DiscRule, mappedRule } from '../../polygons/disc-rules.js';
import { measurePolygon, outlineOf, type Polygon } from '../../polygons/polygon.js';
import {
  areaOf,
  type Integrand,
  meanGradients,
  smoothingCells,
  type Tile,
} from '../../polygons/smoothing.js';
import type { SimplexMesh } from '../../simplex.js';
import type { GroupRule } from '../functions.js';
import { plainRule } from '../group-rule.js';
import { SimplexHats } from '../simplex-hats.js';

/** A mapped rule is of no use if its weights miss the area by more than this factor. */
const WORST_AREA = 2;

/** The triangles of a group, and its members. */
export interface Region extends Integrand {
  mesh: SimplexMesh;
  elements: number[];
  gradientsAt(element: number, position: Float64Array): ArrayLike<number>;
}

const tilesOf = ({ mesh, elements }: Region): Tile[] =>
  elements.map((element) => ({
    element,
    corners: [0, 1, 2].map((k) => pointAt(mesh.points, mesh.elements[3 * element + k])),
  }));

/** The element that holds a point, or misses it least. */
function holderOf(hats: SimplexHats, elements: readonly number[], position: readonly number[]): number {
  const depths = elements.map((element) => Math.min(...hats.at(element, position).values));
  return elements[depths.indexOf(Math.max(...depths))];
}

/** The centroid, unless a triangle's lies much deeper inside, as when a slit runs through it. */
function centreOf(outline: Polygon, tiles: readonly Tile[]): number[] {
  const points = Float64Array.from(outline.flat());
  const depthOf = (point: number[]): number =>
    Math.min(...outline.map((_, k) => distanceToSegment(point, points, k, (k + 1) % outline.length)));
  const inner = tiles.map(({ corners }) => measurePolygon(corners).centroid);
  const deepest = inner.reduce((best, point) => (depthOf(point) > depthOf(best) ? point : best));
  const { centroid } = measurePolygon(outline);
  const isInside = tiles.some(({ corners }) =>
    corners.every(
      (corner, k) =>
        measurePolygon([corner, corners[(k + 1) % 3], centroid]).area > -1e-12 * depthOf(deepest) ** 2,
    ),
  );
  return isInside && depthOf(centroid) > depthOf(deepest) ? centroid : deepest;
}

/** A disc's rule, mapped onto the whole region. Nothing for one that has a hole or is too slender to map. */
export function conformalRule(region: Region, disc: DiscRule): GroupRule | undefined {
  const outline = outlineOf(region.mesh, region.elements);
  if (!outline || outline.length < 3) return undefined;
  const map = ConformalMap.onto(outline, centreOf(outline, tilesOf(region)));
  if (!map) return undefined;
  const points = mappedRule(map, disc);
  const scale = measurePolygon(outline).area / sum(points.map(({ weight }) => weight));
  if (!(scale < WORST_AREA && scale > 1 / WORST_AREA)) return undefined;
  const hats = new SimplexHats(region.mesh);
  return {
    elements: points.map(({ position }) => holderOf(hats, region.elements, position)),
    positions: points.flatMap(({ position }) => position),
    volumes: points.map(({ weight }) => scale * weight),
  };
}

/**
 * Adds a constant to each gradient, so that an inexact rule obeys the divergence theorem and passes the patch test
 * (Talischi and others, 2015).
 */
export function madeConsistent(region: Region, rule: GroupRule): GroupRule {
  const tiles = tilesOf(region);
  const area = areaOf(tiles);
  const lack = meanGradients(tiles, region);
  const positions = Float64Array.from(rule.positions);
  const gradients = new Float64Array(rule.volumes.length * lack.length);
  for (let q = 0; q < rule.volumes.length; q++) {
    const here = region.gradientsAt(rule.elements[q], positions.subarray(3 * q, 3 * q + 3));
    gradients.set(here, q * lack.length);
    for (let k = 0; k < lack.length; k++) lack[k] -= (rule.volumes[q] / area) * here[k];
  }
  return { ...rule, gradients: gradients.map((slope, k) => slope + lack[k % lack.length]) };
}

/** One gradient in each smoothing cell, at its centroid. For a mass it stands at the points of a rule of that degree. */
export function smoothedRule(region: Region, cellsAlong: number, massDegree?: number): GroupRule {
  const [elements, positions, volumes, gradients]: number[][] = [[], [], [], []];
  const hats = new SimplexHats(region.mesh);
  for (const cell of smoothingCells(tilesOf(region), [cellsAlong, cellsAlong])) {
    const means = meanGradients(cell, region);
    const add = (element: number, position: number[], volume: number): void => {
      elements.push(element);
      positions.push(...position);
      volumes.push(volume);
      gradients.push(...means);
    };
    if (massDegree === undefined) {
      const area = areaOf(cell);
      const parts = cell.map(({ corners }) => measurePolygon(corners));
      const centroid = [0, 1, 2].map(
        (axis) => sum(parts.map((part) => part.area * part.centroid[axis])) / area,
      );
      add(holderOf(hats, region.elements, centroid), centroid, area);
      continue;
    }
    const { barycentric, weights } = plainRule(2, massDegree);
    for (const { element, corners } of cell) {
      for (let k = 2; k < corners.length; k++) {
        const triangle = [corners[0], corners[k - 1], corners[k]];
        const { area } = measurePolygon(triangle);
        weights.forEach((weight, q) => {
          const along = (axis: number): number =>
            sum(triangle.map((x, a) => barycentric[3 * q + a] * x[axis]));
          add(element, [0, 1, 2].map(along), weight * area);
        });
      }
    }
  }
  return { elements, positions, volumes, gradients };
}
