import type { FrontIntensities, Intensity } from '../../analysis/fracture/extraction/types.js';
import { type FractureResult, type FractureStep, leadingStation } from '../../analysis/fracture/results.js';
import { showPoint } from '../../analysis/part/values.js';
import { card, headlines, matrixTable, note, table } from '../page/blocks.js';
import { formatNumber } from '../page/format.js';
import type { Content } from '../page/markup.js';
import { linePlot, type Series } from '../plot/line-plot.js';

const MODES = ['I', 'II', 'III'];
const MOST_PLOTS = 4;
const MOST_ROWS = 40;
const FACTOR = 'Stress intensity factor';

const percent = (share: number): number => Number((100 * share).toFixed(3));

const dimensionOf = ({ idealization }: FractureResult): number => (idealization === 'solid' ? 3 : 2);

const placeOf = (result: FractureResult, { at }: Intensity): string =>
  showPoint(at, dimensionOf(result), Math.hypot(...at));

/** Less what is only rounding. */
const factorsOf = ({ K }: Intensity): number[] =>
  K.map((value) => (Math.abs(value) < 1e-9 * Math.hypot(...K) ? 0 : value));

export function intensityTiles(result: FractureResult): Content {
  const station = leadingStation(result.fronts);
  if (!station) return undefined;
  return headlines([
    { label: 'Largest energy release rate', symbol: `at\u00a0${placeOf(result, station)}`, value: station.G },
    ...MODES.slice(0, dimensionOf(result)).map((mode, k) => ({
      label: `${FACTOR} there`,
      symbol: `mode\u00a0${mode}`,
      value: factorsOf(station)[k],
    })),
    { label: 'Spread over radii', symbol: '%', value: percent(station.spread) },
  ]);
}

export function frontTable(result: FractureResult): Content {
  const dimension = dimensionOf(result);
  const rows = result.fronts.flatMap((front) => {
    const station = leadingStation([front]);
    if (!station) return [];
    const { material, G, radius, spread } = station;
    return [
      [
        front.crack,
        placeOf(result, station),
        material,
        ...factorsOf(station).slice(0, dimension),
        G,
        radius,
        `${percent(spread)}%`,
      ],
    ];
  });
  if (rows.length === 0) return false;
  const head = [
    'Crack',
    dimension === 3 ? 'Largest G at' : 'Tip',
    'Material',
    ...MODES.slice(0, dimension).map((mode) => `K ${mode}`),
    'G',
    'Radius',
    'Spread',
  ];
  return card(
    dimension === 3 ? 'Fronts' : 'Tips',
    [
      table(head, rows.slice(0, MOST_ROWS)),
      note(
        'The spread is how far K moves between extraction radii. It hints at the error, and does not bound it. intensities.csv has every station.',
      ),
    ],
    'wide',
  );
}

export function cornerTable({ corners }: FractureResult): Content {
  const rows = corners?.flatMap(({ name, angle, terms }) =>
    terms.map(({ mode, exponent, amplitude, spread }) => [
      name,
      `${formatNumber(angle)}°`,
      mode === 1 ? 'symmetric' : 'antisymmetric',
      exponent,
      amplitude,
      `${percent(spread)}%`,
    ]),
  );
  return (
    rows &&
    card('Corners', table(['Corner', 'Angle', 'Mode', 'Exponent', 'Amplitude', 'Spread'], rows), 'wide')
  );
}

const modeSeries = (dimension: number, points: [number, Intensity][]): Series[] =>
  MODES.slice(0, dimension).map((mode, k) => ({
    name: `Mode ${mode}`,
    points: points.map(([x, station]) => [x, factorsOf(station)[k]]),
  }));

const titled = (fronts: readonly FrontIntensities[], k: number): string => {
  const own = fronts.filter(({ crack }) => crack === fronts[k].crack);
  return own.length > 1 ? `${fronts[k].crack}, front ${own.indexOf(fronts[k]) + 1}` : fronts[k].crack;
};

export function alongFrontCards(result: FractureResult): Content[] {
  if (dimensionOf(result) === 2) return [];
  return result.fronts.slice(0, MOST_PLOTS).map(({ stations }, k) => {
    const title = `K along ${titled(result.fronts, k)}`;
    const series = modeSeries(
      3,
      stations.map((station) => [station.along, station]),
    );
    return card(
      title,
      linePlot({ title, x: { label: 'Distance along the front' }, y: { label: FACTOR }, series }),
    );
  });
}

/** For each crack, at its station with the largest release rate in each step. */
export function historyCards(result: FractureResult): Content[] {
  const { steps = [], cracks } = result;
  if (steps.length < 2) return [];
  const x = { label: steps[0].time === undefined ? 'Step of growth' : 'Time' };
  const abscissa = ({ time }: FractureStep, k: number): number => time ?? k;
  const cards = cracks.slice(0, MOST_PLOTS).map(({ name }) => {
    const points = steps.flatMap((step, k): [number, Intensity][] => {
      const station = leadingStation(step.fronts.filter(({ crack }) => crack === name));
      return station ? [[abscissa(step, k), station]] : [];
    });
    const title = `K of ${name}, where G is largest`;
    return (
      points.length > 0 &&
      card(
        title,
        linePlot({ title, x, y: { label: FACTOR }, series: modeSeries(dimensionOf(result), points) }),
      )
    );
  });
  const factors = steps.flatMap((step, k): [number, number][] =>
    step.loadFactor === undefined ? [] : [[abscissa(step, k), step.loadFactor]],
  );
  const title = 'The load at which the cracks grow';
  const series = [{ name: 'Load factor', points: factors }];
  return [
    ...cards,
    factors.length > 0 &&
      card(title, linePlot({ title, x, y: { label: 'Multiple of the given load' }, series })),
  ];
}

export function meanCards({ means }: FractureResult): Content[] {
  if (!means) return [];
  const { components, strain, stress, stiffness } = means;
  const clean = (values: number[], k: number): number =>
    Math.abs(values[k]) < 1e-7 * Math.hypot(...values) ? 0 : values[k];
  return [
    card(
      'Means over the cell',
      table(
        ['Component', 'Strain', 'Stress'],
        components.map((name, k) => [name, clean(strain, k), clean(stress, k)]),
      ),
    ),
    card('Stiffness with the cracks open', matrixTable(components, stiffness)),
  ];
}
