import { CHECK_NAMES, type ModalResult, rigidAxes } from '../analysis/modal/results.js';
import { sum } from '../support/numbers.js';
import { card, facts, headlines, listing, note, table, warningList } from './page/blocks.js';
import { AXIS_NAMES, counted, formatCount, formatNumber, formatSeconds } from './page/format.js';
import type { Content } from './page/markup.js';
import { renderPage } from './page/page.js';
import { IDEALIZATIONS, meshFacts, type PartReportInput } from './part-report.js';
import { modeFigure } from './part/part-figure.js';
import { partSurfaces } from './part/part-surfaces.js';
import { linePlot } from './plot/line-plot.js';
import { solverCard, timeCard } from './solver-cards.js';

/** Of the part's mass, that which the modes from `first` to before `end` move along an axis. */
const percentOf = ({ modes, mass }: ModalResult, axis: number, first: number, end: number): number =>
  (100 * sum(modes.slice(first, end).map(({ effectiveMass }) => effectiveMass[axis]))) / mass;

function frequencyCard(result: ModalResult): Content {
  const axes = rigidAxes(result);
  const shares = (first: number, end: number): string[] =>
    axes.map((axis) => `${percentOf(result, axis, first, end).toFixed(1)}%`);
  const rows = result.modes.map(({ frequency, angularFrequency }, k) => [
    String(k + 1),
    formatNumber(frequency, 6),
    formatNumber(angularFrequency, 6),
    ...shares(k, k + 1),
  ]);
  return card('Frequencies and effective masses', [
    table(
      ['Mode', 'Frequency', 'Angular', ...axes.map((axis) => `Mass, ${AXIS_NAMES[axis]}`)],
      [...rows, ['Sum', '', '', ...shares(0, rows.length)]],
    ),
    note(
      'Frequencies are in cycles per unit of time, and angular ones in radians. Masses are shares of the whole.',
    ),
  ]);
}

function massCard(result: ModalResult): Content {
  const title = 'Effective mass up to each mode';
  const series = rigidAxes(result).map((axis) => ({
    name: `Along ${AXIS_NAMES[axis]}`,
    points: Array.from(
      { length: result.modes.length + 1 },
      (_, k) => [k, percentOf(result, axis, 0, k)] as const,
    ),
  }));
  return card(title, [
    linePlot({ title, x: { label: 'Modes' }, y: { label: "Per cent of the part's mass" }, series }),
    note('When the supports shake along an axis, the modes with much mass along it answer most.'),
  ]);
}

const searchCard = ({ eigensolver: { iterations, solves, residual, check } }: ModalResult): Content =>
  card('Search for the modes', [
    facts([
      ['Iterations', formatCount(iterations)],
      ['Linear solves', formatCount(solves)],
      ['Largest relative residual', formatNumber(residual, 2)],
      ['None is missing, by', CHECK_NAMES[check]],
    ]),
    note('The linear solves are rough by design, as the search corrects their errors.'),
  ]);

/** The text of report.html. */
export async function modalReport({
  title,
  caseText,
  materials,
  result,
  fields,
}: Omit<PartReportInput, 'result'> & { result: ModalResult }): Promise<string> {
  const { modes, idealization, solver, run } = result;
  const labels = modes.map(({ frequency }) => `frequency ${formatNumber(frequency)}`);
  const vibrating = modes.flatMap(({ frequency }, k) =>
    frequency > 0 ? [{ label: 'Frequency', symbol: `of mode\u00a0${k + 1}`, value: frequency }] : [],
  );
  const firstMode = modes.findIndex(({ frequency }) => frequency > 0);
  const figure = modeFigure(await partSurfaces(fields), materials, idealization, labels, { firstMode });
  return renderPage({
    title,
    kind: 'modal analysis',
    summary: [
      IDEALIZATIONS[idealization],
      counted(result.mesh.elements, 'element'),
      counted(solver.unknowns, 'unknown'),
      `${formatSeconds(run.seconds)} on ${counted(run.ranks, 'rank')}`,
    ].join(' · '),
    sections: [
      {
        title: 'Results',
        body: [
          warningList(result.warnings),
          headlines([...vibrating.slice(0, 3), { label: 'Mass', symbol: '', value: result.mass }]),
          card('The modes', figure, 'wide'),
        ],
      },
      { title: 'Tables', body: [frequencyCard(result), massCard(result)] },
      {
        title: 'Solution',
        body: [solverCard(solver, run, meshFacts(result)), searchCard(result), timeCard(run)],
      },
      { title: 'Case', body: [card('As it was read', listing(caseText), 'wide')] },
    ],
  });
}
