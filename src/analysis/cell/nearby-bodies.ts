import { cut, type CutMesh, type CutOptions, MATRIX } from '../../fem/cut/cutter.js';
import { DIAMETER } from '../../fem/cut/vertices.js';
import { bodiesOf, BodyIndex, particleBody } from '../../geometry/bodies.js';
import { type Box, widened } from '../../geometry/box-tree.js';
import type { Microstructure } from '../../geometry/microstructure.js';
import { boundsOf } from '../../geometry/shape.js';
import type { BackgroundMesh } from '../../mesh/background.js';
import { cellCount, type Grid, gridPart, periodOf, spacings, surroundings } from '../../mesh/grid.js';
import { visitCells } from './cells-near.js';

/**
 * In the longest grid spacing. The cutter looks one beyond a cell, whose nodes may have moved by a fifth. For a shaped
 * body it looks a simplex's diameter beyond.
 */
const MARGIN = { plain: 1.5, shaped: DIAMETER + 0.5 };

/** Some of a cell's particles and shaped bodies, in their order, and all of its layers. */
export interface NearbyBodies {
  microstructure: Microstructure;
  /** Each body's number in the whole cell. */
  numbers: Int32Array;
}

/**
 * For each rank, the bodies that can affect how its cells are cut. The cutter searches by bounding box, in
 * whichever period a vertex is at home, so a particle counts if any image of its box comes near a cell.
 */
export function bodiesNear(grid: Grid, whole: Microstructure, shares: Int32Array[][]): NearbyBodies[] {
  const { particles, layers, shaped = [] } = whole;
  const rankOf = new Int32Array(cellCount(grid));
  shares.forEach((subdomains, rank) => {
    for (const cells of subdomains) for (const cell of cells) rankOf[cell] = rank;
  });

  const spacing = Math.max(...spacings(grid));
  const choose = <Item>(items: Item[], boxOf: (item: Item) => Box, margin: number): number[][] => {
    const chosen = shares.map((): number[] => []);
    items.forEach((item, k) =>
      visitCells(grid, widened(boxOf(item), margin * spacing), (cell) => {
        const own = chosen[rankOf[cell]];
        if (own.at(-1) !== k) own.push(k);
      }),
    );
    return chosen;
  };
  const nearShaped = choose(shaped, ({ shape }) => boundsOf(shape), MARGIN.shaped);
  return choose(particles, (particle) => particleBody(particle).box, MARGIN.plain).map((own, rank) => ({
    microstructure: {
      ...whole,
      particles: own.map((particle) => particles[particle]),
      shaped: nearShaped[rank].map((k) => shaped[k]),
    },
    numbers: Int32Array.from([
      ...own,
      ...layers.map((_, layer) => particles.length + layer),
      ...nearShaped[rank].map((k) => particles.length + layers.length + k),
    ]),
  }));
}

/** Cuts any of a rank's cells exactly as all bodies of the cell would. Bodies keep their numbers in the whole cell. */
export function cutterOf(
  grid: Grid,
  { microstructure, numbers }: NearbyBodies,
  opens?: (body: number) => boolean,
  options?: CutOptions,
): (cells: Int32Array, background?: BackgroundMesh) => CutMesh {
  const bodies = new BodyIndex(bodiesOf(microstructure), periodOf(grid), surroundings(grid));
  return (cells, background = gridPart(grid, cells)) => {
    const mesh = cut(background, bodies, opens && ((body) => opens(numbers[body])), options);
    if (mesh.motion) mesh.motion.bodies = mesh.motion.bodies.map((body) => numbers[body]);
    return { ...mesh, patchBody: mesh.patchBody.map((body) => (body === MATRIX ? MATRIX : numbers[body])) };
  };
}

/** Gives the position in `materialNames` of the material of a body, or of the matrix. */
export function materialLookup(
  { microstructure: { particles, layers, shaped = [], matrix }, numbers }: NearbyBodies,
  materialNames: readonly string[],
): (body: number) => number {
  const ofBody = new Map(
    [...particles, ...layers, ...shaped].map(({ material }, k) => [
      numbers[k],
      materialNames.indexOf(material),
    ]),
  );
  const ofMatrix = materialNames.indexOf(matrix);
  return (body) => ofBody.get(body) ?? ofMatrix;
}
