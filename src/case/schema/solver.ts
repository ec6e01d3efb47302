import { z } from 'zod';
import { count, expecting, flag, list, number, oneOf, optionalSection } from './values.js';

const PARTITION = "metis, a file's name, or 2 or 3 block counts such as [4, 4, 2]";
const partition = z.union(
  [z.string().min(1, expecting(PARTITION)), list(count, PARTITION, [2, 3])],
  expecting(PARTITION),
);

const tolerance = number('a number above 0 and below 1', (value) => value > 0 && value < 1);
const reuse = flag.optional();

export const solverKeys = {
  method: oneOf(['feti-dp', 'direct']).optional(),
  subdomains: count.optional(),
  partition: partition.optional(),
  tolerance: tolerance.default(1e-8),
  maxIterations: count.default(2000),
  scaling: oneOf(['deluxe', 'stiffness']).optional(),
  coarse: oneOf(['adaptive', 'rigid-modes']).optional(),
  threshold: number('a number above 1', (value) => value > 1).optional(),
};

export const solver = optionalSection(solverKeys);

export const nonlinearSolver = optionalSection({ ...solverKeys, reuse });

export const partSolver = optionalSection({
  ...solverKeys,
  partition: oneOf(['metis']).optional(),
  tolerance: tolerance.optional(),
  reuse,
});

export type SolverSpec = z.output<typeof nonlinearSolver>;
export type PartSolverSpec = z.output<typeof partSolver>;
