import type { Fields } from '../analysis/cell/held-fields.js';
import type { HeatResult, Idealization, PartSummary, StaticResult } from '../analysis/part/results.js';
import type { CellFields } from '../analysis/two-scale/types.js';
import { card, listing, warningList } from './page/blocks.js';
import { counted, formatCount, formatNumber, formatSeconds } from './page/format.js';
import type { Content } from './page/markup.js';
import { renderPage } from './page/page.js';
import { cellCards } from './part/cell-cards.js';
import { channelCards } from './part/channel-cards.js';
import { type FigureOptions, partFigure } from './part/part-figure.js';
import { type PartSurfaces, partSurfaces } from './part/part-surfaces.js';
import { flowCard, headlineTiles, peakCard, probeCard, reactionCard } from './part/result-cards.js';
import { stepCards } from './part/step-cards.js';
import { convergenceCard, solverCard, timeCard } from './solver-cards.js';

export interface PartReportInput {
  title: string;
  caseText: string;
  /** Names for the values of the field `material`. */
  materials: readonly string[];
  result: StaticResult | HeatResult;
  fields: Fields;
  cellFields?: readonly CellFields[];
  /** The linear solver's. With it, a run of one solve also shows its convergence. */
  tolerance?: number;
}

/** What another analysis of a part shows in place of the usual. */
export interface PartVariant {
  analysis: string;
  headlines: Content;
  surfaces: PartSurfaces;
  figure?: FigureOptions;
  steps: Content[];
  cracks?: Content[];
  /** Left out, there is no table of reactions either. */
  tables?: Content[];
}

export const IDEALIZATIONS: Record<Idealization, string> = {
  solid: '3D part',
  'plane-stress': '2D part in plane stress',
  'plane-strain': '2D part in plane strain',
  axisymmetric: 'Axisymmetric part',
};

export function meshFacts(result: PartSummary & Pick<StaticResult, 'effort'>): [string, string][] {
  const { nodes, shapes, grid, cutCells, degree, subCells } = result.mesh;
  const { effort } = result;
  const counts: [string, number | undefined][] = [
    ['Degree', degree],
    ['Cut cells', cutCells],
    ['Sub-cells', subCells],
    ...Object.entries(shapes).map(([shape, count]): [string, number] => [`Elements, ${shape}`, count]),
    [degree ? 'Modes' : 'Nodes', nodes],
    ['Steps taken', effort?.steps],
    ['Steps rejected', effort?.rejectedSteps],
    ['Newton iterations', effort?.newtonIterations],
  ];
  return [
    ['Volume', formatNumber(result.volume)],
    ...(grid ? [['Grid', grid.join(' × ')] as [string, string]] : []),
    ...counts.flatMap(([name, count]): [string, string][] =>
      count === undefined ? [] : [[name, formatCount(count)]],
    ),
  ];
}

/** The text of report.html. */
export async function partReport(
  { title, caseText, materials, result, fields, cellFields = [], tolerance }: PartReportInput,
  variant?: PartVariant,
): Promise<string> {
  const { solver, run, idealization, complete, stopped } = result;
  const mechanics = 'maxDisplacement' in result ? result : undefined;
  const usual = mechanics ? `static analysis at ${mechanics.kinematics} strain` : 'steady heat conduction';
  const analysis = variant?.analysis ?? usual;
  const warnings = [...(complete ? [] : [`This run is incomplete. ${stopped ?? ''}`]), ...result.warnings];
  const figure = partFigure(
    variant?.surfaces ?? (await partSurfaces(fields)),
    materials,
    result,
    variant?.figure,
  );
  const tables = [
    ...(variant?.tables ?? []),
    mechanics && peakCard(mechanics),
    mechanics && (!variant || variant.tables) && reactionCard(mechanics),
    flowCard(result),
    probeCard(result),
  ];
  const sections = [
    {
      title: 'Results',
      body: [
        warningList(warnings),
        variant?.headlines ?? headlineTiles(result),
        card('The part', figure, 'wide'),
      ],
    },
    { title: 'Cracks', body: variant?.cracks ?? [] },
    { title: 'Steps', body: variant?.steps ?? (mechanics ? stepCards(mechanics) : []) },
    { title: 'Cells', body: mechanics ? cellCards(mechanics, cellFields) : [] },
    { title: 'Channels', body: channelCards(result) },
    { title: 'Tables', body: tables },
    {
      title: 'Solution',
      body: [
        solverCard(solver, run, meshFacts(result)),
        tolerance !== undefined && !mechanics?.history && convergenceCard(solver, tolerance),
        timeCard(run),
      ],
    },
    { title: 'Case', body: [card('As it was read', listing(caseText), 'wide')] },
  ];
  return renderPage({
    title,
    kind: complete ? analysis : `Incomplete ${analysis}`,
    summary: [
      mechanics || !idealization.startsWith('plane') ? IDEALIZATIONS[idealization] : '2D part',
      counted(result.mesh.elements, 'element'),
      counted(solver.unknowns, 'unknown'),
      `${formatSeconds(run.seconds)} on ${counted(run.ranks, 'rank')}`,
    ].join(' · '),
    sections: sections.filter(({ body }) => body.some(Boolean)),
  });
}
