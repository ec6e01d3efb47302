import type { FracturePlan } from '../../analysis/fracture/problem.js';
import { isElastic } from '../../analysis/part/materials.js';
import type { PartPlan, PartProblem } from '../../analysis/part/problem.js';
import { InputError } from '../../support/errors.js';
import { show } from '../../support/wording.js';
import type { CheckedCase } from '../analyses/analysis.js';
import { resolveParameters, resolvePart, resolvePlan } from '../part/resolve.js';
import { requireComponents, type Setting } from '../part/selections.js';
import { withSurfaces } from '../part/sets.js';
import { type CaseSource, formatPath } from '../source.js';
import { resolveCrackedCell, resolveMeanLoading } from './cell.js';
import { resolveCracks } from './cracks.js';
import { resolveEnrichment } from './enrichment.js';
import { resolveExtraction } from './extraction.js';
import { resolveGrowth, resolveRunning } from './growth.js';
import { nurbsWarnings } from './nurbs.js';
import type { FractureSpec } from './schema.js';

export interface CheckedFracture extends CheckedCase<FractureSpec> {
  plan: FracturePlan;
  /** Left out for a `cell`, whose pack is made by the run. */
  body?: PartProblem['body'];
}

/** Throws InputError. */
export function resolveFracture(spec: FractureSpec, source: CaseSource): CheckedFracture {
  let resolved: ReturnType<typeof resolveCracks> = { cracks: [], portable: [], warnings: [] };
  const withCracks = (setting: Setting): Setting => {
    resolved = resolveCracks(spec.cracks, setting.dimension, source);
    return withCrackNames(setting, resolved.cracks);
  };
  const { plan: common, ...checked } = resolveBody(spec, source, withCracks);
  const { mechanics, dimension, idealization } = common;
  if (!mechanics) throw new InputError('Missing. Expected loads.', ['loads']);
  requireLinear(common);
  if (spec.corners.length > 0 && !idealization.startsWith('plane'))
    throw new InputError('Only a part in plane stress or plane strain has corner amplitudes.', ['corners']);
  const { cell, body } = checked;
  const kind = !body ? 'cell' : 'grid' in body ? 'grid' : 'mesh';
  const enrichment = resolveEnrichment(spec.enrichment, { dimension, idealization, kind });
  const defined = Object.keys(spec.materials ?? {});
  const plan: FracturePlan = {
    ...common,
    mechanics,
    cracks: resolved.cracks,
    corners: spec.corners.map(({ name, at, terms }, k) => ({
      name: name ?? formatPath(['corners', k]),
      terms,
      at: requireComponents(at, common, ['corners', k, 'at']),
    })),
    enrichment,
    extraction: resolveExtraction(spec.extraction, common),
    ...(spec.growth &&
      (spec.dynamics
        ? { running: resolveRunning(spec.growth, common, defined) }
        : { growth: resolveGrowth(spec.growth, common, defined) })),
    ...(cell && { cell: { size: cell.size, loading: resolveMeanLoading(spec, cell) } }),
  };
  return {
    ...checked,
    case: { ...checked.case, cracks: resolved.portable, enrichment: { ...enrichment } },
    plan,
    solver: plan.solver,
    warnings: [
      ...checked.warnings,
      ...resolved.warnings,
      ...(enrichment.method === 'nurbs' ? nurbsWarnings(body) : []),
    ],
  };
}

function resolveBody(
  spec: FractureSpec,
  source: CaseSource,
  withCracks: (setting: Setting) => Setting,
): Omit<CheckedFracture, 'plan' | 'solver'> & { plan: PartPlan } {
  const { part, cell } = spec;
  const mechanical = { ...spec, output: { ...spec.output, recovery: 'equilibrated' as const } };
  if (part && cell) throw new InputError('Expected a part or a cell, got both. Keep one.', ['cell']);
  if (part) {
    if (spec.loading)
      throw new InputError('This key is for a cell. A part has supports and loads.', ['loading']);
    if (part.degree !== undefined)
      throw new InputError('Finite cells take no cracks. Give enrichment.degree in its place.', [
        'part',
        'degree',
      ]);
    const { problem, ...checked } = resolvePart({ ...spec, part }, mechanical, source, withCracks);
    return { case: checked.case, grid: checked.grid, warnings: checked.warnings, ...problem };
  }
  if (!cell) throw new InputError('Missing. Expected a part, or a periodic cell.', ['part']);
  if (spec.dynamics) throw new InputError('A periodic cell has no dynamics. Use a part.', ['dynamics']);
  const parameters = resolveParameters(spec.parameters ?? {});
  const own = resolveCrackedCell({ ...spec, cell }, { source, parameters });
  const unbalanced = spec.loads.findIndex((load) => (load.pressure ?? load.temperatureChange) === undefined);
  if (unbalanced >= 0)
    throw new InputError(
      'Expected a pressure in a crack, or a temperatureChange, as a periodic cell has no supports.',
      ['loads', unbalanced],
    );
  const pin = { on: { near: own.cell.size.map(() => 0) }, displacement: 0 };
  const plan = resolvePlan(
    { ...spec, part: {} },
    { ...mechanical, supports: [pin] },
    Object.fromEntries(own.defined),
    withCracks(own.setting),
  );
  return {
    case: { ...spec, cell: own.portable },
    cell: own.cell,
    grid: own.grid,
    warnings: own.warnings,
    plan,
  };
}

function withCrackNames(setting: Setting, cracks: readonly { name: string }[]): Setting {
  const { sets } = setting;
  cracks.forEach(({ name }, k) => {
    if (sets.has(name))
      throw new InputError(`The part already has something named ${show(name)}.`, ['cracks', k, 'name']);
  });
  return {
    ...setting,
    sets: withSurfaces(
      sets,
      cracks.map(({ name }) => name),
    ),
  };
}

function requireLinear({ materials, mechanics, channels }: PartPlan): void {
  for (const { name, recipe } of materials)
    if (!recipe || !isElastic(recipe))
      throw new InputError('Expected elastic, as stress intensity factors are those of linear elasticity.', [
        'materials',
        name,
        'model',
      ]);
  if (channels) throw new InputError('A cracked part takes no channels.', ['heat']);
  for (const { kind, path } of mechanics?.loads ?? [])
    if (kind === 'nodalTemperatureChange')
      throw new InputError('Cracks add nodes, which have no given value. Use temperatureChange, or heat.', [
        ...path,
        kind,
      ]);
  for (const { factors, path } of mechanics?.supports ?? [])
    if (factors)
      throw new InputError('Cracks add nodes, which have no factor. Use a formula.', [...path, 'factors']);
}
