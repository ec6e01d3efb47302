# Timoshenko's cantilever: a parabolic shear at its end, and the exact displacements at its root.
version: 1
analysis: fracture
materials:
  beam: { model: elastic, E: 3.0e+7, nu: 0.3 }
parameters:
  P: 250
  L: 8
  D: 4
  nu: 0.3
  I: D^3 / 12
  scale: P / (6 * 3.0e+7 * I)
part:
  plane: stress
  box: { from: [0, -2], to: [8, 2] }
  grid: [32, 16]
  material: beam
enrichment: { method: xfem }
supports:
  - { on: { x: 0 }, displacement: [scale * (2 + nu) * y * (y^2 - D^2 / 4), -scale * 3 * nu * L * y^2] }
loads: [{ on: { facing: [1, 0] }, traction: [0, -P / (2 * I) * (D^2 / 4 - y^2)] }]
