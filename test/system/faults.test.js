import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { MAIN } from '../cli/command.js';
import { caseFolder } from '../comm/small-case.js';
import { FAMILIES, mpiNode, skipMpiTests, start } from '../helpers/mpi.js';

const INJECT = new URL('../comm/inject-fault.js', import.meta.url).href;
const STACK_LINE = /^ +at /m;

describe.each(['threads', ...(skipMpiTests ? [] : FAMILIES)])('on %s', (transport) => {
  /**
   * Runs a case in which rank r does faults[r], then calls `interfere`. Every process of the job must be gone
   * within 10 s of the faults.
   */
  async function runWith(faults, interfere) {
    const file = join(caseFolder(), 'case.yaml');
    const node = transport === 'threads' ? [process.execPath] : mpiNode(transport, faults.length);
    const command = [MAIN, 'run', file, '--out', `${file}-results`, '--ranks', String(faults.length)];
    const { child, output, ended } = start(
      [...node, '--max-old-space-size=64', '--import', INJECT, ...command],
      {
        env: { FAULTS: JSON.stringify(faults) },
      },
    );
    const injected = interfere ? faults.length : 1;
    await vi.waitFor(
      () => expect(output.stderr.split('injected').length, output.stderr).toBeGreaterThan(injected),
      30_000,
    );
    interfere?.(child.pid);
    await vi.waitFor(
      () => {
        expect(child.exitCode ?? child.signalCode, 'the end of the launcher').not.toBeNull();
        expect(spawnSync('pgrep', ['-f', file]).status, 'the search for orphans').toBe(1);
      },
      { timeout: 10_000, interval: 100 },
    );
    return ended;
  }

  it.each([
    ['one rank finds bad input', [null, 'input'], 2, /Too dense\./g],
    ['every rank gives up', ['solve', 'solve'], 1, /No answer\./g],
    ['two ranks find bad input while rank 0 computes', ['compute', 'input', 'input'], 2, /Too dense\./g],
  ])('ends with one message when %s', async (_, faults, expected, message) => {
    const { status, stderr } = await runWith(faults);
    expect(status).toBe(expected);
    expect(stderr.match(message)).toHaveLength(1);
    expect(stderr).not.toMatch(STACK_LINE);
  });

  it("ends with a bug's stack when another rank computes", async () => {
    const { status, stderr } = await runWith(['bug', 'compute']);
    expect(status).toBe(1);
    expect(stderr.match(/failed unexpectedly/g)).toHaveLength(1);
    expect(stderr).toMatch(/^ +at .*programs\.js/m);
  });

  it.each(['kill', 'memory', 'exit'])('ends when a rank is lost by %s', async (fault) => {
    expect((await runWith(['compute', fault])).status).not.toBe(0);
  });

  it.each([
    ['Ctrl-C', (pid) => process.kill(-pid, 'SIGINT')],
    ['SIGTERM', (pid) => process.kill(pid, 'SIGTERM')],
  ])('ends on %s', async (_, interfere) => {
    expect((await runWith(['compute', 'receive'], interfere)).status).not.toBe(0);
  });

  // This launcher lost the status of one such job in five.
  if (transport === 'MPICH')
    it('never reports a terminated job as a success', async () => {
      for (let job = 0; job < 6; job++) {
        const { status, stderr } = await runWith(['compute', 'compute'], (pid) =>
          process.kill(pid, 'SIGTERM'),
        );
        expect(status).not.toBe(0);
        expect(stderr).toMatch(/ended before its work was done/);
      }
    });
});
