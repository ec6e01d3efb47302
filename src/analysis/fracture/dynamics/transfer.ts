import { type Motion, MOTION_KEYS } from '../../../solver/newmark.js';
import type { Approximation } from '../approximation.js';
import { EarlierMesh, type Guest, guestOf, type Host } from './earlier-mesh.js';
import { type FieldsAt, JET } from './projection.js';

/** A point that lies outside its best host on its own rank by more than this is also sought on the others. */
const OUTSIDE = -1e-6;

/** A quadrature point that another rank may hold. */
interface Stray extends Guest {
  position: Float64Array;
}

/**
 * The displacement, velocity and acceleration of an earlier approximation, at the quadrature points of a later one. Few
 * points, if any, have changed their rank, and only those are sent. Collective.
 */
export function motionAt(earlier: Approximation, motion: Motion, later: Approximation): FieldsAt {
  const { dimension, decomposition } = later.cut;
  const { comm } = decomposition;
  const mesh = new EarlierMesh(earlier.cut);
  const vectors = MOTION_KEYS.map((key) => motion[key]);
  const read = ({ part, element }: Host, position: Float64Array, jets: Float64Array): Float64Array => {
    const { count, nodes, values, gradients } = earlier.samplers[part].load(element, position);
    jets.fill(0);
    for (let f = 0, jet = 0; f < vectors.length; f++) {
      const vector = vectors[f][part];
      for (let i = 0; i < dimension; i++, jet += JET) {
        for (let a = 0; a < count; a++) {
          const amplitude = vector[nodes[a] * dimension + i];
          jets[jet] += amplitude * values[a];
          for (let k = 0; k < dimension; k++) jets[jet + 1 + k] += amplitude * gradients[a * dimension + k];
        }
      }
    }
    return jets;
  };

  const strays: Stray[] = [];
  const owners: [subdomain: number, point: number][] = [];
  const hosts = later.pointElements.map((elements, s) => {
    const positions = later.model.parts[s].space.mesh.tables?.positions ?? new Float64Array(0);
    const known = new Map<number, { guest: Guest; twin?: Host }>();
    return Array.from(elements, (element, point) => {
      let own = known.get(element);
      if (!own) {
        const guest = guestOf(later.cut.parts[s].space.mesh, element);
        known.set(element, (own = { guest, twin: mesh.twinOf(guest) }));
      }
      if (own.twin) return own.twin;
      const position = positions.slice(3 * point, 3 * point + 3);
      const host = mesh.hostOf(position, own.guest);
      if (comm.size > 1 && !(host && host.depth > OUTSIDE)) {
        strays.push({ ...own.guest, position });
        owners.push([s, point]);
      }
      return host;
    });
  });

  const answerTo = (stray: Stray) => {
    const host = mesh.hostOf(stray.position, stray);
    return (
      host && {
        depth: host.depth,
        jets: read(host, stray.position, new Float64Array(vectors.length * dimension * JET)),
      }
    );
  };
  const asked = comm.allToAll(new Array<Stray[]>(comm.size).fill(strays));
  const answers = comm.allToAll(asked.map((theirs) => theirs.map(answerTo)));
  const foreign = hosts.map(() => new Map<number, Float64Array>());
  owners.forEach(([s, point], k) => {
    const best = answers
      .flatMap((own) => own[k] ?? [])
      .sort((a, b) => b.depth - a.depth)
      .at(0);
    if (best) foreign[s].set(point, best.jets);
  });

  return (s, point, position, jets) => {
    const [sent, host] = [foreign[s].get(point), hosts[s][point]];
    if (sent) jets.set(sent);
    else if (host) read(host, position, jets);
    // A crumb of the body that the earlier cut missed starts at rest.
    else jets.fill(0);
  };
}
