import { basename } from 'node:path';
import { pointAt } from '../../geometry/vectors.js';
import { dataLines } from '../../mesh/formats/abaqus/keywords.js';
import { readAbaqus } from '../../mesh/formats/abaqus/read.js';
import { openSource } from '../../mesh/formats/source.js';
import { type CasePath, InputError } from '../../support/errors.js';
import { FORMAT_VERSION } from '../schema/version.js';
import type { WrittenCase } from '../source.js';
import { readActions } from './actions.js';
import { type Contents, contentsOf } from './contents.js';
import { Deck, type Item, type Placed, placeOf, spelled, type Spot } from './deck.js';
import { readFrequency } from './frequency.js';
import { listingOf } from './listing.js';
import { readSections } from './sections.js';

/** Each probe searches the mesh, and has a line in the summary. */
const MOST_PROBES = 12;

/** The case that an Abaqus or CalculiX deck stands for. Throws InputError for whatever it cannot follow. */
export function translateDeck(file: string): WrittenCase {
  const model = readAbaqus(openSource(file));
  const deck = new Deck(model);
  const contents = contentsOf(model.keywords);
  const { steps } = contents;
  const last = steps.at(-1);
  if (!last)
    throw new InputError(
      `${file}: The deck has no *STEP. To use only its mesh, name it under part.mesh in a case.`,
    );
  if (steps.length > 1)
    deck.warn(
      placeOf(last.heading),
      `The results are those at the end of the last of ${steps.length} steps, with what the earlier ones leave in force.`,
    );
  const isHeat = last.procedure.name === 'HEATTRANSFER';
  const { materials, regions, part } = readSections(contents, deck, isHeat);
  const { supports, loads } = readActions(contents, deck, {
    isHeat,
    isAxisymmetric: part.plane === 'axisymmetric',
  });

  const modes = last.procedure.name === 'FREQUENCY' ? readFrequency(last.procedure, deck) : undefined;
  if (modes && loads.length > 0)
    deck.warn(placeOf(loads[0].at), 'The loads are left out: the modes are those of the unstressed part.');

  const spots = new Map<string, Spot>();
  const note = (path: CasePath, at: Spot): unknown => spots.set(path.join('\n'), at);
  const listAt = (path: CasePath, list: Placed[]): Item[] => {
    list.forEach(({ at }, k) => note([...path, k], at));
    return list.map(({ item }) => item);
  };
  for (const { name, at, spots: own } of materials) {
    note(['materials', name], at);
    for (const [key, spot] of own) note(['materials', name, key], spot);
  }
  for (const key of ['supports', 'heat']) note([key], last.heading);
  note(['modes'], last.procedure);
  const mesh = basename(file);
  const data = {
    version: FORMAT_VERSION,
    analysis: isHeat ? 'heat' : modes ? 'modal' : 'static',
    materials: Object.fromEntries(
      materials.map(({ name, properties }) => [
        name,
        { ...(!isHeat && { model: 'elastic' }), ...properties },
      ]),
    ),
    part: { mesh, ...part, regions: listAt(['part', 'regions'], regions) },
    ...(isHeat
      ? { heat: listAt(['heat'], [...supports, ...loads]) }
      : {
          supports: listAt(['supports'], supports),
          ...(modes ? { modes } : { loads: listAt(['loads'], loads) }),
        }),
    probes: listAt(['probes'], probesOf(contents, deck)),
  };
  return {
    data,
    text: listingOf(data),
    warnings: deck.warnings,
    meshes: new Map([[mesh, { ...model, file }]]),
    place(path) {
      const spot = path.map((_, k) => spots.get(path.slice(0, k + 1).join('\n'))).findLast(Boolean);
      return spot ? placeOf(spot) : file;
    },
  };
}

/** The nodes of small sets whose displacements or temperatures the deck prints. */
function probesOf({ prints }: Contents, { model, dimension, isUsed }: Deck): Placed[] {
  const probes = new Map<number, Placed>();
  for (const keyword of prints) {
    const nodes = model.members('node', {}, keyword.parameters.get('NSET') ?? '') ?? [];
    const isWanted = [...dataLines(keyword)].some(({ fields }) =>
      fields.some((key) => /^(U[123]?|NT)$/.test(spelled(key))),
    );
    if (!isWanted || probes.size + nodes.length > MOST_PROBES) continue;
    for (const node of nodes) {
      const item = {
        name: `node ${model.mesh.nodeIds[node]}`,
        at: pointAt(model.mesh.points, node).slice(0, dimension),
      };
      if (isUsed[node]) probes.set(node, { item, at: keyword });
    }
  }
  return [...probes.values()];
}
