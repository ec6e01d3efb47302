import type { Cracks } from '../../../geometry/crack/types.js';
import { rounded } from '../../../support/wording.js';
import type { Dynamics } from '../../part/problem.js';
import { slowerOf, timeOf } from '../../transient/moving-part.js';
import type { FractureSetting } from '../approximation.js';
import { forcesOf } from '../output.js';
import type { Course } from '../program.js';
import { type FractureStep, leadingStation } from '../results.js';
import { Stage } from './stage.js';

/** Collective. */
export function followInTime(setting: FractureSetting, dynamics: Dynamics, cracks: Cracks): Course {
  const { context, plan } = setting;
  const stage = new Stage(setting, dynamics, cracks);
  try {
    stage.start();
    const steps: FractureStep[] = [];
    let slowest;
    let peak = { G: -1, warnings: [] as string[] };
    for (let step = 0; ; step++) {
      const time = timeOf(dynamics, step);
      context.progress({
        kind: 'progress',
        task: 'Stepping',
        done: step / dynamics.steps,
        detail: `step ${step}, time ${rounded(time, 4)}`,
      });
      if (step > 0) stage.newmark.step(stage.system.excitationAt(step));
      const last = stage.extract(step);
      slowest = slowerOf(slowest, last.solver);
      const G = leadingStation(last.fronts)?.G ?? 0;
      if (G > peak.G) peak = { G, warnings: last.warnings };
      const reactions = forcesOf(plan, last).reactions.map(({ force }) => force);
      steps.push({
        time,
        fronts: last.fronts,
        energies: { ...stage.newmark.energies, lost: 0 },
        reactions,
        probes: stage.readProbes(),
      });
      if (step === dynamics.steps)
        return { last: { ...last, solver: slowest, warnings: peak.warnings }, result: { steps } };
    }
  } finally {
    stage.system.release();
  }
}
