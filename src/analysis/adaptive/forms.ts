import type { Held, PatchForm, Term } from '../../fem/adaptive/form.js';
import type { CasePath } from '../../support/errors.js';
import type { Value } from '../part/problem.js';
import { evaluatorOf } from '../part/values.js';
import type { AdaptiveProblem, Along, Load, Spring, Support } from './problem.js';

type Normal = ArrayLike<number> | undefined;

const turned = (normal: Normal, sense: number): Normal =>
  normal && sense < 0 ? [-normal[0], -normal[1], 0] : normal;

const directionOf = (along: Along, normal: Normal = []): number[] =>
  along === 'normal' ? [normal[0], normal[1]] : along;

/** `sense` turns the patch's outward normal into that of the line. */
export function heldBy(problem: AdaptiveProblem, { along, value, path }: Support, sense = 1): Held {
  const evaluate = evaluatorOf(value, problem, path);
  return (position, outward) => {
    const normal = turned(outward, sense);
    return { direction: directionOf(along, normal), value: evaluate(position, normal) };
  };
}

function listTerm(problem: AdaptiveProblem, values: readonly Value[], path: CasePath, sense: number): Term {
  const evaluators = values.map((value) => evaluatorOf(value, problem, path));
  return (out, position, outward) => {
    const normal = turned(outward, sense);
    for (let k = 0; k < evaluators.length; k++) out[k] += evaluators[k](position, normal);
  };
}

function loadTerm(problem: AdaptiveProblem, load: Load, sense = 1): Term {
  if ('components' in load) return listTerm(problem, load.components, load.path, sense);
  const evaluate = evaluatorOf(load.pressure, problem, load.path);
  return (out, position, outward) => {
    const normal = turned(outward, sense);
    const pressure = evaluate(position, normal);
    directionOf('normal', normal).forEach((entry, i) => (out[i] -= pressure * entry));
  };
}

function springTerm(problem: AdaptiveProblem, spring: Spring, sense: number): Term {
  if ('matrix' in spring) return listTerm(problem, spring.matrix, spring.path, sense);
  const evaluate = evaluatorOf(spring.value, problem, spring.path);
  return (out, position, outward) => {
    const normal = turned(outward, sense);
    const [stiffness, direction] = [evaluate(position, normal), directionOf(spring.along, normal)];
    direction.forEach((a, i) =>
      direction.forEach((b, j) => (out[i * direction.length + j] += stiffness * a * b)),
    );
  };
}

/** The problem's formulas as functions, patch by patch. Throws InputError for a faulty one. */
export function formsOf(problem: AdaptiveProblem): PatchForm[] {
  const forms = problem.patches.map(({ medium, joins }): PatchForm => ({
    coefficients: Float64Array.from(problem.media[medium].coefficients.flat()),
    loads: [],
    sides: joins.map((join) => ({ share: join ? 0.5 : 1, springs: [], loads: [], held: [] })),
  }));
  for (const load of problem.loads) {
    for (const patch of load.on.patches) forms[patch].loads.push(loadTerm(problem, load));
    for (const { patch, side, sense } of load.on.faces)
      forms[patch].sides[side].loads.push(loadTerm(problem, load, sense));
  }
  for (const spring of problem.springs)
    for (const { patch, side, sense } of spring.on.faces)
      forms[patch].sides[side].springs.push(springTerm(problem, spring, sense));
  for (const support of problem.supports)
    for (const { patch, side, sense } of support.on.faces)
      forms[patch].sides[side].held.push(heldBy(problem, support, sense));
  return forms;
}
