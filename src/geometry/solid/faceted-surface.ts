import { type Box, BoxTree, emptyBox, includePoint, widened } from '../box-tree.js';
import { HalfSpace } from '../level-set.js';
import { pointAt } from '../vectors.js';
import { Corner, Crease, GRAZE, SmoothPatch } from './facet-features.js';
import { Facets, type Triangles } from './facets.js';
import { type Feature, type Resolution, STAGE, type Surface } from './feature.js';
import { LevelFeature } from './level-surface.js';
import { outlineOf } from './outline.js';

/** Far from a surface of many facets, a distance that is low by up to a tenth is found much sooner. */
const THRIFT = 0.9;
const MANY_FACETS = 2000;

interface Features {
  resolution: Resolution;
  tolerance: number;
  list: Feature[];
  tree: BoxTree;
}

/**
 * A triangulated surface. Its corners, creases and flat patches are cut exactly, in that order (Zhang,
 * 2021).
 */
export class FacetedSurface implements Surface {
  readonly facets: Facets;
  readonly box: Box;
  private features?: Features;

  constructor(mesh: Triangles) {
    this.facets = new Facets(mesh);
    this.box = this.facets.tree.box;
  }

  distance(point: Float64Array): number {
    const thrift = this.facets.count > MANY_FACETS ? THRIFT : 1;
    const distance = thrift * this.facets.nearest(point, Infinity, undefined, thrift).distance;
    return this.contains(point) ? -distance : distance;
  }

  contains(point: Float64Array): boolean {
    return this.facets.encloses(point);
  }

  side(point: Float64Array, resolution: Resolution): number {
    if (this.facets.nearest(point, this.at(resolution).tolerance).item >= 0) return 0;
    return this.contains(point) ? -1 : 1;
  }

  crosses(box: Box): boolean {
    return this.facets.tree.some(box, () => true);
  }

  featuresNear(box: Box, resolution: Resolution): Feature[] {
    const { list, tree } = this.at(resolution);
    return tree
      .meeting(box)
      .map((k) => list[k])
      .filter((feature) => feature.touches(box));
  }

  private at(resolution: Resolution): Features {
    const known = this.features?.resolution;
    if (!this.features || known?.spacing !== resolution.spacing || known.diameter !== resolution.diameter) {
      this.features = featuresOf(this.facets, resolution);
    }
    return this.features;
  }
}

function featuresOf(facets: Facets, resolution: Resolution): Features {
  const { points, triangles } = facets.mesh;
  const { corners, creases, patches, patchOf, roughness } = outlineOf(facets, resolution.spacing);
  const tolerance = Math.max(resolution.tolerance, (2 * roughness) / GRAZE);
  const sharp = [
    ...corners.map((vertex) => new Corner(pointAt(points, vertex), tolerance)),
    ...creases.map((vertices) => new Crease(points, vertices, tolerance)),
  ];
  const list: Feature[] = [...sharp];
  const boxes = sharp.map(({ box }) => box);
  patches.forEach(({ facets: own, plane, hasCurvedRim }, patch) => {
    const owns = (facet: number): boolean => patchOf[facet] === patch;
    // A curved rim is followed only by chords, so the plane is cut first and a little beyond it.
    const margin = plane && hasCurvedRim ? resolution.diameter : tolerance;
    const box = emptyBox();
    for (const facet of own) {
      for (const vertex of triangles.subarray(3 * facet, 3 * facet + 3))
        includePoint(box, points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
    }
    boxes.push(widened(box, margin));
    list.push(
      plane
        ? new LevelFeature(
            new HalfSpace(plane.normal, plane.offset),
            hasCurvedRim ? STAGE.plane : STAGE.flat,
            tolerance,
            (point) => facets.nearest(point, margin, owns).item >= 0,
          )
        : new SmoothPatch(facets, owns, tolerance, resolution.spacing),
    );
  });
  return { resolution, tolerance, list, tree: new BoxTree(boxes) };
}
