import { showPoint } from '../../analysis/part/values.js';
import { type Channel, downstream } from '../../fem/channels/network.js';
import { planeDistance } from '../../geometry/nurbs/curve.js';
import { InputError } from '../../support/errors.js';
import { sum } from '../../support/numbers.js';
import { rounded, show } from '../../support/wording.js';
import { resolveCurve } from '../curves.js';
import type { HeatSpec } from '../schema/part.js';
import { formatPath } from '../source.js';
import type { Setting } from './selections.js';

/** In the part's size, the distance at which two ends are one. */
const SAME_PLACE = 1e-6;
/** The share by which the flows at a junction may differ. */
const IMBALANCE = 1e-6;

/** The channels among the items of `heat`, joined where their ends meet. */
export function resolveChannels(
  items: readonly HeatSpec[],
  setting: Setting,
  isHeatAlone: boolean,
): Channel[] {
  const tolerance = SAME_PLACE * setting.size;
  const places: number[][] = [];
  const jointAt = (point: number[]): number => {
    const known = places.findIndex((other) => planeDistance(point, other) <= tolerance);
    return known >= 0 ? known : places.push(point) - 1;
  };
  const channels: Channel[] = [];
  items.forEach((item, k) => {
    if (!item.channel) return;
    const path = ['heat', k, 'channel'];
    if (!isHeatAlone) throw new InputError('Only analysis: heat takes channels.', path);
    if (!setting.idealization.startsWith('plane'))
      throw new InputError(`Channels need a plane 2D part, and this one is ${setting.idealization}.`, path);
    const misplaced = (['on', 'at', 'factors'] as const).find((key) => item[key] !== undefined);
    if (misplaced)
      throw new InputError('A channel is placed by its points. Remove this key.', ['heat', k, misplaced]);
    const name = item.name ?? formatPath(['heat', k]);
    if (channels.some((other) => other.name === name))
      throw new InputError(`Another channel is named ${show(name)}.`, ['heat', k, 'name']);
    const curve = resolveCurve(item.channel, tolerance, path);
    const last = curve.points.length - 1;
    const joints: Channel['joints'] = [jointAt(curve.points[0]), jointAt(curve.points[last])];
    curve.points = curve.points.with(0, places[joints[0]]).with(last, places[joints[1]]);
    channels.push({ name, path, curve, flow: item.channel.flow, inlet: item.channel.inlet, joints });
  });
  const ordered = downstream(channels);
  const looping = channels.find((_, c) => !ordered.includes(c));
  if (looping)
    throw new InputError(
      'The fluid goes round in a loop, in this channel or before it. List points downstream.',
      looping.path,
    );
  for (const channel of channels) requireSupply(channel, channels);
  return channels;
}

function requireSupply({ joints: [joint], inlet, path, curve }: Channel, channels: Channel[]): void {
  const place = showPoint(curve.points[0], 2);
  const [leaving, arriving] = [0, 1].map((end) =>
    sum(channels.map(({ joints, flow }) => (joints[end] === joint ? flow : 0))),
  );
  if (arriving === 0 && inlet === undefined)
    throw new InputError(`Missing. Expected the fluid's temperature, as no channel ends at ${place}.`, [
      ...path,
      'inlet',
    ]);
  if (arriving > 0 && inlet !== undefined)
    throw new InputError(`Other channels feed this one at ${place}. Remove this key.`, [...path, 'inlet']);
  if (arriving > 0 && Math.abs(leaving - arriving) > IMBALANCE * arriving)
    throw new InputError(
      `The flows do not balance at the junction ${place}: ${rounded(arriving, 8)} arrives and ${rounded(leaving, 8)} leaves.`,
      [...path, 'flow'],
    );
}
