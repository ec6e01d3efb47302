import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadCase, runCase, writeResults } from '../../dist/index.js';

const run = (...set) => runCase(loadCase('examples/verify/plate-linear-mix.yaml', { set }));
const lowest = async (...set) => (await run('modes=1', ...set)).result.modes[0].angularFrequency;

test('a simply supported square keeps its frequency when it is turned against the grid', async () => {
  const turned =
    'part={ shape: { box: { from: [0, 0], to: [1, 1] }, rotate: 25 }, grid: [6, 6], thickness: 0.1 }';
  expect((await lowest('cracks=[]', turned)) / (await lowest('cracks=[]'))).toBeCloseTo(1, 5);
});

test('a quarter with two lines of symmetry has the lowest mode of the whole', async () => {
  const holds = { 0: 'simple', 0.5: 'symmetric' };
  const supports = ['x', 'y'].flatMap((axis) =>
    [0, 0.5].map((at) => ({ on: { [axis]: at }, hold: holds[at] })),
  );
  const quarter = await lowest('cracks=[]', 'part.box.to=[0.5, 0.5]', `supports=${JSON.stringify(supports)}`);
  expect(quarter / (await lowest('cracks=[]'))).toBeCloseTo(1, 5);
});

test('a crack right across frees a piece, and one outside does nothing', async () => {
  const cracks = 'cracks=[{ polyline: [[0.5, -1], [0.5, 2]] }, { name: far, polyline: [[3, 3], [4, 4]] }]';
  const { result } = await run(cracks, 'supports=[{ on: { x: 0 }, hold: clamped }]', 'modes=7');
  expect(result.warnings.join()).toMatch(/"far" lies outside.*2 separate pieces.*6 rigid motions/);
});

test('the example writes its modes', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'plate-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const example = await runCase(loadCase('examples/cracked-panel.yaml', { set: ['part.grid=[15, 9]'] }));
  await writeResults(example, folder);
  expect(example.result.warnings).toEqual([]);
  expect(readFileSync(join(folder, 'fields.vtu'), 'latin1')).toContain('mode_6');
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('Temperature of shield');
});
