import type { Depth } from '../../geometry/crack/types.js';
import { Sheet } from '../../geometry/crack/sheet.js';
import { signedDistance } from '../../geometry/shape.js';
import { Facets } from '../../geometry/solid/facets.js';
import { inSpace } from '../../geometry/vectors.js';
import { faceNeighbours, faceNodes, NO_NEIGHBOUR } from '../../mesh/faces.js';
import { KeyTable } from '../../support/key-table.js';
import type { FittedBody } from '../cell/fitted.js';
import type { Immersion } from '../part/immersed.js';
import type { RankContext } from '../rank-context.js';
import type { CrackedBody } from './cracked-shares.js';
import { asSimplices } from './given-simplices.js';

/** The boundary of a given mesh, in segments or triangles. */
interface Skin {
  dimension: number;
  points: Float64Array;
  facets: Int32Array;
}

/** Only rank 0 has the body. A periodic cell has no skin. Collective. */
export function depthOf({ comm }: Pick<RankContext, 'comm'>, body: CrackedBody | undefined): Depth {
  const outline = comm.broadcast(body && outlineOf(body));
  if (outline === 'periodic') return () => Infinity;
  return 'grid' in outline ? depthInGrid(outline) : depthInSkin(outline);
}

function outlineOf(body: CrackedBody): 'periodic' | Pick<Immersion, 'grid' | 'shape'> | Skin {
  if ('microstructure' in body) return 'periodic';
  return 'grid' in body ? { grid: body.grid, shape: body.shape } : skinOf(asSimplices(body).body);
}

function depthInGrid({ grid: { origin, size }, shape }: Pick<Immersion, 'grid' | 'shape'>): Depth {
  const outside = shape && signedDistance(shape);
  return (point) =>
    size.reduce(
      (least, side, axis) => {
        const x = point[axis] - (origin?.[axis] ?? 0);
        return Math.min(least, x, side - x);
      },
      outside ? -outside(Float64Array.from(inSpace(point))) : Infinity,
    );
}

function skinOf(body: FittedBody): Skin {
  const { start, items } = faceNeighbours(body, body.dimension);
  const used = new KeyTable(1);
  const facets: number[] = [];
  for (let e = 0; e < body.shapes.length; e++) {
    for (let side = start[e]; side < start[e + 1]; side++) {
      if (items[side] !== NO_NEIGHBOUR) continue;
      for (const node of faceNodes(body, e, side - start[e])) facets.push(used.number([node]));
    }
  }
  const nodes = used.tuples();
  const points = new Float64Array(3 * nodes.length).map(
    (_, k) => body.points[3 * nodes[Math.floor(k / 3)] + (k % 3)],
  );
  return { dimension: body.dimension, points, facets: new Int32Array(facets) };
}

function depthInSkin({ dimension, points, facets }: Skin): Depth {
  const skin = new Sheet({ name: '', points, facets }, dimension);
  const solid = dimension === 3 ? new Facets({ points, triangles: facets }) : undefined;
  /** Whether a ray along x crosses an odd number of segments. */
  const encloses = ([x, y]: Float64Array): boolean =>
    skin.tree.meeting(Float64Array.of(x, y, 0, Infinity, y, 0)).filter((facet) => {
      const [a, b] = [3 * facets[2 * facet], 3 * facets[2 * facet + 1]];
      const t = (y - points[a + 1]) / (points[b + 1] - points[a + 1]);
      return points[a + 1] > y !== points[b + 1] > y && points[a] + t * (points[b] - points[a]) > x;
    }).length %
      2 ===
    1;
  return (place) => {
    const point = Float64Array.from(inSpace(place));
    const distance = skin.distanceTo(skin.nearest(point), point);
    return (solid ? solid.encloses(point) : encloses(point)) ? distance : -distance;
  };
}
