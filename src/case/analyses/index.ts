import { adaptiveAnalysis } from './adaptive.js';
import type { Analysis } from './analysis.js';
import { fitAnalysis } from './fit.js';
import { fractureAnalysis } from './fracture.js';
import { frameAnalysis } from './frame.js';
import { homogenizeAnalysis } from './homogenize.js';
import { loadPathAnalysis } from './load-path.js';
import { modalAnalysis } from './modal.js';
import { optimizeAnalysis } from './optimize.js';
import { heatAnalysis, staticAnalysis } from './part.js';
import { plateAnalysis } from './plate.js';
import { pointAnalysis } from './point.js';
import { rodAnalysis } from './rod.js';
import { transientAnalysis } from './transient.js';

/** By the value of a case's `analysis` key. A new analysis is one file and one line here. */
export const ANALYSES = {
  homogenize: homogenizeAnalysis,
  'load-path': loadPathAnalysis,
  static: staticAnalysis,
  transient: transientAnalysis,
  modal: modalAnalysis,
  heat: heatAnalysis,
  fracture: fractureAnalysis,
  adaptive: adaptiveAnalysis,
  plate: plateAnalysis,
  frame: frameAnalysis,
  point: pointAnalysis,
  rod: rodAnalysis,
  fit: fitAnalysis,
  optimize: optimizeAnalysis,
};

export type AnalysisName = keyof typeof ANALYSES;
export const ANALYSIS_NAMES = Object.keys(ANALYSES) as AnalysisName[];
export type CheckedOf<Name extends AnalysisName> = ReturnType<(typeof ANALYSES)[Name]['check']>;
export type OutcomeOf<Name extends AnalysisName> = Awaited<ReturnType<(typeof ANALYSES)[Name]['run']>>;

export function analysisNamed<Name extends AnalysisName>(
  name: Name,
): Analysis<CheckedOf<Name>, OutcomeOf<Name>> {
  const analyses: { [Each in AnalysisName]: Analysis<CheckedOf<Each>, OutcomeOf<Each>> } = ANALYSES;
  return analyses[name];
}
