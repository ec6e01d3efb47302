import { type Box, emptyBox, includePoint, wholeSpace } from '../box-tree.js';
import { HalfSpace, type LevelSet, Sphere } from '../level-set.js';
import { placedCurve } from '../nurbs/curve.js';
import { IN_PLACE, placed, type Placement, turned } from '../placement.js';
import { basisSpacings, RadialLevelSet } from '../radial-basis.js';
import type { Primitive } from '../shape.js';
import { dot, minus, norm, pointAt, times, unit } from '../vectors.js';
import { CurveSurface } from './curve-surface.js';
import { Ellipsoid, Revolved } from './curved.js';
import { FacetedSurface } from './faceted-surface.js';
import type { Triangles } from './facets.js';
import { STAGE } from './feature.js';
import { LevelSurface } from './level-surface.js';
import { extruded, revolved, sidesOf, upright } from './polygon.js';
import { allOf, insideOf, type Region } from './solid.js';

const boxAbout = (center: number[], reach: (axis: number) => number): Box =>
  Float64Array.from({ length: 6 }, (_, k) => center[k % 3] + (k < 3 ? -1 : 1) * reach(k % 3));

/** How far a circle of unit radius about a unit axis reaches along x, y or z. */
const circleReach = (axis: number[], along: number): number => Math.sqrt(Math.max(0, 1 - axis[along] ** 2));

const curved = (levelSet: LevelSet, box: Box): Region => insideOf(new LevelSurface(levelSet, box));

export function regionOfPrimitive(shape: Primitive, placement: Placement): Region {
  const { scale } = placement;
  switch (shape.kind) {
    case 'sphere': {
      const center = placed(placement, shape.center);
      return curved(
        new Sphere(center, scale * shape.radius),
        boxAbout(center, () => scale * shape.radius),
      );
    }
    case 'ellipsoid': {
      const center = placed(placement, shape.center);
      const radii = shape.radii.map((radius) => scale * radius);
      const axes = (shape.axes ?? IN_PLACE.rotation).map((axis) => turned(placement, axis));
      const reach = (along: number): number =>
        Math.hypot(...radii.map((radius, k) => radius * axes[k][along]));
      return curved(new Ellipsoid(center, radii, axes), boxAbout(center, reach));
    }
    case 'torus': {
      const [center, axis] = [placed(placement, shape.center), unit(turned(placement, shape.axis))];
      const [radius, tube] = [scale * shape.radius, scale * shape.tube];
      const box = boxAbout(center, (along) => radius * circleReach(axis, along) + tube);
      return curved(new Revolved(new Sphere([radius, 0], tube), center, axis), box);
    }
    case 'cone':
      return cone(
        placed(placement, shape.from),
        placed(placement, shape.to),
        shape.radii.map((radius) => scale * radius),
      );
    case 'curves':
      return insideOf(
        new CurveSurface(
          shape.curves.map((curve) => placedCurve(placement, curve)),
          shape.isOpen,
        ),
      );
    case 'halfSpace':
      return halfSpace(placed(placement, shape.point), unit(turned(placement, shape.normal)));
    case 'levelSet': {
      const [from, to] = [shape.from, shape.to].map((corner, end) =>
        basisSpacings(shape).map((spacing, axis) => corner[axis] + (end - 0.5) * spacing),
      );
      const frame = regionOfPrimitive({ kind: 'box', from, to }, placement);
      return allOf([frame, curved(new RadialLevelSet(shape, shape.coefficients, placement), frame.box)]);
    }
    default: {
      const mesh = trianglesOf(shape);
      const points = mesh.points.slice();
      for (let k = 0; placement !== IN_PLACE && 3 * k < points.length; k++)
        points.set(placed(placement, pointAt(points, k)), 3 * k);
      return insideOf(new FacetedSurface({ ...mesh, points, rounding: scale * (mesh.rounding ?? 0) }));
    }
  }
}

function trianglesOf(
  shape: Extract<Primitive, { kind: 'box' | 'polygon' | 'extrusion' | 'revolution' | 'facets' }>,
): Triangles {
  switch (shape.kind) {
    case 'box': {
      const { from, to } = shape;
      const base = [from, [to[0], from[1]], to, [from[0], to[1]]];
      return from.length === 2 ? upright(base, sidesOf(base)) : extruded(base, from[2], to[2]);
    }
    case 'polygon':
      return upright(shape.points, sidesOf(shape.points));
    case 'extrusion':
      return extruded(shape.points, shape.from, shape.to);
    case 'revolution':
      return revolved(shape.points);
    default:
      return shape.mesh;
  }
}

function halfSpace(point: number[], normal: number[]): Region {
  const surface = new LevelSurface(new HalfSpace(normal, dot(normal, point)), wholeSpace(), STAGE.plane);
  const box = wholeSpace();
  const axis = normal.findIndex((component) => component !== 0);
  if (normal.findLastIndex((component) => component !== 0) === axis)
    box[normal[axis] > 0 ? axis + 3 : axis] = point[axis];
  return { ...insideOf(surface), box };
}

function cone(from: number[], to: number[], radii: number[]): Region {
  const length = norm(minus(to, from));
  const axis = unit(minus(to, from));
  const box = emptyBox();
  [from, to].forEach((center, end) => {
    const disc = boxAbout(center, (along) => radii[end] * circleReach(axis, along));
    for (const at of [0, 3]) includePoint(box, disc[at], disc[at + 1], disc[at + 2]);
  });
  const slope = unit([length, radii[0] - radii[1], 0]);
  const mantle = new Revolved(new HalfSpace(slope, slope[0] * radii[0]), from, axis);
  const ends = [new HalfSpace(times(-1, axis), -dot(axis, from)), new HalfSpace(axis, dot(axis, to))];
  const isNear = (point: Float64Array, margin: number): boolean =>
    [mantle, ...ends].every((surface) => surface.value(point) <= margin);
  return allOf([
    ...ends.map((end) => insideOf(new LevelSurface(end, box, STAGE.plane, isNear))),
    insideOf(new LevelSurface(mantle, box, STAGE.curved, isNear)),
  ]);
}
