import { pointOf } from '../part/part-model.js';
import type { Distance } from '../part/place-tests.js';
import { type Placed, Selector } from '../part/selector.js';
import type { BoundaryFace } from '../part/topology.js';
import type { CrackedModel } from './meshing.js';

/** Of a face's size, and of the part's: a face this near a crack lies on it. The first margin is for curved cracks. */
const ON_CRACK = { face: 0.05, part: 1e-8 };

/** Only a crack's name selects its faces, so what acts on the body's boundary leaves them alone. */
export class CrackSelector extends Selector {
  /** For each subdomain, the boundary faces that lie on a crack, with its position among the cracks. */
  readonly crackOf: Map<BoundaryFace, number>[];

  constructor(override readonly model: CrackedModel) {
    super(model);
    const { parts, topologies, surfaces, cracks, plan } = model;
    const distances = cracks.cracks.map(({ name }) => surfaces.get(name));
    this.crackOf = topologies.map(({ boundary }, s) => {
      const own = new Map<BoundaryFace, number>();
      for (const face of boundary) {
        const corners = face.vertices.map((vertex) => pointOf(parts[s].space, vertex));
        const centre = corners[0].map(
          (_, k) => corners.reduce((x, corner) => x + corner[k], 0) / corners.length,
        );
        const size = Math.min(...corners.map((corner) => Math.hypot(...corner.map((x, k) => x - centre[k]))));
        const reach = ON_CRACK.face * size + ON_CRACK.part * plan.size;
        const crack = distances.findIndex(
          (distance) =>
            distance &&
            corners.every((corner) => Math.abs(distance(corner)) <= reach) &&
            Math.abs(distance(centre)) <= 4 * reach,
        );
        if (crack >= 0) own.set(face, crack);
      }
      return own;
    });
  }

  /** A crack's faces are known already, and a short one on a chord would fail the tests of a surface. */
  protected override surfaceNamed(name: string): Distance | undefined {
    return this.model.cracks.cracks.some((crack) => crack.name === name)
      ? undefined
      : super.surfaceNamed(name);
  }

  protected override boundaryFor({ on }: Placed, s: number): BoundaryFace[] {
    const named = this.model.cracks.cracks.findIndex(({ name }) => name === on.surface);
    return this.model.topologies[s].boundary.filter((face) => (this.crackOf[s].get(face) ?? -1) === named);
  }
}
