import { serialCommunicator } from '../../comm/serial.js';
import { Patch } from '../../fem/patch.js';
import { FIELDS, W } from '../../fem/plates/freedoms.js';
import { assemblePlate } from '../../fem/plates/mindlin.js';
import { lowestModes } from '../../solver/eigen/assembled.js';
import { InputError, invariant } from '../../support/errors.js';
import { sum } from '../../support/numbers.js';
import { type Progress, silent } from '../../support/progress.js';
import { counted } from '../../support/wording.js';
import { startRank } from '../rank-context.js';
import { summarizeRun, withMemory } from '../run-summary.js';
import { buildPlate, type CrackedPlate } from './model.js';
import type { PlateProblem, PlateRun } from './problem.js';
import { modeFields } from './shapes.js';

/** The frequencies and modes of a plate, on one rank. */
export async function solvePlate(problem: PlateProblem, progress: Progress = silent): Promise<PlateRun> {
  const started = performance.now();
  const context = startRank(serialCommunicator(), progress);
  const { stopwatch } = context;
  const plate = buildPlate(context, problem);
  const { freedoms, cut, space } = plate;
  if (freedoms.count < problem.modes)
    throw new InputError(
      `The supports leave ${counted(freedoms.count, 'unknown')}, too few for ${counted(problem.modes, 'mode')}. Hold less, or use a finer mesh.`,
      [problem.supports.length > 0 ? 'supports' : 'modes'],
    );
  progress({ kind: 'progress', task: 'Assembling' });
  const matrices = stopwatch.time('assembly', () => assemblePlate(plate, freedoms));
  const coordinates = space.mesh.points.filter((_, at) => freedoms.nodeOf[Math.floor(at / 3)] >= 0);
  const onProgress = (settled: number): void =>
    progress({ kind: 'progress', task: 'Finding modes', done: settled / problem.modes });
  const { values, vectors, summary } = stopwatch.time('modes', () =>
    lowestModes({ ...matrices, coordinates }, { count: problem.modes, onProgress }),
  );
  const shapes = vectors.map((vector) => freedoms.expand(vector));
  const transverse = stopwatch.time('fields', () => deflectionMasses(plate, shapes));
  const fields = stopwatch.time('fields', () => modeFields(plate, shapes));
  const run = summarizeRun(context, { subdomains: 1, nodes: freedoms.axes.length });
  invariant(run !== undefined, 'a lone rank has no summary');
  const rigid = values.filter((value) => value === 0).length;
  const result = {
    modes: values.map((value, k) => ({
      frequency: Math.sqrt(value) / (2 * Math.PI),
      angularFrequency: Math.sqrt(value),
      transverse: transverse[k],
    })),
    mass: sum(
      problem.plan.materials.map(
        ({ name }, m) => cut.volume * cut.fractions[name] * problem.sections[m].density[0],
      ),
    ),
    volume: cut.volume,
    sections: Object.fromEntries(problem.plan.materials.map(({ name }, m) => [name, problem.sections[m]])),
    mesh: { ...cut.mesh, degree: problem.enrichment.degree },
    solver: { unknowns: freedoms.count, ...summary },
    run: await withMemory({ ...run, seconds: (performance.now() - started) / 1000 }),
    warnings: [
      ...plate.warnings,
      ...(cut.blockCount > 1 ? [`The plate is in ${cut.blockCount} separate pieces.`] : []),
      ...(rigid > 0 && problem.supports.length > 0
        ? [`The supports leave ${counted(rigid, 'rigid motion')}, with a frequency of 0.`]
        : []),
    ],
  };
  return { result, fields };
}

/** ∫ ρ w² of each mode, whose whole modal mass is 1. */
function deflectionMasses({ space, sections }: CrackedPlate, modes: readonly Float64Array[]): number[] {
  const masses = modes.map(() => 0);
  const patch = new Patch(space);
  sections.forEach(({ density }, p) => {
    patch.load(p);
    const { nodes, slots, corners } = patch;
    for (let q = 0; q < patch.pointCount; q++) {
      const values = patch.valuesAt(q);
      modes.forEach((mode, m) => {
        let w = 0;
        for (let a = 0; a < corners; a++) w += values[a] * mode[FIELDS * nodes[slots[q * corners + a]] + W];
        masses[m] += density[0] * patch.volumes[q] * w * w;
      });
    }
  });
  return masses;
}
