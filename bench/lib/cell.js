// The benchmark cell, and runs of the real command on it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const COMMAND = join(import.meta.dirname, '../../dist/cli/main.js');
export const CELL = join(import.meta.dirname, '../cell.yaml');

/** Cells a side that give about this many unknowns. */
export const GRID = { '100k': 24, '300k': 39, '1M': 63 };

export const gridOf = (cells) => `cell.grid=[${cells}, ${cells}, ${cells}]`;

export function inTemporaryFolder(work, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'fetipack-bench-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Lets either MPI start more ranks than there are cores, and Open MPI start as root. */
const MPI_PERMISSIONS = {
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  ...(process.getuid?.() === 0 && { OMPI_ALLOW_RUN_AS_ROOT: '1', OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1' }),
};

/** For each transport, the words that run the command with the words of a case. */
const STARTS = {
  threads: (words, { ranks }) => [process.execPath, COMMAND, 'run', ...words, '--ranks', ranks],
  mpi: (words, { ranks, launcher = 'mpirun' }) => [
    ...launcher.split(' '),
    '-n',
    ranks,
    process.execPath,
    COMMAND,
    'run',
    ...words,
  ],
  jobs: (words, { ranks, profile }) => [
    ...[process.execPath, COMMAND, 'submit', ...words, '--ranks', ranks, '--wait'],
    ...(profile ? ['--profile', profile] : []),
  ],
};

/**
 * One run of the command. `wall` covers the whole process, from its start to its last file; for a submitted job
 * it is the run's own time, which leaves out the queue.
 */
export function runCell({ set = [], kernel, file = CELL, flags = [], transport = 'threads', ...start }) {
  if (!Object.hasOwn(STARTS, transport))
    throw new Error(`Expected transport=${Object.keys(STARTS).join('|')}.`);
  const work = (folder) => {
    const words = [file, '--out', folder, ...flags, ...set.flatMap((setting) => ['--set', setting])];
    const [program, ...rest] = STARTS[transport](words, { ranks: 2, ...start }).map(String);
    const env = { ...process.env, ...MPI_PERMISSIONS, ...(kernel && { FETIPACK_KERNEL: kernel }) };
    const started = performance.now();
    const { status, stdout, stderr, error } = spawnSync(program, rest, { encoding: 'utf8', env });
    const wall = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`${program} ${rest.join(' ')} failed:\n${error ?? stderr + stdout}`);
    const {
      solver,
      run,
      stiffness,
      effort,
      fronts,
      history: curve,
    } = JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'));
    return {
      wall: transport === 'jobs' ? run.seconds : wall,
      ...solver,
      history: undefined,
      ...run,
      stiffness,
      effort,
      fronts,
      curve,
    };
  };
  // Compute nodes do not see this machine's temporary folder.
  return inTemporaryFolder(work, transport === 'threads' ? tmpdir() : process.cwd());
}

/** Settings for a cell that is `copies[axis]` benchmark cells long, with spheres and grid cells as they were. */
export const scaledCell = (copies, cellsPerCopy) => [
  `cell.size=[${copies.map((count) => 693 * count).join()}]`,
  `cell.grid=[${copies.map((count) => Math.round(cellsPerCopy * count)).join()}]`,
];

export const exampleFile = (name) => join(import.meta.dirname, `../../examples/${name}.yaml`);
