import { runningTotals } from '../../linalg/sparse/block-matrix.js';
import type { Field } from '../../mesh/field-mesh.js';
import type { Motion } from '../../solver/newmark.js';
import { elementCount, type RankFields } from '../cell/gather-fields.js';
import { StressField } from '../cell/stress-field.js';
import type { PartOutput } from '../part/output.js';
import type { Dynamics } from '../part/problem.js';
import { elementMeans } from '../recovery/recover.js';

export interface Frame extends Omit<Motion, 'acceleration'> {
  step: number;
}

/** The steps whose fields are kept, as evenly spread as they can be. */
export const frameSteps = ({ steps, frames }: Dynamics): Set<number> =>
  new Set(Array.from({ length: frames + 1 }, (_, k) => Math.round((k * steps) / frames)));

/** Fields that all frames share. */
const STEADY = ['support'];

/**
 * The frames as a time series, and after them what the output holds of the last state. `stressesOf` gives a frame's stresses
 * at the quadrature points of each subdomain.
 */
export function timeSeries(
  output: PartOutput,
  frames: readonly Frame[],
  stressesOf: (frame: Frame) => Float64Array[],
): RankFields {
  const { parts, dimension } = output.split;
  const firsts = runningTotals(parts.map(elementCount));
  const inFrame = (fields: Field[], frame: number): Field[] =>
    fields.map((field) => (STEADY.includes(field.name) ? field : { ...field, frame }));
  const pointFields = inFrame(output.pointFields.splice(0), frames.length);
  const elementFields = inFrame(output.elementFields, frames.length);
  frames.forEach((frame, k) => {
    output.addNodal('displacement', frame.displacement, dimension);
    output.addNodal('velocity', frame.velocity, dimension);
    pointFields.push(...inFrame(output.pointFields.splice(0), k));
    const stress = new StressField(firsts[parts.length]);
    stressesOf(frame).forEach((atPoints, s) => {
      const { means } = elementMeans(parts[s].space, atPoints, 6);
      for (let e = 0; 6 * e < means.length; e++) stress.store(firsts[s] + e, means, 6 * e);
    });
    elementFields.push(...inFrame(stress.fields(), k));
  });
  return { pointFields, elementFields };
}
