import type { Intensity } from '../../analysis/fracture/extraction/types.js';
import type { LaunchOptions } from '../../comm/launch.js';
import { runShipped } from '../shipped.js';

/** The stations of all fronts of a shipped case. */
export async function intensitiesOf(
  name: string,
  set: readonly string[],
  options: LaunchOptions,
): Promise<Intensity[]> {
  const { result } = await runShipped('fracture', name, set, options);
  return result.fronts.flatMap(({ stations }) => stations);
}
