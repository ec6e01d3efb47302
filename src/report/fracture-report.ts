import type { FractureResult } from '../analysis/fracture/results.js';
import {
  alongFrontCards,
  cornerTable,
  frontTable,
  historyCards,
  intensityTiles,
  meanCards,
} from './fracture/intensity-cards.js';
import { motionCards } from './fracture/motion-cards.js';
import { frontLines, openingCard } from './fracture/opening-card.js';
import { partReport, type PartReportInput } from './part-report.js';
import { BUDGET, partSurfaces } from './part/part-surfaces.js';
import { headlineTiles } from './part/result-cards.js';

/** What the view of the part leaves for that of the cracks. */
const CRACK_SHARE = 0.12;

/** The text of report.html. */
export async function fractureReport(input: PartReportInput & { result: FractureResult }): Promise<string> {
  const { result, fields, materials } = input;
  return partReport(input, {
    analysis: 'fracture analysis',
    headlines: intensityTiles(result) ?? headlineTiles(result),
    surfaces: await partSurfaces(fields, (1 - CRACK_SHARE) * BUDGET),
    figure: { fronts: frontLines(result) },
    cracks: [
      frontTable(result),
      cornerTable(result),
      await openingCard(fields, materials, result),
      ...alongFrontCards(result),
    ],
    steps: [...historyCards(result), ...motionCards(result)],
    tables: meanCards(result),
  });
}
