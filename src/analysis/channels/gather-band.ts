import { type Band, type BandTriangle, boxNear } from '../../fem/channels/band.js';
import { pairKey } from '../../fem/curved/plane.js';
import { coverSpans, type Span } from '../../fem/channels/network.js';
import { KEY_WIDTH } from '../../fem/cut/vertices.js';
import { nodeCount } from '../part/part-model.js';
import type { Selector } from '../part/selector.js';

/** What a triangle is made of, and whose it is. */
export interface Filling {
  material: number;
  thickness: number;
  /** Positions among the loads. */
  sources: number[];
  subdomain: number;
  element: number;
}

export interface PartBand extends Band {
  triangles: (BandTriangle & Filling)[];
  /** For each of this rank's subdomains, from the band's vertices to its own. */
  vertexOf: Map<number, number>[];
}

interface Corner {
  key: string;
  x: number;
  y: number;
  isMovable: boolean;
  vertex: number;
}

/** Gives every rank the triangles around the vertices that are near a channel. Collective. */
export function gatherBand(selector: Selector, spans: readonly Span[]): PartBand {
  const { parts, topologies, decomposition, plan, mesh } = selector.model;
  const { comm } = decomposition;
  const spacing = plan.size / Math.sqrt(mesh.elements);
  const { tree } = coverSpans(spans, spacing);
  const box = new Float64Array(6);
  const isAny = (): boolean => true;
  const marks = parts.map((part) => {
    const { nodeOfVertex, mesh: own } = part.space;
    const marked = new Float64Array(nodeCount(part));
    const corners = [0, 0, 0];
    for (let first = 0; first < own.elements.length; first += 3) {
      for (let k = 0; k < 3; k++) corners[k] = own.elements[first + k];
      if (tree.some(boxNear(own.points, 3, corners, box), isAny))
        for (const vertex of corners) marked[nodeOfVertex[vertex]] = 1;
    }
    return marked;
  });
  selector.shared.sum(marks, 1);

  const heated = (plan.heat?.loads ?? []).flatMap((load, index) =>
    load.kind === 'bodyForce'
      ? [{ index, elements: selector.elements(load).map((own) => new Set(own)) }]
      : [],
  );
  const own = parts.flatMap(({ space, patchMaterial, subdomain }, s) => {
    const { points, keys, elements, thickness } = space.mesh;
    const walls = new Set(topologies[s].boundary.map(({ vertices: [a, b] }) => pairKey(a, b)));
    const isMarked = (vertex: number): boolean => marks[s][space.nodeOfVertex[vertex]] > 0;
    const found: (Filling & { walls: number; corners: Corner[] })[] = [];
    topologies[s].patches.forEach((patch, element) => {
      const first = 3 * element;
      if (!isMarked(elements[first]) && !isMarked(elements[first + 1]) && !isMarked(elements[first + 2]))
        return;
      const vertices = [elements[first], elements[first + 1], elements[first + 2]];
      found.push({
        corners: vertices.map((vertex) => ({
          key: `${keys[KEY_WIDTH * vertex]} ${keys[KEY_WIDTH * vertex + 1]} ${keys[KEY_WIDTH * vertex + 2]}`,
          x: points[3 * vertex],
          y: points[3 * vertex + 1],
          isMovable: isMarked(vertex),
          vertex,
        })),
        walls: vertices.reduce(
          (bits, a, k) => bits | (Number(walls.has(pairKey(a, vertices[(k + 1) % 3]))) << k),
          0,
        ),
        material: patchMaterial[patch],
        thickness: thickness?.[patch] ?? 1,
        sources: heated.flatMap(({ index, elements: chosen }) => (chosen[s].has(element) ? index : [])),
        subdomain,
        element,
      });
    });
    return found;
  });
  const all = comm.broadcast(comm.gather(own)).flat();

  const distinct = [
    ...new Map(all.flatMap(({ corners }) => corners).map((each) => [each.key, each])).values(),
  ].sort((a, b) => a.x - b.x || a.y - b.y || (a.key < b.key ? -1 : 1));
  const numberOf = new Map(distinct.map(({ key }, k) => [key, k]));
  const vertexOf = parts.map(() => new Map<number, number>());
  const triangles = all.map(({ corners: given, ...rest }) => {
    const corners = given.map(({ key }) => numberOf.get(key) ?? 0);
    const s = rest.subdomain - decomposition.firstSubdomain;
    if (s >= 0 && s < parts.length) corners.forEach((corner, k) => vertexOf[s].set(corner, given[k].vertex));
    return { ...rest, corners, zone: [rest.material, rest.thickness, ...rest.sources].join() };
  });
  return {
    points: distinct.flatMap(({ x, y }) => [x, y]),
    isMovable: distinct.map(({ isMovable }) => isMovable),
    triangles: triangles.sort(({ corners: a }, { corners: b }) => a[0] - b[0] || a[1] - b[1]),
    spacing,
    vertexOf,
  };
}
