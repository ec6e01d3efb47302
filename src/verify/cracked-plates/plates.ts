import type { LaunchOptions } from '../../comm/launch.js';
import { type CheckGroup, type Comparison, comparisonsOf } from '../check.js';
import { runShipped } from '../shipped.js';

/** The angular frequencies of the modes in bending, times a factor. */
async function bending(
  name: string,
  set: string[],
  factor: number,
  options: LaunchOptions,
): Promise<number[]> {
  const { modes } = (await runShipped('plate', name, set, options)).result;
  return modes.filter(({ transverse }) => transverse > 0.5).map((mode) => factor * mode.angularFrequency);
}

const byMode = (references: readonly number[], computed: readonly number[]): [string, number, number][] =>
  references.map((reference, k) => [`mode ${k + 1}`, reference, computed[k]]);

const onCells = (cells: number[]): string[] => ['enrichment=xfem', `part.grid=[${cells.join(', ')}]`];

/** Ω / ω = (b² / h) √(ρ / E), with the ceramic's leading coefficient for E, not its value at 300 K. */
const NITRIDE = 10 * Math.sqrt(2370 / 348.43e9);
/** The exponent, the crack's length over the side, its angle in degrees, and Ω. */
const CENTRE_CRACKS = [
  [0, 0, 0, 5.5346],
  [1, 0, 0, 3.3376],
  [2, 0, 0, 3.0016],
  [5, 0, 0, 2.7221],
  [0, 0.4, 0, 5.0502],
  [0, 0.6, 0, 4.7526],
  [0, 0.8, 0, 4.5636],
  [0, 0.4, 45, 5.0173],
  [0, 0.6, 45, 4.6342],
  [0, 0.8, 45, 4.2754],
  [5, 0.6, 30, 2.2932],
];

const gradedSquare =
  (title: string, set: string[]): CheckGroup =>
  async (options) => {
    const rows: [string, number, number][] = [];
    for (const [exponent, length, degrees, reference] of CENTRE_CRACKS) {
      const [x, y] = [Math.cos, Math.sin].map((part) => (length / 2) * part((degrees * Math.PI) / 180));
      const cracks = length > 0 ? `[{ polyline: [[${-x}, ${-y}], [${x}, ${y}]] }]` : '[]';
      const own = [...set, `materials.wall.exponent=${exponent}`, `cracks=${cracks}`];
      const [computed] = await bending('plate-graded', own, NITRIDE, options);
      const crack = length > 0 ? `crack of ${length} at ${degrees}°` : 'no crack';
      rows.push([`n = ${exponent}, ${crack}`, reference, computed]);
    }
    return comparisonsOf(title, 'Natarajan (2011), tables 5.6 and 5.7', 0.01, rows);
  };

export const gradedSquares = [
  gradedSquare('Graded square', []),
  gradedSquare('Graded square, xfem', onCells([33, 33])),
];

const SIDE_CRACK = [3.05, 5.507, 5.57, 9.336, 12.76];

export const thinSideCrack: CheckGroup = async (options) => {
  const source = 'Stahl and Keer (1972), in Natarajan (2011), table 5.3';
  const comparisons: Comparison[] = [];
  for (const [slenderness, tolerance] of [
    [100, 0.02],
    [1000, 0.01],
  ])
    for (const [method, own] of [
      ['', []],
      [', xfem', onCells([67, 33])],
    ] as const) {
      const set = [...own, `part.thickness=${1 / slenderness}`];
      const rows = byMode(SIDE_CRACK, await bending('plate-side-crack', set, slenderness, options));
      comparisons.push(
        ...comparisonsOf(`Side crack, b/h = ${slenderness}${method}`, source, tolerance, rows),
      );
    }
  return comparisons;
};

export const linearMixtures: CheckGroup = async (options) => {
  const source = 'Huang, McGee and Chang (2011), in Natarajan (2011), tables 5.4 and 5.5';
  const supported = await bending('plate-linear-mix', [], 10 * Math.sqrt(3800 / 380e9), options);
  const zirconia = ['materials.ceramic.E=200.0e+9', 'materials.ceramic.density=5700'];
  const set = [...zirconia, 'supports=[{ on: { x: 0 }, hold: clamped }]', 'modes=4'];
  const cantilever = await bending('plate-linear-mix', set, 10 * Math.sqrt(5700 / 200e9), options);
  return [
    ...comparisonsOf('Al/Al₂O₃, side crack', source, 0.01, byMode([4.122, 8.856, 10.25], supported)),
    ...comparisonsOf(
      'Al/ZrO₂ cantilever, side crack',
      source,
      0.01,
      byMode([0.9549, 1.597, 4.441], cantilever),
    ),
  ];
};

/** √(ρ h / D) for E = ρ = 1 and ν = 0.3. */
const overRigidity = (thickness: number): number => Math.sqrt(12 * (1 - 0.3 ** 2)) / thickness;

/** Mindlin's lowest ω of a simply supported plate with E = ρ = 1, ν = 0.3 and this square of the wave number. */
function mindlinFrequency(waveSquare: number, h: number): number {
  const [bendingRigidity, shearRigidity, inertia] = [
    h / overRigidity(h) ** 2,
    ((5 / 6) * h) / 2.6,
    h ** 3 / 12,
  ];
  const a = h * inertia;
  const b = h * (bendingRigidity * waveSquare + shearRigidity) + inertia * shearRigidity * waveSquare;
  const c = shearRigidity * bendingRigidity * waveSquare ** 2;
  return Math.sqrt((2 * c) / (b + Math.sqrt(b * b - 4 * a * c)));
}

export const noLocking: CheckGroup = async (options) => {
  const comparisons: Comparison[] = [];
  for (const slenderness of [10, 100, 1000]) {
    const exact = [1, 2, 3].map(
      (m) => slenderness * mindlinFrequency(Math.PI ** 2 * (m ** 2 / 4 + 1), 1 / slenderness),
    );
    for (const [title, own, tolerance] of [
      ['', [], 1e-4],
      [', xfem', onCells([66, 33]), 5e-3],
    ] as const) {
      const set = [...own, 'cracks=[]', 'modes=3', `part.thickness=${1 / slenderness}`];
      const rows = byMode(exact, await bending('plate-side-crack', set, slenderness, options));
      comparisons.push(
        ...comparisonsOf(`No crack, b/h = ${slenderness}${title}`, 'Mindlin (1951)', tolerance, rows),
      );
    }
  }
  return comparisons;
};

export const thinDiscs: CheckGroup = async (options) => {
  const comparisons: Comparison[] = [];
  for (const [hold, first, second] of [
    ['simple', 4.935, 13.898],
    ['pinned', 4.935, 13.898],
    ['clamped', 10.216, 21.26],
  ] as const) {
    const set = [`supports=[{ on: { boundary: true }, hold: ${hold} }]`];
    const rows = byMode([first, second], await bending('plate-disc', set, overRigidity(0.002), options));
    comparisons.push(
      ...comparisonsOf(`Thin disc, ${hold}`, "Roots of Kirchhoff's frequency equation", 0.01, rows),
    );
  }
  return comparisons;
};
