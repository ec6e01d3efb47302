// A cracked block on threads, on MPI and by the direct method, and its iterations beside those of the whole block.
// Options: cells=N along a side, subdomains=N, launcher=PROGRAM.
import { join } from 'node:path';
import { barPlot } from '../dist/report/plot/bar-plot.js';
import { runCell } from './lib/cell.js';

const FILE = join(import.meta.dirname, 'cracked-block.yaml');

const factorsOf = ({ fronts }) => fronts.flatMap(({ stations }) => stations.flatMap(({ K }) => K));

function difference(run, reference) {
  const [own, wanted] = [run, reference].map(factorsOf);
  return Math.max(...own.map((K, k) => Math.abs(K - wanted[k]))) / Math.max(...wanted);
}

export default function crackedBlock({ cells = 18, subdomains, launcher }) {
  const run = (set, start) =>
    runCell({ file: FILE, set: [`part.grid=[${cells}, ${cells}, ${cells}]`, ...set], ...start });
  const threads = run(['solver.method=feti-dp', ...(subdomains ? [`solver.subdomains=${subdomains}`] : [])]);
  const torn = `solver={ method: feti-dp, subdomains: ${threads.subdomains} }`;
  const runs = {
    threads,
    MPI: run([torn], { transport: 'mpi', launcher }),
    direct: run(['solver.method=direct']),
    'no crack': run([torn, 'cracks=[]']),
  };
  const bars = ['threads', 'MPI', 'no crack'].map((name) => ({ name, value: runs[name].iterations }));
  return {
    data: runs,
    figures: [
      { name: 'unknowns', value: threads.unknowns, atLeast: 150_000 },
      { name: 'subdomains', value: threads.subdomains },
      ...bars.map(({ name, value }) => ({ name: `${name}: iterations`, value })),
      {
        name: 'iterations, cracked over whole',
        value: threads.iterations / runs['no crack'].iterations,
        atMost: 2,
      },
      { name: 'K on threads against direct', value: difference(threads, runs.direct), atMost: 1e-5 },
      { name: 'K on MPI against direct', value: difference(runs.MPI, runs.direct), atMost: 1e-5 },
      ...Object.entries(runs).map(([name, { wall }]) => ({ name: `${name}: seconds`, value: wall })),
    ],
    plot: barPlot({ title: 'FETI-DP on a cracked block', axis: { label: 'iterations' }, bars }),
  };
}
