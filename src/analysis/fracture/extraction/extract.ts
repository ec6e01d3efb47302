import { overRanks } from '../../../comm/communicator.js';
import { boxAround } from '../../../geometry/box-tree.js';
import type { Cracks, Depth, Station } from '../../../geometry/crack/types.js';
import { minus, norm } from '../../../geometry/vectors.js';
import { CRACK_ANGLE, MODES, releaseRate } from '../../../material/tip-fields.js';
import { InputError } from '../../../support/errors.js';
import { largestSize, sum } from '../../../support/numbers.js';
import { rounded, show } from '../../../support/wording.js';
import type { SolvedField } from '../solved-field.js';
import { clearanceOf } from './clearance.js';
import { Domain } from './domain.js';
import { fitIntensities } from './fit.js';
import { interactionIntegral } from './interaction.js';
import { reciprocalAmplitudes } from './reciprocal.js';
import { centroidOf } from './rules.js';
import { tipMaterials, type TipMaterial } from './tip-material.js';
import { Tube } from './tube.js';
import type { ExtractionOptions, FrontIntensities } from './types.js';
import { radiusOfWedge } from './wedge.js';
import { stationCount, Windows } from './windows.js';

export interface Extracted {
  /** In the order of the cracks' fronts. */
  fronts: FrontIntensities[];
  warnings: string[];
}

/** What does not change with the solution. */
interface FrontPlan {
  stations: Station[];
  materials: TipMaterial[];
  radius: number;
  /** Collective. K at [station][ring][mode]. */
  measure(field: SolvedField): number[][][];
}

/** The default radius, in the front's clearance. */
const SHARE_OF_CLEARANCE = 0.5;
/** Where room is short, the default radius takes in boundaries and other cracks to span so many elements. */
const FEWEST_ELEMENTS = 2;
/** Shares of the largest K, beyond which a negative K_I or a spread earns a warning. */
const OVERLAP = 0.02;
const WIDE_SPREAD = 0.05;
/** Of the stress round a front times the root of the radius. */
const NEGLIGIBLE = 0.02;

function checkRadius(cracks: Cracks, index: number, radius: number, room: number, what: string): void {
  const { at } = cracks.fronts[index].stations[0];
  const limit =
    cracks.dimension === 3
      ? 1.25 * room
      : Math.min(
          ...cracks.fronts.map(({ stations }, k) =>
            k === index ? Infinity : norm(minus(stations[0].at, at)),
          ),
        );
  if (radius <= limit) return;
  throw new InputError(
    `The radius ${radius} round ${what} takes in another ${cracks.dimension === 3 ? 'stretch of front' : 'tip'}. ` +
      `Keep it below ${rounded(limit, 3)}, or leave it out.`,
    ['extraction', 'radius'],
  );
}

function planFront(
  field: SolvedField,
  cracks: Cracks,
  index: number,
  depth: Depth,
  options: ExtractionOptions,
): FrontPlan {
  const { method } = options;
  const front = cracks.fronts[index];
  const what = `the ${field.dimension === 3 ? 'front' : 'tip'} of crack ${show(cracks.cracks[front.crack].name)}`;
  const room = clearanceOf(cracks, index, depth);
  if (options.radius !== undefined) checkRadius(cracks, index, options.radius, room.ofFronts, what);
  const probed = new Windows(front, field.dimension === 3 ? 5 : 1).stations;
  const found = tipMaterials(field, probed, room.ofFronts, what);

  if (method === 'contour' || method === 'cutoff') {
    const [{ at, ahead }] = probed;
    const wedge = { at, heading: Math.atan2(ahead[1], ahead[0]), angle: CRACK_ANGLE, material: found[0] };
    const radius = radiusOfWedge(field, wedge, options.radius, what);
    const terms = MODES.slice(0, 2).map((mode) => ({ mode, exponent: 0.5 }));
    const measure = (solved: SolvedField): number[][][] => [
      reciprocalAmplitudes(solved, wedge, terms, radius, method).amplitudes.map((ring) => [
        ...ring.map((amplitude) => Math.sqrt(2 * Math.PI) * amplitude),
        0,
      ]),
    ];
    return { stations: probed, materials: found, radius, measure };
  }

  const elementSize = found.map((material) => material.elementSize).sort((a, b) => a - b)[found.length >> 1];
  const radius =
    options.radius ??
    Math.max(
      SHARE_OF_CLEARANCE * room.ofAll,
      Math.min(FEWEST_ELEMENTS * elementSize, SHARE_OF_CLEARANCE * room.ofFronts),
    );
  const count =
    field.dimension === 2 ? 1 : (options.stations ?? stationCount(front, Math.max(radius / 2, elementSize)));
  const windows = new Windows(front, count);
  const materials =
    field.dimension === 2 ? found : tipMaterials(field, windows.stations, room.ofFronts, what);
  const tube = new Tube(front, radius, field.idealization === 'axisymmetric');
  const domain = new Domain(cracks, index, tube, windows, materials);
  const integrate = method === 'interaction' ? interactionIntegral : fitIntensities;
  const measure = (solved: SolvedField): number[][][] => {
    const means = integrate(solved, domain, options);
    return means.map((rings, station) => {
      const alike = (other: number): boolean => materials[other].name === materials[station].name;
      return rings.map((K, ring) =>
        K.map((_, mode) => windows.filtered(station, (k) => means[k][ring][mode], alike)),
      );
    });
  };
  return { stations: windows.stations, materials, radius, measure };
}

function intensitiesOf(
  { stations, materials, radius }: FrontPlan,
  found: number[][][],
): FrontIntensities['stations'] {
  return stations.map(({ at, ahead, normal, tangent, along }, k) => {
    const [K] = found[k];
    const spread = largestSize(found[k].map((other) => norm(minus(other, K)))) / (norm(K) || 1);
    const { solid, name: material } = materials[k];
    return { at, ahead, normal, tangent, along, K, G: releaseRate(solid, K), material, radius, spread };
  });
}

function warningsOf(
  { crack, stations }: FrontIntensities,
  { materials, radius }: FrontPlan,
  largest: number,
): string[] {
  const name = `Crack ${show(crack)}`;
  const meetsInterface = materials.some(
    ({ isOnInterface, solid }) => isOnInterface || solid.shear !== materials[0].solid.shear,
  );
  const cases: [boolean, string][] = [
    [
      meetsInterface,
      `${name} has its front on an interface, where the stress is not that of a crack in one material. ` +
        'K there is that of the material ahead, and depends on the radius.',
    ],
    [
      materials.every(({ elementSize }) => radius < elementSize),
      `${name} has elements at its front that are larger than the radius of extraction. Refine the mesh.`,
    ],
    [
      stations.some(({ K, spread }) => K[0] < -Math.max(OVERLAP * largest, 2 * spread * norm(K))),
      `${name} has a negative K_I: its faces overlap, since nothing keeps them apart.`,
    ],
    [
      !meetsInterface && stations.some(({ K, spread }) => spread * norm(K) > WIDE_SPREAD * largest),
      `${name} has a K that moves by over ${100 * WIDE_SPREAD}% with the radius of extraction. Refine the mesh, or raise the degree.`,
    ],
  ];
  return cases.filter(([holds]) => holds).map(([, warning]) => warning);
}

/** Collective, as is the function that it returns. That serves every solution on the same mesh and cracks. */
export function planExtraction(
  field: SolvedField,
  cracks: Cracks,
  depth: Depth,
  options: ExtractionOptions,
): (field: SolvedField) => Extracted {
  const plans = cracks.fronts.map((_, index) => planFront(field, cracks, index, depth, options));
  return (solved) => {
    const fronts = cracks.fronts.map(({ crack, isClosed }, k) => ({
      crack: cracks.cracks[crack].name,
      isClosed,
      stations: intensitiesOf(plans[k], plans[k].measure(solved)),
    }));
    const largest = largestSize(fronts.flatMap(({ stations }) => stations.map(({ K }) => norm(K))));
    const warningsBeside = (scale: number): string[] => [
      ...new Set(fronts.flatMap((front, k) => warningsOf(front, plans[k], scale))),
    ];
    if (warningsBeside(largest).length === 0) return { fronts, warnings: [] };
    return { fronts, warnings: warningsBeside(Math.max(largest, negligibleFactor(solved, plans[0]))) };
  };
}

/** Collective. A K that is nothing beside the stress round a front, as that of a crack along the load is. */
function negligibleFactor(field: SolvedField, { stations, radius }: FrontPlan): number {
  const stresses = field
    .elementsNear(boxAround(Float64Array.from(stations[0].at), radius))
    .map((element) => largestSize(element.at(centroidOf(element.corners)).stress));
  const [total, count] = overRanks(field.comm, [sum(stresses), stresses.length]);
  return (NEGLIGIBLE * total * Math.sqrt(radius)) / (count || 1);
}

/** Collective. Every rank gets the same. */
export const extractIntensities = (
  field: SolvedField,
  cracks: Cracks,
  depth: Depth,
  options: ExtractionOptions,
): Extracted => planExtraction(field, cracks, depth, options)(field);
