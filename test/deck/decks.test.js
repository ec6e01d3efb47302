import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planRuns } from '../../dist/batch/plan.js';
import { loadCase, parseCase, runCase } from '../../dist/index.js';
import { InputError } from '../../dist/support/errors.js';
import { formatJson } from '../../dist/support/json.js';
import { folder, largestMiss } from '../part/meshes.js';
import { block, saveDeck, STEEL } from './decks.js';

const CUBE = `*NODE, NSET=ALL
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
5, 0, 0, 1
6, 1, 0, 1
7, 1, 1, 1
8, 0, 1, 1
*ELEMENT, TYPE=C3D8, ELSET=BODY
1, 1, 2, 3, 4, 5, 6, 7, 8
*NSET, NSET=BASE
1, 2, 3, 4
*SURFACE, NAME=TOP
BODY, S2`;
const SECTION = '*SOLID SECTION, ELSET=BODY, MATERIAL=STEEL';
const step = (keywords = '') => `*STEP\n*STATIC\n${keywords}\n*END STEP`;
const PLAIN = [CUBE, STEEL, SECTION, '*BOUNDARY\nBASE, ENCASTRE', step('*CLOAD\n7, 3, 2.')].join('\n');

const caseOf = (...parts) => loadCase(saveDeck(...parts)).case;
const solve = async (file, options, ranks = 1) => (await runCase(loadCase(file, options), { ranks })).result;
const lineOf = (file, text) => readFileSync(file, 'utf8').split(text)[0].split('\n').length;

test("the example has Lamé's displacement, and its reactions go by the names of its sets", async () => {
  const { probes, reactions, warnings } = await solve('examples/thick-pipe.inp');
  const exact = (1.3 / 210000) * (100 / 3) * (0.4 * 20 + 1600 / 20) + 1.3 * 1.2e-5 * 50 * 20;
  expect(probes[0].displacement[0] / exact).toBeCloseTo(1, 3);
  expect(reactions.map(({ name }) => name)).toEqual(['YZ_PLANE', 'XZ_PLANE', 'NEAR_END', 'FAR_END']);
  expect(reactions[0].force[0]).toBeCloseTo(-100 * 20 * 10, 3);
  expect(warnings).toEqual([]);
});

test('settings change a deck, its resolved case runs again, and a job can be planned', async () => {
  const file = saveDeck(PLAIN);
  const plain = await solve(file);
  const softer = await solve(file, { set: ['materials.STEEL.E=1000'] });
  expect(softer.maxDisplacement / plain.maxDisplacement).toBeCloseTo(2, 9);
  const again = await runCase(parseCase(JSON.parse(JSON.stringify(plain.case))), { ranks: 1 });
  expect(again.result.maxDisplacement).toBe(plain.maxDisplacement);
  expect(() => loadCase(file, { set: ['materials.STEEL.E=-1'] })).toThrow(/^--set materials.STEEL.E=-1/);
  expect(planRuns(file, [], { paths: ['materials.STEEL.nu'], values: [[0.1], [0.2]] }).analysis).toBe(
    'static',
  );
});

test('a saved case may list more numbers than YAML may have tokens', () => {
  const spec = caseOf(PLAIN);
  const nodes = Array.from({ length: 200_000 }, (_, k) => 1 + (k % 8));
  const saved = join(folder, 'long.json');
  writeFileSync(saved, formatJson({ ...spec, supports: [{ on: { nodes } }] }));
  expect(loadCase(saved).case.supports[0].on.nodes.join()).toBe(nodes.join());
});

test('later errors point into the deck', async () => {
  const weightless = saveDeck(
    PLAIN.replace('*DENSITY\n2\n', '').replace('*CLOAD\n7, 3, 2.', '*DLOAD\n, GRAV, 1, 0, 0, 1'),
  );
  await expect(solve(weightless)).rejects.toThrow(
    `:${lineOf(weightless, '*MATERIAL')}: materials.STEEL.density`,
  );
  const loose = saveDeck(PLAIN.replace('ENCASTRE', 'ZSYMM'));
  await expect(solve(loose)).rejects.toThrow(`:${lineOf(loose, '*STEP')}: supports: The part is not held`);
});

test('a deck of parts turns each orientation with its instance', async () => {
  const file = saveDeck(
    `*Heading\n*Preprint, echo=NO\n*Part, name=Brick\n${CUBE}
*Orientation, name=Grain\n1., 0., 0., 0., 1., 0.\n3, 0.
*Solid Section, elset=BODY, orientation=Grain, material=wood\n,\n*End Part\n*Assembly, name=Assembly
*Instance, name=A, part=Brick\n*End Instance
*Instance, name=B, part=Brick\n3., 0., 0.\n3., 0., 0., 3., 0., 1., 90.\n*End Instance\n*End Assembly
*Material, name=Wood\n*Elastic, type=ENGINEERING CONSTANTS\n900., 100., 50., 0., 0., 0., 30., 20.\n10.,
*Material, name=Unused\n*Plastic\n1., 0.
*Step, name=Load, nlgeom=NO\nPull\n*Static\n1., 1., 1e-05, 1.\n*Boundary\nA.BASE, PINNED\nB.BASE, PINNED
*Dsload, follower=NO\nA.TOP, TRVEC, 2., 0., 0., 5.\nB.TOP, P, 3.\n*Dload\nB.1, BX, 4.
*Restart, write, frequency=0\n*Output, field, variable=PRESELECT\n*End Step`,
  );
  const { case: resolved, reactions } = await solve(file);
  const moduli = Object.values(resolved.materials).flatMap(({ stiffness }) => [
    stiffness[0][0],
    stiffness[1][1],
  ]);
  expect(largestMiss(moduli, [900, 100, 100, 900])).toBeLessThan(1e-9);
  expect(reactions.map(({ name }) => name)).toEqual(['A.BASE', 'B.BASE']);
  expect(
    largestMiss(
      reactions.flatMap(({ force }) => force),
      [0, 0, -2, -4, 0, 3],
    ),
  ).toBeLessThan(1e-9);
});

test('a load on a set that lists a node twice counts once, with a warning', () => {
  const loaded = (nodes) =>
    loadCase(saveDeck(CUBE, `*NSET, NSET=TIP\n${nodes}`, STEEL, SECTION, step('*CLOAD\nTIP, 3, 2.')));
  const [once, twice] = ['7, 8', '7, 8, 8'].map(loaded);
  expect(twice.case.loads).toEqual(once.case.loads);
  expect(once.warnings).toEqual([]);
  expect(twice.warnings).toEqual([
    expect.stringMatching(/:\d+: The set "TIP" lists a member more than once/),
  ]);
});

test('OP=NEW on *DLOAD drops *DSLOAD too, but not in a deck of parts', () => {
  const steps = (surface) => step(`*DSLOAD\n${surface}, P, 1`) + '\n' + step('*DLOAD, OP=NEW');
  const flat = loadCase(saveDeck(CUBE, STEEL, SECTION, steps('TOP')));
  expect(flat.case.loads).toEqual([]);
  expect(flat.warnings.join()).toMatch(
    /last of 2 steps.*As in CalculiX, OP=NEW on \*DLOAD also drops \*DSLOAD/,
  );
  const parts = `*PART, NAME=P\n${CUBE}\n${SECTION}\n*END PART\n*INSTANCE, NAME=A, PART=P\n*END INSTANCE`;
  expect(caseOf(parts, STEEL, steps('A.TOP')).loads).toEqual([{ on: { set: 'A.TOP' }, pressure: 1 }]);
});

test('a smooth step has its quintic value', () => {
  const amplitude = '*AMPLITUDE, NAME=A, DEFINITION=SMOOTH STEP\n0, 0, 4, 1';
  const { loads } = caseOf(CUBE, STEEL, SECTION, amplitude, step('*DSLOAD, AMPLITUDE=A\nTOP, P, 512'));
  expect(loads[0].pressure).toBeCloseTo(53, 12);
});

test.each([
  ['C3D20R', { integration: 'reduced', formulation: 'displacement' }],
  ['C3D6', { integration: 'reduced' }],
  ['CAX8RH', { plane: 'axisymmetric', integration: 'reduced', formulation: { STEEL: 'mixed' } }, 'pressure'],
  ['C3D8R', { formulation: { STEEL: 'mixed' } }, 'full integration'],
  ['C3D8I', { formulation: { STEEL: 'mixed' } }, 'no incompatible modes'],
  ['C3D10M', { formulation: 'displacement' }, 'plain functions'],
  ['CPS4R', { plane: 'stress', formulation: 'displacement' }, 'full integration'],
])('%s becomes the nearest element, with a warning if that differs', (type, part, difference) => {
  const { case: resolved, warnings } = loadCase(saveDeck(block(type, 1).text, STEEL, SECTION, step()));
  expect(resolved.part).toMatchObject(part);
  expect(warnings).toEqual(
    difference ? [expect.stringMatching(`:\\d+: ${type} is solved with .*${difference}`)] : [],
  );
});

test('a line for each node makes few items, a short listing, and the same answer on two ranks', async () => {
  const { text, perNode, perFace, mesh } = block('C3D8', 4);
  const file = saveDeck(
    text,
    STEEL,
    SECTION,
    step(`*BOUNDARY\n${perNode('LEFT', () => '1, 2')}\n${perNode('LEFT', ([, y]) => `3, 3, ${y / 100}`)}
*CLOAD\n${perNode('ALL', ([x]) => `2, ${x}`)}\n*DLOAD\n${perFace('END', (face, k) => `P${face}, ${k}`)}
*TEMPERATURE\n${perNode('ALL', ([x, y]) => x * y)}`),
  );
  const loaded = loadCase(file);
  expect([loaded.case.supports.length, loaded.case.loads.length]).toEqual([2, 3]);
  expect(loaded.source.text.length).toBeLessThan(1200);
  const [one, two] = [await solve(file), await solve(file, { set: ['solver.subdomains=5'] }, 2)];
  expect(two.maxDisplacement / one.maxDisplacement).toBeCloseTo(1, 6);
  expect(one.reactions.map(({ name }) => name)).toEqual(['numbered nodes']);
  const { load } = await solve(file, { set: ['loads[1]=null'] });
  expect(load.force[1]).toBeCloseTo(
    mesh.points.reduce((total, x, k) => total + (k % 3 ? 0 : x), 0),
    9,
  );
  expect(() => loadCase(file, { set: ['loads[0].factors=[1]'] })).toThrow(
    'Expected one factor for each number',
  );
});

describe('a deck is refused by name and line', () => {
  const inStep = (keywords) => ['*CLOAD', `${keywords}\n*CLOAD`];
  const inModel = (keywords) => ['*BOUNDARY', `${keywords}\n*BOUNDARY`];
  const later = (first, second) => ['*END STEP', `${first}\n*END STEP\n${step(second)}`];
  test.each([
    [inModel('*EQUATION\n2\n1, 1, 1., 2, 1, -1.'), '*EQUATION', '*EQUATION is not supported'],
    [inModel('*Shell Section, elset=BODY'), '*Shell', '*Shell Section is not supported'],
    [inModel('*INITIAL CONDITIONS, TYPE=STRESS'), '*INITIAL', '*INITIAL CONDITIONS with TYPE=STRESS'],
    [inModel('*RESTART, READ'), '*RESTART', 'The parameter READ of *RESTART'],
    [inModel('*TRANSFORM, NSET=BASE, TYPE=S\n0, 0, 0, 0, 0, 1'), '*TRANSFORM', '*TRANSFORM with TYPE=S'],
    [inModel('*DLOAD\n1, P1, 1'), '*DLOAD', 'Expected *DLOAD inside a step'],
    [
      inModel('*ELEMENT, TYPE=CPS4\n2, 1, 2, 3, 4'),
      '2, 1, 2, 3, 4\n',
      'The CPS4 element 2 has no *SOLID SECTION',
    ],
    [
      inModel('*ELEMENT, TYPE=T3D2, ELSET=BODY\n2, 1, 7'),
      '2, 1, 7',
      'The element type T3D2 is not supported',
    ],
    [['*DENSITY', '*PLASTIC\n1, 0\n*DENSITY'], '*PLASTIC', '*PLASTIC is not supported'],
    [['2000, 0.3', '2000, 0.3, 20\n1900, 0.3, 200'], '*ELASTIC', '*ELASTIC that depends on temperature'],
    [['2000, 0.3', '2000, 0.5'], '*ELASTIC', "materials.STEEL.nu: Expected a Poisson's ratio"],
    [['*ELASTIC', '*ELASTIC, TYPE=ORTHO'], '*ELASTIC', 'Expected 9 constants'],
    [['MATERIAL=STEEL', 'MATERIAL=STEL'], '*SOLID', 'There is no material "STEL". Did you mean "STEEL"?'],
    [['*STEP', '*STEP, NLGEOM'], '*STEP', '*STEP with NLGEOM'],
    [['*STATIC', '*STATIC, RIKS'], '*STATIC', 'The parameter RIKS of *STATIC'],
    [['*STATIC', '*BUCKLE'], '*BUCKLE', '*BUCKLE is not supported'],
    [['*STATIC', '*HEAT TRANSFER'], '*HEAT', '*HEAT TRANSFER without STEADY STATE'],
    [['*END STEP', ''], '*STEP', '*STEP has no *END STEP'],
    [['*CLOAD', '*CLOAD, FOLLOWER'], '*CLOAD', 'The parameter FOLLOWER of *CLOAD'],
    [['*CLOAD', '*CLOAD, AMPLITUDE=RAMP'], '*CLOAD', 'There is no amplitude "RAMP"'],
    [['7, 3, 2.', '7, 5, 2.'], '7, 5', 'The elements have no degree of freedom 5'],
    [['7, 3, 2.', '77, 3, 2.'], '77', 'There is no node or node set "77"'],
    [['7, 3, 2.', '7, 3, 2,5'], '7, 3', 'Expected at most 3 values'],
    [['7, 3, 2.', '7, 3, <force>'], '7, 3', 'Expected a force, got "<force>"'],
    [inStep('*NODE\n9, 5, 5, 5\n*CLOAD\n9, 1, 1'), '9, 1, 1', 'Node 9 belongs to no element'],
    [inStep('*DLOAD\n1, P1NU, 1'), '1, P1NU', 'The load type "P1NU" of *DLOAD'],
    [inStep('*FILM\n1, F1, 1, 1'), '*FILM', '*FILM is not supported in a step of *STATIC'],
    [
      later('*DLOAD\nBODY, GRAV, 1, 0, 0, 1', '*DLOAD\nBODY, GRAV, 2, 0, 1, 0'),
      'BODY, GRAV, 2',
      'This may add',
    ],
    [later('', '*CLOAD\n6, 1, 1\n*CLOAD, OP=NEW'), '*CLOAD, OP', "Expected OP=NEW on the step's first"],
  ])('%j', ([from, to], line, message) => {
    const file = saveDeck(PLAIN.replace(from, to));
    expect(() => loadCase(file)).toThrow(`${file}:${lineOf(file, line)}: ${message}`);
  });

  test('or as a whole, if it is only a mesh', () => {
    expect(() => caseOf(CUBE)).toThrow('The deck has no *STEP');
  });
});

test('a damaged deck is read or refused, and never crashes', () => {
  const words = readFileSync('examples/thick-pipe.inp', 'utf8').split(/(?=\*MATERIAL)/);
  const pieces = words[1].split(/([,=\n])/);
  const junk = fc.constantFrom(
    '',
    '0',
    '-1',
    '11',
    '1e999',
    'ALL',
    'BORE',
    'constructor',
    '\n',
    ',',
    '*',
    '*BOUNDARY',
  );
  const survives = (edits) => {
    const changed = edits.reduce((own, [at, text]) => own.with(at, text), pieces);
    try {
      expect(caseOf(words[0], changed.join('')).analysis).toBe('static');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), junk), { minLength: 1, maxLength: 2 });
  fc.assert(fc.property(edits, survives), { seed: 6, numRuns: 150 });
});

const PUBLIC = join(process.env.FETIPACK_PUBLIC_MESHES ?? '', 'solid2.inp');

test.runIf(existsSync(PUBLIC))('a public deck runs, and its supports carry its load', async () => {
  const { reactions } = await solve(PUBLIC);
  expect(largestMiss(reactions[0].force, [0, -33.3, 0])).toBeLessThan(1e-8);
});
