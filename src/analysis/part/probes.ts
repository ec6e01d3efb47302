import { overRanks } from '../../comm/communicator.js';
import { locate, type Location } from './locate.js';
import type { PartModel } from './part-model.js';

/** Reads fields at the points that the case names. Calls are collective, and give one list a probe. */
export class Probes {
  private readonly places: (Location | undefined)[];

  constructor(private readonly model: PartModel) {
    this.places = model.plan.probes.map((probe) => locate(model, probe));
  }

  /** `valueAt` gives a component at one entry of a subdomain's `elements`. */
  read(width: number, valueAt: (place: Location, corner: number, component: number) => number): number[][] {
    return this.readAt(width, (place) => {
      const first = this.model.topologies[place.part].elements.start[place.element];
      return Array.from({ length: width }, (_, c) =>
        place.values.reduce((total, value, a) => total + value * valueAt(place, first + a, c), 0),
      );
    });
  }

  /** `rowAt` gives all components at a probe's own point. */
  readAt(width: number, rowAt: (place: Location, at: number[]) => number[]): number[][] {
    const own = this.places.flatMap((place, k) =>
      place ? rowAt(place, this.model.plan.probes[k].at) : new Array<number>(width).fill(0),
    );
    const all = overRanks(this.model.decomposition.comm, own);
    return this.places.map((_, k) => all.slice(k * width, (k + 1) * width));
  }

  /** Of vectors with `width` values a node. */
  readNodal(vectors: readonly Float64Array[], width: number): number[][] {
    return this.read(width, ({ part }, corner, c) => {
      const { nodeOfVertex, mesh } = this.model.parts[part].space;
      return vectors[part][nodeOfVertex[mesh.elements[corner]] * width + c];
    });
  }

  materials(): string[] {
    const { parts, topologies, plan } = this.model;
    return this.read(
      1,
      ({ part, element }) => parts[part].patchMaterial[topologies[part].patches[element]],
    ).map(([material]) => plan.materials[Math.round(material)].name);
  }
}
