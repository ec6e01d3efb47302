import { parseCase, runCase } from '../../dist/index.js';

export const solid = { model: 'elastic', E: 1000, nu: 0.25, density: 2, expansion: 1e-3, conductivity: 1 };
export const square = { box: { from: [0, 0], to: [2, 2] }, grid: [4, 4], plane: 'stress' };
export const slit = {
  name: 'slit',
  polyline: [
    [0.6, 0.9],
    [1.4, 0.9],
  ],
};
export const pinned = [
  { name: 'base', on: { y: 0 }, displacement: { y: 0 } },
  { name: 'pin', on: { near: [0, 0] }, displacement: { x: 0 } },
];

/** Coarse at the fronts, for what is exact on any mesh. */
export const fractureCase = (keys) =>
  parseCase({
    version: 1,
    analysis: 'fracture',
    materials: { solid },
    enrichment: { refinement: { size: 0.1 } },
    ...keys,
  });

export const fractureRun = (keys, options) => runCase(fractureCase(keys), { ranks: 1, ...options });
export const resultOf = async (keys, options) => (await fractureRun(keys, options)).result;
export const factorsOf = ({ fronts }) => fronts.flatMap(({ stations }) => stations.map(({ K }) => K));
