import { describe, expect, it } from 'vitest';
import { runShipped } from '../../dist/verify/shipped.js';

const run = async (name, ...set) => (await runShipped('frame', name, set, {})).result;
const BAR = [
  'frame.nodes={ pin: [0, 0, 0], roller: [100, 0, 0] }',
  'supports=[{ on: pin, displacement: 0, rotation: 0 }]',
];

describe('frames', () => {
  it('buckles a narrow cantilever sideways at the load of Prandtl', async () => {
    const { buckling } = await run(
      'beam-shaft',
      ...BAR,
      'frame.sections.square={ rectangle: [5, 0.1], J: 0.001 }',
      'loads=[{ on: roller, force: [0, 1, 0] }]',
      'modes=0',
      'buckling=1',
    );
    const critical = (4.0126 * Math.sqrt(((30e6 * 5e-3) / 12) * 12e6 * 0.001)) / 100 ** 2;
    expect(buckling[0].factor / critical).toBeCloseTo(1, 3);
  });

  it('stiffens the flapping of a spinning blade as Wright and others (1982) found', async () => {
    const unit = Math.sqrt(30e6 / 12 / 7.35e-4) / 100 ** 2;
    const { modes } = await run('beam-shaft', ...BAR, `loads=[{ spin: { rate: ${3 * unit} } }]`);
    expect(modes[1].angularFrequency / unit).toBeCloseTo(4.7973, 2);
  });

  it('makes a clamp a pin by a release, and lets a spring share the load', async () => {
    const { statics } = await run(
      'beam-column',
      'modes=0',
      'buckling=0',
      'frame.members.bar.release={ from: [rz] }',
      'springs=[{ on: tip, displacement: { y: 25 } }]',
      'loads=[{ on: bar, lineForce: [0, -1] }]',
    );
    for (const { force } of statics.reactions) expect(force[1]).toBeCloseTo(50, 6);
    expect(statics.nodes[1].displacement[1]).toBeCloseTo(-2, 6);
    expect(statics.members[0].stations[10].stress[1]).toBeCloseTo((6 * 100 ** 2) / 8, 3);
  });

  it('refuses a loaded mechanism, and loads beyond buckling', async () => {
    await expect(run('beam-arc', 'supports=[{ on: root, displacement: 0 }]')).rejects.toThrow(/3 motions/);
    await expect(run('beam-bow', 'parameters.share=1.5')).rejects.toThrow(/no stable state/);
  });
});
