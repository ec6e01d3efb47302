import type { Body } from './bodies.js';
import type { Box } from './box-tree.js';
import { ellipseOf, type NurbsCurve, placedCurve } from './nurbs/curve.js';
import { composed, IN_PLACE, type Placement } from './placement.js';
import type { RadialBasis } from './radial-basis.js';
import { FacetedSurface } from './solid/faceted-surface.js';
import { Facets, type Triangles } from './solid/facets.js';
import type { Polygon } from './solid/polygon.js';
import { regionOfPrimitive } from './solid/primitives.js';
import { allOf, anyOf, outsideOf, type Region, Solid } from './solid/solid.js';
import { times } from './vectors.js';

/** Points and directions have two coordinates in 2D. */
export type Primitive =
  | { kind: 'sphere'; center: number[]; radius: number }
  /** The radii lie along the `axes`, which are orthonormal, or else along x, y and z. */
  | { kind: 'ellipsoid'; center: number[]; radii: number[]; axes?: number[][] }
  | { kind: 'box'; from: number[]; to: number[] }
  /** With a radius for each end. They are equal for a cylinder. */
  | { kind: 'cone'; from: number[]; to: number[]; radii: number[] }
  /** The normal points out of it. */
  | { kind: 'halfSpace'; point: number[]; normal: number[] }
  | { kind: 'torus'; center: number[]; axis: number[]; radius: number; tube: number }
  | { kind: 'polygon'; points: Polygon }
  /** In the plane, what curves enclose that follow each other end to end. An open one encloses nothing. */
  | { kind: 'curves'; curves: NurbsCurve[]; isOpen?: boolean }
  /** Along z. */
  | { kind: 'extrusion'; points: Polygon; from: number; to: number }
  /** Radii and heights, turned about z. */
  | { kind: 'revolution'; points: Polygon }
  /** Where the basis's mean of the coefficients is negative, up to half a spacing beyond its outer centres. */
  | ({ kind: 'levelSet'; coefficients: number[] } & RadialBasis)
  /** What a closed surface encloses. */
  | { kind: 'facets'; mesh: Triangles };

/** A difference is its first part without the others. A complement is all that lies in none of its parts. */
export interface Combination {
  kind: 'union' | 'intersection' | 'difference' | 'complement';
  parts: Shape[];
}

/** A region of space or of the plane, as plain data. It must not change once it is used. */
export type Shape = (Primitive | Combination) & { name?: string; placement?: Placement };

type Distance = (point: Float64Array) => number;

interface Compiled {
  region: Region;
  names: [string, Distance][];
}

const compiled = new WeakMap<Shape, Compiled>();

function compile(shape: Shape, outer = IN_PLACE): Compiled {
  const known = outer === IN_PLACE && compiled.get(shape);
  if (known) return known;
  const placement = shape.placement ? composed(outer, shape.placement) : outer;
  const parts = 'parts' in shape ? shape.parts.map((part) => compile(part, placement)) : [];
  const region =
    'parts' in shape
      ? combine(
          shape.kind,
          parts.map((part) => part.region),
        )
      : regionOfPrimitive(shape, placement);
  const names = 'parts' in shape ? parts.flatMap((part) => part.names) : namedSolids(region);
  if (shape.name !== undefined) names.push([shape.name, (point) => Math.abs(region.distance(point))]);
  if (outer === IN_PLACE) compiled.set(shape, { region, names });
  return { region, names };
}

function combine(kind: Combination['kind'], parts: Region[]): Region {
  if (kind === 'intersection') return allOf(parts);
  if (kind === 'difference') return allOf([parts[0], outsideOf(anyOf(parts.slice(1)))]);
  return kind === 'union' ? anyOf(parts) : outsideOf(anyOf(parts));
}

function namedSolids({ surfaces: [surface] }: Region): [string, Distance][] {
  if (!(surface instanceof FacetedSurface)) return [];
  const { points, triangles, solids = [], solidNames = [] } = surface.facets.mesh;
  return [...new Set(solids)]
    .filter((solid) => solidNames[solid])
    .map((solid) => {
      let own: Facets | undefined;
      const distance: Distance = (point) => {
        own ??= new Facets({
          points,
          triangles: triangles.filter((_, k) => solids[Math.floor(k / 3)] === solid),
        });
        return own.nearest(point, Infinity).distance;
      };
      return [solidNames[solid], distance];
    });
}

export const complementOf = (shape: Shape): Shape => ({ kind: 'complement', parts: [shape] });

/** It may be infinite, and for a combination larger than need be. In 2D its extent along z means nothing. */
export const boundsOf = (shape: Shape): Box => compile(shape).region.box.slice();

export function sidesOfBounds(shape: Shape, dimension: number): number[] {
  const box = boundsOf(shape);
  return Array.from({ length: dimension }, (_, axis) => box[axis + 3] - box[axis]);
}

/** Negative inside, and never more in size than the distance to the surface. Points have z = 0 in 2D. */
export const signedDistance = (shape: Shape): Distance => compile(shape).region.distance;

/** See `Solid` for `isTiled`. */
export function bodyOf(shape: Shape, dimension: number, isTiled = false): Body {
  const { region } = compile(shape);
  const box = region.box.map((bound, k) => (k % 3 < dimension ? bound : 0));
  return { boundaries: [], solid: new Solid(region, isTiled), box };
}

/** For each name of a part or of an STL solid, a measure of the distance to its surface that is zero only there. */
export function namedSurfaces(shape: Shape): Map<string, Distance> {
  const surfaces = new Map<string, Distance>();
  const { names } = compile(shape);
  for (const name of new Set(names.map(([own]) => own))) {
    const distances = names.filter(([own]) => own === name).map(([, distance]) => distance);
    surfaces.set(name, (point) =>
      distances.reduce((least, distance) => Math.min(least, distance(point)), Infinity),
    );
  }
  return surfaces;
}

/** The curves of a plane shape that are known exactly, in place: those given, and its circles and ellipses. */
export function exactCurvesOf(shape: Shape, outer = IN_PLACE): NurbsCurve[] {
  const placement = shape.placement ? composed(outer, shape.placement) : outer;
  if ('parts' in shape) return shape.parts.flatMap((part) => exactCurvesOf(part, placement));
  if (shape.kind === 'curves') return shape.curves.map((curve) => placedCurve(placement, curve));
  if (shape.kind !== 'sphere' && shape.kind !== 'ellipsoid') return [];
  const { radii, axes = IN_PLACE.rotation } =
    shape.kind === 'sphere' ? { radii: [shape.radius, shape.radius] } : shape;
  const halfAxes = radii.map((radius, k) => times(radius, axes[k]));
  return [placedCurve(placement, ellipseOf(shape.center, halfAxes))];
}
