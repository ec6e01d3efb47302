import { SimplexHats } from '../../../fem/enrichment/simplex-hats.js';
import type { SimplexMesh } from '../../../fem/simplex.js';
import { boxAround, boxesMeet, boxesOf, BoxTree } from '../../../geometry/box-tree.js';
import { minus, norm } from '../../../geometry/vectors.js';
import { once } from '../../../support/memo.js';
import type { CrackedModel } from '../meshing.js';

/** An element of the earlier mesh, and the least of a point's barycentric coordinates there: below 0, the point is outside. */
export interface Host {
  part: number;
  element: number;
  depth: number;
}

/** The middle of an element of the later mesh, and how far its corners lie from that. */
export interface Guest {
  centre: Float64Array;
  reach: number;
}

/** Of an element's reach: centres this near are the same. */
const SAME = 1e-9;

export function guestOf({ dimension, elements, points }: SimplexMesh, element: number): Guest {
  const vertices = elements.subarray((dimension + 1) * element, (dimension + 1) * (element + 1));
  const centre = new Float64Array(3);
  for (const v of vertices) for (let k = 0; k < 3; k++) centre[k] += points[3 * v + k] / vertices.length;
  let reach = 0;
  for (const v of vertices)
    reach = Math.max(
      reach,
      Math.hypot(points[3 * v] - centre[0], points[3 * v + 1] - centre[1], points[3 * v + 2] - centre[2]),
    );
  return { centre, reach };
}

/** Finds the points of a later cut mesh in this rank's share of an earlier one. */
export class EarlierMesh {
  private readonly parts;

  constructor(private readonly cut: CrackedModel) {
    this.parts = cut.parts.map(({ space: { mesh } }) => ({
      mesh,
      box: boxesOf(mesh.points, mesh.elements, mesh.elements.length),
      tree: once(() => new BoxTree(boxesOf(mesh.points, mesh.elements, cut.dimension + 1))),
      hats: new SimplexHats(mesh),
    }));
  }

  /** The same element, if the cut has left it as it was. */
  twinOf({ centre, reach }: Guest): Host | undefined {
    return this.around(centre, 0).find(({ part, element, depth }) => {
      if (depth <= 0) return false;
      const own = guestOf(this.parts[part].mesh, element);
      return norm(minus(own.centre, centre)) + Math.abs(own.reach - reach) < SAME * reach;
    });
  }

  /**
   * The element that holds a point of a guest or, failing that, the nearest. Two meshes follow a curved crack in different
   * ways, so beside one it must also be on the guest's side.
   */
  hostOf(point: Float64Array, { centre, reach }: Guest): Host | undefined {
    const { cracks } = this.cut;
    const isBesideCrack = cracks.nearestFacet(point, reach / 4) !== undefined;
    const isAcross = isBesideCrack && cracks.parts(centre, point);
    const isOnSide = ({ part, element }: Host): boolean =>
      !isBesideCrack || cracks.parts(point, guestOf(this.parts[part].mesh, element).centre) === isAcross;
    const holder = this.around(point, 0).find((host) => host.depth > -SAME && isOnSide(host));
    if (holder) return holder;
    const near = this.around(point, reach).sort((a, b) => b.depth - a.depth);
    return near.find(isOnSide) ?? near.at(0);
  }

  private around(point: Float64Array, margin: number): Host[] {
    const box = boxAround(point, margin);
    const hosts: Host[] = [];
    this.parts.forEach(({ box: whole, tree, hats }, part) => {
      if (!boxesMeet(box, whole)) return;
      for (const element of tree().meeting(box)) {
        let depth = 1;
        for (const value of hats.at(element, point).values) depth = Math.min(depth, value);
        hosts.push({ part, element, depth });
      }
    });
    return hosts;
  }
}
