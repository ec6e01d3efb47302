import {
  type BlockMatrix,
  findBlock,
  listAt,
  packLists,
  patternOfCliques,
  zeroMatrix,
} from '../../linalg/sparse/block-matrix.js';
import { Patch } from '../patch.js';
import type { Space } from '../space.js';
import { ALL_FREE, BETA_X, BETA_Y, FIELDS, type Freedoms, U, V, W } from './freedoms.js';
import type { Section } from './section.js';

/** A plate on the space of a `functionMesh` with a thickness. */
export interface PlateModel {
  space: Space;
  /** One for each patch. */
  sections: readonly Section[];
  shearCorrection: number;
  /** The sides of the cells of bilinear functions, whose shear strain then has the substitute interpolation. */
  cellSides?: readonly number[];
}

/** What the energies take of a function: its slopes, its value, and its values for βx and βy in the shear strain. */
const MEASURES = 5;
const [DX, DY, VALUE, SHEAR_X, SHEAR_Y] = [0, 1, 2, 3, 4];
/** As in `assembleStiffness`. */
const SLACK = 1e-10;

/** A sum of pairs of a field and a measure of it. */
type Strain = [number, number][];

/** Adds modulus × a product of measures to an entry of a block, which is stored by columns. */
interface Term {
  entry: number;
  product: number;
  modulus: number;
}

const termsOf = (one: Strain, other: Strain, modulus: number): Term[] =>
  one.flatMap(([i, k]) =>
    other.map(([j, l]) => ({ entry: i + FIELDS * j, product: MEASURES * k + l, modulus })),
  );

/** The fields whose displacements go with z⁰ and z¹. */
const IN_PLANE = [
  [U, V],
  [BETA_X, BETA_Y],
];

// prettier-ignore
const planeStrains = ([x, y]: number[]): Strain[] => [[[x, DX]], [[y, DY]], [[x, DY], [y, DX]]];
// prettier-ignore
const SHEAR_STRAINS: Strain[] = [[[W, DX], [BETA_X, SHEAR_X]], [[W, DY], [BETA_Y, SHEAR_Y]]];

/** Per volume: the membrane, coupling, bending and shear stiffness. */
function stiffnessTerms({ stretching, shear }: Section, thickness: number, shearCorrection: number): Term[] {
  const inPlane = IN_PLANE.flatMap((rows, m) =>
    IN_PLANE.flatMap((columns, n) => {
      const [Q, G] = [stretching, shear].map((moments) => moments[m + n] * thickness ** (m + n));
      // prettier-ignore
      const moduli = [[Q, Q - 2 * G, 0], [Q - 2 * G, Q, 0], [0, 0, G]];
      return planeStrains(rows).flatMap((one, i) =>
        planeStrains(columns).flatMap((other, j) => termsOf(one, other, moduli[i][j])),
      );
    }),
  );
  const across = SHEAR_STRAINS.flatMap((strain) => termsOf(strain, strain, shearCorrection * shear[0]));
  return [...inPlane, ...across].filter(({ modulus }) => modulus !== 0);
}

/** Per volume, with the rotary inertia and its coupling to the motion in the plane. */
const massTerms = ({ density }: Section, thickness: number): Term[] => [
  ...termsOf([[W, VALUE]], [[W, VALUE]], density[0]),
  ...IN_PLANE.flatMap((rows, m) =>
    IN_PLANE.flatMap((columns, n) =>
      rows.flatMap((row, axis) =>
        termsOf([[row, VALUE]], [[columns[axis], VALUE]], density[m + n] * thickness ** (m + n)),
      ),
    ),
  ),
];

/** The stiffness and the consistent mass of a Mindlin plate. They have one pattern. */
export function assemblePlate(
  model: PlateModel,
  freedoms: Freedoms,
): { stiffness: BlockMatrix; mass: BlockMatrix } {
  const { space, sections, shearCorrection } = model;
  const { elements, layout, thickness, tables } = space.mesh;
  const { nodeOf, offsets } = freedoms;
  const members = { start: layout?.firstCorner ?? new Int32Array(1), items: elements };
  const cliques = sections.map((_, p) =>
    listAt(members, p)
      .map((member) => nodeOf[member])
      .filter((node) => node >= 0),
  );
  const pattern = patternOfCliques(offsets, packLists(cliques));
  const [stiffness, mass] = [zeroMatrix(pattern), zeroMatrix(pattern)];
  const patch = new Patch(space);
  const products = new Float64Array(MEASURES ** 2);
  let [ofStiffness, ofMass]: Term[][] = [];
  sections.forEach((section, p) => {
    const h = thickness?.[p] ?? 1;
    if (section !== sections[p - 1] || h !== (thickness?.[p - 1] ?? 1))
      [ofStiffness, ofMass] = [stiffnessTerms(section, h, shearCorrection), massTerms(section, h)];
    patch.load(p);
    const own = listAt(members, p);
    const measures = measuresOf(model, patch, own);
    own.forEach((row, a) =>
      own.forEach((column, b) => {
        if (row < column || nodeOf[row] < 0 || nodeOf[column] < 0) return;
        integrate(measures[a], measures[b], products);
        const at = findBlock(pattern, nodeOf[row], nodeOf[column]);
        addBlock(stiffness.values, at, ofStiffness, products, freedoms.axes[row], freedoms.axes[column]);
        addBlock(mass.values, at, ofMass, products, freedoms.axes[row], freedoms.axes[column]);
      }),
    );
  });
  tables?.mayDepend?.forEach((mayDepend, k) => {
    const { length } = freedoms.axes[k];
    for (let i = 0; mayDepend && i < length; i++)
      stiffness.values[findBlock(pattern, nodeOf[k], nodeOf[k]) + i * (length + 1)] *= 1 + SLACK;
  });
  return { stiffness, mass };
}

/**
 * For each member, its measures at each point, times the root of the point's volume. The substitute for a function
 * has 1/2 in place of its node's hat along the rotation's own axis (Somashekar, Prathap and Babu, 1987).
 */
function measuresOf({ space, cellSides }: PlateModel, patch: Patch, members: Int32Array): Float64Array[] {
  const { pointCount, corners, gradients, volumes } = patch;
  const measures = Array.from(members, () => new Float64Array(MEASURES * pointCount));
  for (let q = 0; q < pointCount; q++) {
    const [values, position, root] = [patch.valuesAt(q), patch.positionOf(q), Math.sqrt(volumes[q])];
    for (let a = 0; a < corners; a++) {
      measures[a][MEASURES * q + VALUE] = root * values[a];
      for (let axis = 0; axis < 2; axis++) {
        const offset = position[axis] - space.mesh.points[3 * members[a] + axis];
        const substitute = cellSides ? 0.5 / (1 - Math.abs(offset) / cellSides[axis]) : 1;
        measures[a][MEASURES * q + DX + axis] = root * gradients[2 * (q * corners + a) + axis];
        measures[a][MEASURES * q + SHEAR_X + axis] = root * values[a] * substitute;
      }
    }
  }
  return measures;
}

function integrate(one: Float64Array, other: Float64Array, products: Float64Array): void {
  for (let k = 0; k < MEASURES; k++)
    for (let l = 0; l < MEASURES; l++) {
      let total = 0;
      for (let at = 0; at < one.length; at += MEASURES) total += one[at + k] * other[at + l];
      products[MEASURES * k + l] = total;
    }
}

function addBlock(
  values: Float64Array,
  at: number,
  terms: readonly Term[],
  products: Float64Array,
  rows: readonly number[][],
  columns: readonly number[][],
): void {
  if (rows === ALL_FREE && columns === ALL_FREE) {
    for (const { entry, product, modulus } of terms) values[at + entry] += modulus * products[product];
    return;
  }
  for (const column of columns)
    for (const row of rows) {
      for (const { entry, product, modulus } of terms)
        values[at] += row[entry % FIELDS] * column[Math.floor(entry / FIELDS)] * modulus * products[product];
      at++;
    }
}
