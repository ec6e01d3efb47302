import type { FractureResult } from '../analysis/fracture/results.js';
import { partReport, type PartReportInput } from './part-report.js';

/** The text of report.html. */
export const fractureReport = (input: PartReportInput & { result: FractureResult }): Promise<string> =>
  partReport(input);
