import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';

const fixture = (ending) =>
  fileURLToPath(new URL(`../fixtures/growth-checkpoint-v1.${ending}`, import.meta.url));

test('a checkpoint of growth of version 1 resumes', async () => {
  const directory = mkdtempSync(join(tmpdir(), 'fetipack-growth-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  copyFileSync(fixture('bin'), join(directory, 'checkpoint.bin'));
  const loaded = loadCase(fixture('yaml'));
  const starts = [];
  const progress = ({ task, done }) => task === 'Growing' && starts.push(done);
  const resumed = await runCase(loaded, { ranks: 1, progress, checkpoint: { directory, resume: true } });
  const whole = await runCase(loaded, { ranks: 1 });
  expect(starts[0]).toBe(0.5);
  expect(resumed.result.steps).toHaveLength(3);
  whole.result.steps.forEach(({ loadFactor }, k) =>
    expect(resumed.result.steps[k].loadFactor / loadFactor).toBeCloseTo(1, 2),
  );
});
