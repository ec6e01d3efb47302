import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadCase, runCase } from '../../dist/index.js';

test.each(['transient', 'running'])(
  'a stored %s checkpoint of version 1 resumes to the end of a whole run',
  async (kind) => {
    const stored = join(import.meta.dirname, '../fixtures', `${kind}-checkpoint-v1`);
    const directory = mkdtempSync(join(tmpdir(), 'fetipack-stored-'));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    copyFileSync(`${stored}.bin`, join(directory, 'checkpoint.bin'));
    const loaded = await loadCase(`${stored}.yaml`);
    const details = [];
    const progress = ({ detail = '' }) => details.push(detail);
    const resumed = await runCase(loaded, { ranks: 1, progress, checkpoint: { directory, resume: true } });
    const whole = await runCase(loaded, { ranks: 1 });
    expect(details.filter((detail) => detail.startsWith('step 1'))).toEqual([]);
    expect(resumed.result.probes[0].displacement[1] / whole.result.probes[0].displacement[1]).toBeCloseTo(
      1,
      6,
    );
  },
);
