import { ON_SURFACE } from '../../fem/cut/vertices.js';
import { shrinkToGap } from '../../geometry/gaps.js';
import type { Microstructure } from '../../geometry/microstructure.js';
import { sidesOfBounds } from '../../geometry/shape.js';
import { type Grid, spacings } from '../../mesh/grid.js';

/** In grid spacings. Particles that touch would share nodes, and so be welded together. */
export const LEAST_GAP = 1e-3;
/** In grid spacings. Flat facets lose about a tenth of the volume of a sphere this wide. */
const LEAST_DIAMETER = 4;

/** Opens the contacts between particles by a sliver of a grid cell. */
export function separated(microstructure: Microstructure, grid: Grid): Microstructure {
  const gap = LEAST_GAP * Math.min(...spacings(grid));
  // A speck about the size of the gap holds no element, so it can weld nothing.
  const visible = microstructure.particles.filter(({ radius }) => radius > gap);
  const shrunk = shrinkToGap(microstructure.size, visible, gap);
  let next = 0;
  const particles = microstructure.particles.map((given) =>
    given === visible[next] ? shrunk[next++] : given,
  );
  return { ...microstructure, particles };
}

/** What the grid cannot represent. */
export const resolutionWarnings = (microstructure: Microstructure, grid: Grid): string[] =>
  [smallParticles, smallShapes, contacts, thinLayers].flatMap((warnings) => warnings(microstructure, grid));

/** Those of them that a finer grid ends. */
export const tooCoarseWarnings = (microstructure: Microstructure, grid: Grid): string[] =>
  [smallParticles, smallShapes, thinLayers].flatMap((warnings) => warnings(microstructure, grid));

function contacts(microstructure: Microstructure, grid: Grid): string[] {
  const { particles } = separated(microstructure, grid);
  const count = particles.filter(({ radius }, k) => radius < microstructure.particles[k].radius).length;
  if (count === 0) return [];
  return [
    `${count} of ${particles.length} particles touch another, and are set ${LEAST_GAP} cells apart. Stiff particles ` +
      'in contact make the moduli depend on the grid; give the pack a gap, or compare two grids.',
  ];
}

function thinLayers({ layers }: Microstructure, grid: Grid): string[] {
  const thinnest = 2 * ON_SURFACE * Math.min(...spacings(grid));
  return layers
    .filter(({ from, to }) => to - from < thinnest)
    .map(
      ({ from, to }) =>
        `The layer from ${from} to ${to} is under ${2 * ON_SURFACE} cells thick, and may be lost.`,
    );
}

/** Grains keep their volume on any grid. */
function smallShapes({ size, shaped = [] }: Microstructure, grid: Grid): string[] {
  const spacing = Math.max(...spacings(grid));
  const widths = shaped.flatMap(({ shape, isGrain }) =>
    isGrain ? [] : Math.min(...sidesOfBounds(shape, size.length)) / spacing,
  );
  const small = widths.filter((width) => width < LEAST_DIAMETER).sort((a, b) => a - b);
  if (small.length === 0) return [];
  return [
    `${small.length} of ${widths.length} particles are thin for the grid: the thinnest is ${small[0].toPrecision(2)} ` +
      `cells across, and under ${LEAST_DIAMETER} a curved shape loses much of its volume. Compare with a finer grid.`,
  ];
}

function smallParticles({ particles }: Microstructure, grid: Grid): string[] {
  const spacing = Math.max(...spacings(grid));
  const small = particles.filter(({ radius }) => 2 * radius < LEAST_DIAMETER * spacing);
  if (small.length === 0) return [];
  const smallest = 2 * small.reduce((least, { radius }) => Math.min(least, radius), Infinity);
  const needed = grid.size.map((length) => Math.ceil((LEAST_DIAMETER * length) / smallest));
  return [
    `${small.length} of ${particles.length} particles are too small for the grid: the smallest is ` +
      `${(smallest / spacing).toPrecision(2)} cells across, and under ${LEAST_DIAMETER} a particle loses much of ` +
      `its volume. A grid of [${needed.join(', ')}] resolves them all.`,
  ];
}
