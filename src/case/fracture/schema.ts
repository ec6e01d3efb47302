import type { z } from 'zod';
import { dynamics } from '../part/dynamics.js';
import { anyCell } from '../schema/cell-data.js';
import { materials } from '../schema/material.js';
import { heat, mechanics, parameters, part, probes } from '../schema/part.js';
import { partSolver } from '../schema/solver.js';
import { finite, nonNegative, oneOf, optionalSection, section } from '../schema/values.js';
import { version } from '../schema/version.js';
import { cracks } from './cracks.js';
import { enrichment } from './enrichment.js';
import { corners, extraction } from './extraction.js';
import { growth } from './growth.js';

const given = finite.optional();
const components = section({ xx: given, yy: given, zz: given, yz: given, xz: given, xy: given }).optional();
const { temperature, supports, loads } = mechanics;

export const fractureSchema = section({
  version,
  analysis: oneOf(['fracture']),
  materials: materials.optional(),
  parameters,
  part: part.optional(),
  cell: anyCell.optional(),
  loading: section({ strain: components, stress: components }).optional(),
  cracks: cracks.default([]),
  corners,
  temperature,
  supports,
  loads,
  heat: heat.optional(),
  probes,
  enrichment,
  extraction,
  growth: growth.optional(),
  dynamics: dynamics.optional(),
  output: optionalSection({ checkpointSeconds: nonNegative.optional() }),
  solver: partSolver,
});

export type FractureSpec = z.output<typeof fractureSchema>;
