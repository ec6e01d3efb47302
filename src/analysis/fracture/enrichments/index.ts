import { discontinuous } from './discontinuous.js';
import type { Enrichment } from './enrichment.js';
import { nurbs } from './nurbs.js';
import { gfem } from './gfem.js';
import { gridUnity } from './grid-unity.js';
import { xfem } from './xfem.js';

/** By `enrichment.method`. A new one is one file and one line here, and its keys in case/fracture/enrichment.ts. */
const ENRICHMENTS = {
  discontinuous,
  nurbs,
  gfem,
  visibility: gridUnity,
  'wrap-around': gridUnity,
  xfem,
};

type Method = keyof typeof ENRICHMENTS;
type OptionsOf<Name extends Method> = Parameters<(typeof ENRICHMENTS)[Name]['meshingOf']>[0];
export type EnrichmentOptions = { [Name in Method]: OptionsOf<Name> }[Method];

export function enrichmentNamed<Name extends Method>(name: Name): Enrichment<OptionsOf<Name>> {
  const enrichments: { [Each in Method]: Enrichment<OptionsOf<Each>> } = ENRICHMENTS;
  return enrichments[name];
}
