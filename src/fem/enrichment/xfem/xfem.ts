import type { Cracks } from '../../../geometry/crack/types.js';
import { pointAt } from '../../../geometry/vectors.js';
import { listAt, packLists, transposeLists } from '../../../linalg/sparse/block-matrix.js';
import { KeyTable } from '../../../support/key-table.js';
import { range } from '../../../support/numbers.js';
import { listElements } from '../../patch-mesh.js';
import type { Functions } from '../functions.js';
import { LocalPolynomials } from '../local-polynomials.js';
import { enriched, type LocalFunctions, type PartitionOfUnity } from '../partition-of-unity.js';
import { ramped } from './blending.js';
import { interfaceFamilies, type Level } from './interfaces.js';
import { type GroupTraits, Integrator } from './rules.js';
import { findPieces, type Piece } from './sides.js';
import { tipFamilies } from './tips.js';
import type { Family, Pool, Sample, Subdomain, XfemOptions } from './types.js';

/** The extended finite elements of a rank's subdomains (Moës, Dolbow and Belytschko, 1999). Collective. */
export function xfemFunctions(
  subdomains: readonly Subdomain[],
  cracks: Cracks,
  inclusions: readonly Level[],
  options: XfemOptions,
  pool: Pool,
): Functions[] {
  const pieces = findPieces(subdomains, cracks, pool);
  const tips = tipFamilies(subdomains, cracks, options.radius, pool);
  const interfaces = interfaceFamilies(subdomains, inclusions, options.interface, pool);
  return subdomains.map((subdomain, s) =>
    functionsOf(subdomain, pieces[s], [...tips[s], ...interfaces[s]], cracks, options),
  );
}

interface SteppedUnity extends PartitionOfUnity {
  cellOfGroup: number[];
  /** For each function, its node of the parents. */
  nodes: number[];
  sample: Sample;
}

/**
 * A node has one function for each side of its support. Those beyond its own side are its shifted steps,
 * N (H − H(node)), and its own is what they leave of N. So the functions still sum to one.
 */
function steppedUnity({ mesh, parents }: Subdomain, pieces: readonly Piece[]): SteppedUnity {
  const table = new KeyTable(3, parents.ids.length);
  const [groups, members]: number[][][] = [[], []];
  const [cellOfGroup, nodes]: number[][] = [[], []];
  const bodies = listElements(mesh).patches.map((patch) => mesh.patchBody[patch]);
  for (const { cell, elements, sides } of pieces) {
    const own = Array.from(listAt(parents.nodes, cell), (node, a) => {
      const member = table.number([parents.ids[node], sides[a], 0]);
      nodes[member] = node;
      return member;
    });
    for (const body of new Set(elements.map((e) => bodies[e]))) {
      groups.push(elements.filter((e) => bodies[e] === body));
      members.push(own);
      cellOfGroup.push(cell);
    }
  }
  const sample: Sample = { cell: 0, hats: new Float64Array(0), hatGradients: new Float64Array(0) };
  return {
    keys: table.tuples(),
    places: Float64Array.from(nodes.flatMap((node) => pointAt(parents.places, node))),
    groups: packLists(groups),
    members: packLists(members),
    cellOfGroup,
    nodes,
    sample,
    evaluate(group, _, position, values, gradients) {
      sample.cell = cellOfGroup[group];
      sample.hats = values;
      sample.hatGradients = gradients;
      parents.evaluate(sample.cell, position, values, gradients);
    },
  };
}

function functionsOf(
  subdomain: Subdomain,
  pieces: readonly Piece[],
  families: readonly Family[],
  cracks: Cracks,
  options: XfemOptions,
): Functions {
  const { mesh, parents, cells } = subdomain;
  const { dimension } = mesh;
  const unity = steppedUnity(subdomain, pieces);
  const { cellOfGroup, sample } = unity;
  const groupsOf = transposeLists(unity.members, unity.nodes.length);
  const axes = [...range(dimension)];
  const polynomials = new LocalPolynomials(
    axes.map(() => options.degree - 1),
    [0, 0, 0],
  );
  const sizes = axes.map(() => parents.diameter);
  const locals = unity.nodes.map((node, member) => [
    ...polynomials.about(pointAt(parents.places, node), sizes),
    ...families.flatMap((family): LocalFunctions[] => {
      const { core } = family;
      const livesOn = (group: number): boolean => family.cells[cellOfGroup[group]] > 0;
      if ((core && !core[node] && !options.blending) || !listAt(groupsOf, member).some(livesOn)) return [];
      const local = { ...family.about(node, sample), livesOn };
      return [core && options.blending ? ramped(local, core, parents, sample, dimension) : local];
    }),
  ]);
  const functions = enriched(unity, dimension, locals);

  const pieceCounts = new Uint8Array(cells.length);
  for (const { cell } of pieces) pieceCounts[cell]++;
  const traitsOf = (group: number): GroupTraits => {
    const cell = cellOfGroup[group];
    const has = (kind: Family['kind']): boolean =>
      families.some((each) => each.kind === kind && each.cells[cell]);
    return { cell, isSplit: pieceCounts[cell] > 1, hasTips: has('tip'), hasKinks: has('interface') };
  };
  const integrator = new Integrator(subdomain, functions, cracks, options);
  return {
    ...functions,
    degree: options.degree + 1,
    pressureModes: options.degree > 1 ? dimension + 1 : 1,
    ruleOf: (group, hasMass) => integrator.ruleOf(group, traitsOf(group), hasMass),
  };
}
