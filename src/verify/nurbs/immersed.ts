import type { LaunchOptions } from '../../comm/launch.js';
import { type CheckGroup, comparisonsOf } from '../check.js';
import { runShipped } from '../shipped.js';
import { FORMS, sampleShipped, SOURCE } from './samples.js';

const [CURVED, STRAIGHT] = FORMS;

/** The largest error of a component of the stress in the plane, where the exact one is `mean` in all directions. */
async function stressError(
  name: string,
  setting: string,
  mean: number,
  options: LaunchOptions,
): Promise<number> {
  const samples = await sampleShipped(name, [setting, 'solver.method=direct'], options);
  return samples.reduce(
    (most, { stress: [xx, yy, , xy] }) =>
      Math.max(most, Math.abs(xx - mean), Math.abs(yy - mean), Math.abs(xy)),
    0,
  );
}

export const immersedRotation: CheckGroup = async (options) => {
  const title = 'Immersed rotation';
  const { result } = await runShipped(
    'fracture',
    'nurbs-rotation',
    [STRAIGHT.setting, 'probes=[{ at: [-1, 1] }]'],
    options,
  );
  const degrees = (-(result.probes[0].displacement?.[0] ?? NaN) / 2) * (180 / Math.PI);
  return [
    ...comparisonsOf(`${title}, ${STRAIGHT.title}`, SOURCE, 1e-3, [['angle in degrees', 0.055, degrees]]),
    ...comparisonsOf(`${title}, ${STRAIGHT.title}`, SOURCE, 1e-12, [
      ['largest stress', 0, await stressError('nurbs-rotation', STRAIGHT.setting, 0, options)],
    ]),
    ...comparisonsOf(`${title}, ${CURVED.title}`, `${SOURCE}, to a factor of ten`, 0.25, [
      [
        'log₁₀ of the largest false stress',
        -4,
        Math.log10(await stressError('nurbs-rotation', CURVED.setting, 0, options)),
      ],
    ]),
  ];
};

export const immersedPatch: CheckGroup = async (options) => {
  const title = 'Immersed patch test';
  const error = await stressError('nurbs-patch', CURVED.setting, -1, options);
  return [
    ...comparisonsOf(`${title}, ${STRAIGHT.title}`, SOURCE, 1e-10, [
      ['largest error of the stress', 0, await stressError('nurbs-patch', STRAIGHT.setting, -1, options)],
    ]),
    ...comparisonsOf(`${title}, ${CURVED.title}`, SOURCE, 0, [
      ['fails by more than 1%', 1, Number(error > 0.01)],
    ]),
  ];
};
