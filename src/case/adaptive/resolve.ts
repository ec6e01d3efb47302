import { formsOf } from '../../analysis/adaptive/forms.js';
import type { AdaptiveProblem, Probe } from '../../analysis/adaptive/problem.js';
import { quantitiesOf, solutionNames } from '../../analysis/adaptive/quantities.js';
import { holdsOn, requireHeld } from '../../analysis/adaptive/supports.js';
import { showPoint } from '../../analysis/part/values.js';
import { PatchMap } from '../../geometry/patch-map.js';
import { Quadtrees } from '../../mesh/quadtree.js';
import { InputError } from '../../support/errors.js';
import { FORMULA_NAME } from '../../support/formula.js';
import { show } from '../../support/wording.js';
import type { CheckedCase } from '../analyses/analysis.js';
import { resolveParameters } from '../part/resolve.js';
import { resolveLoads, resolveSupports } from './conditions.js';
import { Domain } from './domain.js';
import { resolveMedia } from './media.js';
import type { AdaptiveCase } from './schema.js';
import { NEAR } from './soundness.js';

export interface CheckedAdaptive extends CheckedCase<AdaptiveCase> {
  problem: AdaptiveProblem;
}

/** Columns and fields that a run writes by itself. */
const TAKEN = [
  'x',
  'y',
  'patch',
  'level',
  'error',
  'material',
  'subdomain',
  'rank',
  'body',
  'stress',
  'displacement',
  'heat_flux',
];
/** A probe on an arc, typed to five digits, may lie this far outside. */
const PROBE_REACH = 1e-4;

function resolveProbes({ probes }: AdaptiveCase, domain: Domain): Probe[] {
  return probes.map(({ name, at, material }, k) => {
    const path = ['probes', k];
    if (at.length !== 2) throw new InputError(`Expected x and y, got ${show(at)}.`, [...path, 'at']);
    const { patches } = domain.select(material === undefined ? undefined : { material }, path);
    for (const reach of [NEAR, PROBE_REACH])
      for (const patch of patches) {
        const within = new PatchMap(domain.patches[patch].sides).locate(at, reach * domain.size);
        if (within) return { name: name ?? `probe ${k + 1}`, at, patch, within };
      }
    throw new InputError(
      `${showPoint(at, 2)} is outside ${material === undefined ? 'the domain' : show(material)}.`,
      [...path, 'at'],
    );
  });
}

function requireFreeNames(problem: AdaptiveProblem): void {
  const solution = solutionNames(problem);
  for (const [name] of problem.quantities)
    if (!FORMULA_NAME.test(name) || [...TAKEN, ...solution].includes(name))
      throw new InputError('Expected a name of letters and digits that no column or field has.', [
        'quantities',
        name,
      ]);
  for (const [name] of problem.parameters)
    if (problem.quantities.length > 0 && solution.includes(name))
      throw new InputError('In quantities, this name stands for the solution. Choose another.', [
        'parameters',
        name,
      ]);
}

export function resolveAdaptive(spec: AdaptiveCase): CheckedAdaptive {
  const formulas = { parameters: resolveParameters(spec.parameters ?? {}), dimension: 2 };
  const media = resolveMedia(spec);
  const fields = spec.fields ?? 2;
  const domain = new Domain(spec.domain, media, formulas);
  const problem: AdaptiveProblem = {
    ...formulas,
    fields,
    plane: spec.domain.plane,
    media,
    patches: domain.patches,
    size: domain.size,
    ...resolveSupports(spec, domain, fields),
    loads: resolveLoads(spec, domain, fields),
    refinements: spec.refine.map(({ on, ...rest }, k) => ({
      ...rest,
      on: domain.select(on, ['refine', k, 'on']),
      path: ['refine', k],
    })),
    accuracy: spec.accuracy,
    adaptation: spec.adaptation,
    probes: resolveProbes(spec, domain),
    quantities: Object.entries(spec.quantities ?? {}),
    solver: { ...spec.solver, method: spec.solver.method ?? 'direct', stalledTolerance: 1e-4 },
  };
  requireFreeNames(problem);
  quantitiesOf(problem);
  const mesh = new Quadtrees(problem.patches);
  holdsOn(problem, mesh);
  requireHeld(problem, mesh, formsOf(problem));
  const across = Math.ceil(Math.sqrt(spec.adaptation.unknowns / fields));
  return { case: spec, problem, grid: [across, across], solver: problem.solver, warnings: [] };
}
