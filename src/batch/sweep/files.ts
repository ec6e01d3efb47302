import { csvLine } from '../../support/csv.js';
import { formatJson } from '../../support/json.js';
import { replaceFiles } from '../../support/output.js';
import { formatValue } from './axes.js';
import type { SweepTable } from './gather.js';
import { columnsOf, measureOf } from './measures.js';
import { sweepPage } from './page.js';

export const SWEEP_FILES = ['sweep.html', 'sweep.csv', 'sweep.json'];

const STATISTICS = ['mean', 'sd', 'low', 'high'] as const;

/** Throws OutputError. */
export function writeSweep(folder: string, title: string, sweep: SweepTable): void {
  const contents = [[sweepPage(title, sweep)], csvRows(sweep).map(csvLine), [formatJson(sweep)]];
  replaceFiles(
    folder,
    SWEEP_FILES.map((name, k) => ({ name, content: () => contents[k] })),
  );
}

/** A row for each run: its own results, then the statistics of its combination. */
function csvRows({ analysis, paths, runs, combinations }: SweepTable): (string | number)[][] {
  const { all, averaged } = columnsOf(analysis, runs);
  const statisticsColumns = averaged.flatMap((name) => STATISTICS.map((kind) => [name, kind] as const));
  const heading = ['run', ...paths, 'state', ...all, 'combination', 'count', 'left_out'];
  const rows = runs.map(({ run, values, state, results }) => {
    const place = combinations.findIndex((each) => each.runs.includes(run) || each.leftOut.includes(run));
    const { count, leftOut, statistics } = combinations[place];
    return [
      run,
      ...values.map((value) => (typeof value === 'number' ? value : formatValue(value))),
      state,
      ...all.map((measure) => measureOf(results, measure) ?? ''),
      ...[place + 1, count, leftOut.length],
      ...statisticsColumns.map(([name, kind]) => statistics?.[name][kind] ?? ''),
    ];
  });
  return [[...heading, ...statisticsColumns.map((column) => column.join('_'))], ...rows];
}
