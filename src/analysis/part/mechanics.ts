import { overRanks } from '../../comm/communicator.js';
import type { Phase } from '../../fem/nonlinear/mixed-point.js';
import { axisymmetry, elasticity } from '../../fem/physics.js';
import { VOIGT_NAMES } from '../../material/voigt.js';
import type { SolverSummary } from '../../solver/options.js';
import { interpolate, sum } from '../../support/numbers.js';
import type { RankContext } from '../rank-context.js';
import type { PartCells } from '../two-scale/part-cells.js';
import { greatestAtVertices } from './extremes.js';
import { requireSupported } from './free-motion.js';
import type { Holds } from './holds.js';
import { type PartState, solveLinearPart } from './linear.js';
import { LoadAssembler } from './loads.js';
import { linearLaws } from './materials.js';
import type { PartModel } from './part-model.js';
import { PartSystem } from './part-system.js';
import type { Probes } from './probes.js';
import type { Mechanics, PartPlan } from './problem.js';
import { lawReports } from './reports.js';
import { resultantsOf, rowsByName } from './resultants.js';
import type { MechanicalSummary } from './results.js';
import type { Selector } from './selector.js';
import { type Following, followLoads, type Stepped } from './steps.js';
import { findHolds } from './supports.js';
import { combined } from './values.js';

export interface Deformation {
  states: PartState[];
  holds: Holds[];
  /** For each subdomain that has any, at each quadrature point. */
  bodyForces: (Float64Array | undefined)[];
  warming: (Float64Array | undefined)[];
  /** See `lawReports`. */
  reports: Map<string, Float64Array[]>;
  summary: Omit<MechanicalSummary, 'peaks' | 'error'>;
  solver: SolverSummary;
  warnings: string[];
  stopped?: string;
}

export interface MechanicalTask extends Pick<Following, 'checkpoints' | 'resumes'> {
  mechanics: Mechanics;
  phases: Phase[];
  probes: Probes;
  cells?: PartCells;
  /** Of a conduction, at the nodes of each subdomain. */
  temperatures?: Float64Array[];
}

/** Collective over the context's ranks, which may each hold the whole part. */
export async function deform(
  context: RankContext,
  selector: Selector,
  { mechanics, phases, probes, temperatures, cells, ...saving }: MechanicalTask,
): Promise<Deformation> {
  const { model } = selector;
  const { plan, dimension } = model;
  const { comm } = model.decomposition;
  const { stopwatch } = context;
  const ownContext = { ...context, comm };
  const { amplitudes } = mechanics;
  const rows = rowsByName(mechanics.supports);
  const { isFinite } = phases[0];
  const { holds, warnings, loads } = stopwatch.time('loads', () => {
    const held = findHolds(selector, mechanics, dimension);
    const assembler = new LoadAssembler(selector, mechanics, dimension, isFinite);
    temperatures?.forEach((nodal, s) => {
      const changes = new Float64Array(nodal.length * amplitudes.length);
      nodal.forEach(
        (temperature, node) => (changes[node * amplitudes.length] = temperature - mechanics.temperature),
      );
      assembler.addNodalWarming(s, changes);
    });
    const directions = held.holds.map((own) => own.directions());
    requireSupported(model, directions, false);
    return { ...held, loads: assembler.parts };
  });
  const factorsAt = (time: number): number[] => amplitudes.map((points) => interpolate(points, time));
  const resultants = (states: PartState[]) => resultantsOf(model, holds, states, rows, isFinite);

  const describe: Following['describe'] = (states) => {
    const forces = resultants(states).map(({ force }) => force);
    const solutions = states.map(({ solution }) => solution);
    return {
      maxDisplacement: largestDisplacement(model, states),
      reactions: forces.slice(0, -1),
      probes: probes.readNodal(solutions, dimension),
      load: forces[rows.names.length],
    };
  };

  let reports: Deformation['reports'] = new Map();
  const solve = async (): Promise<Omit<Stepped, 'effort' | 'history'> & Partial<Stepped>> => {
    const laws = linearLaws(plan, mechanics);
    const physics = plan.idealization === 'axisymmetric' ? axisymmetry() : elasticity(dimension);
    if (laws)
      return {
        time: 1,
        ...solveLinearPart(ownContext, model, { physics, laws, holds, loads, factors: factorsAt(1) }),
      };
    const system = new PartSystem(ownContext, model, mechanics, phases, holds, loads, cells);
    try {
      const stepped = await followLoads(context, model, system, { ...saving, mechanics, describe });
      const bulks = system.models.map(({ bulk }) => bulk);
      reports = lawReports(model.parts, bulks, phases);
      return stepped;
    } finally {
      system.release();
    }
  };
  const { states, time, summary, history, effort, stopped } = await solve();

  const figures = summarizeStates(model, mechanics, holds, states, isFinite);
  if (!isFinite) warnings.push(...largeMoveWarnings(figures.maxDisplacement, plan));
  return {
    states,
    holds,
    bodyForces: loads.map(({ bodyForces }) => bodyForces && combined(bodyForces, factorsAt(time))),
    warming: loads.map(({ warming }) => warming && combined(warming, factorsAt(time))),
    reports,
    summary: { ...figures, ...(effort && { history, effort }) },
    solver: summary,
    warnings,
    stopped,
  };
}

/** Collective. */
export function summarizeStates(
  model: PartModel,
  { supports }: Mechanics,
  holds: readonly Holds[],
  states: readonly PartState[],
  isFinite: boolean,
): Deformation['summary'] {
  const rows = rowsByName(supports);
  const totals = resultantsOf(model, holds, states, rows, isFinite);
  return {
    kinematics: isFinite ? 'finite' : 'small',
    components: [...VOIGT_NAMES],
    maxDisplacement: largestDisplacement(model, states),
    reactions: rows.names.map((name, k) => ({ name, ...totals[k] })),
    load: totals[rows.names.length],
    energy: overRanks(model.decomposition.comm, [sum(states.map(({ energy }) => energy))])[0],
  };
}

/** Of the part's size. */
const LARGE_MOVE = 0.1;

export const largeMoveWarnings = (
  displacement: number,
  { size }: PartPlan,
  remedy = 'set kinematics: finite',
): string[] =>
  displacement > LARGE_MOVE * size
    ? [
        `The part moves by ${Math.round((100 * displacement) / size)}% of its size. If it turns or stretches that far, ${remedy}.`,
      ]
    : [];

export function largestDisplacement(
  { parts, dimension, decomposition }: PartModel,
  states: readonly Pick<PartState, 'solution'>[],
): number {
  const squareAt = (s: number, vertex: number): number => {
    let square = 0;
    for (let k = 0; k < dimension; k++)
      square += states[s].solution[parts[s].space.nodeOfVertex[vertex] * dimension + k] ** 2;
    return square;
  };
  return Math.sqrt(greatestAtVertices(decomposition.comm, parts, squareAt)?.value ?? 0);
}
