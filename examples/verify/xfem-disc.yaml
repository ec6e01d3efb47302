# A crack of length 2 beside a nearly rigid disc of radius 2, in a wide plate under tension.
version: 1
analysis: fracture
materials:
  matrix: { model: elastic, E: 1.0e+4, nu: 0.35 }
  disc: { model: elastic, E: 1.0e+8, nu: 0.35 }
part:
  plane: strain
  box: { from: [-50, -50], to: [50, 50] }
  grid: [251, 251]
  material: matrix
  inclusions: [{ shape: { sphere: { center: [0, 0], radius: 2 } }, material: disc }]
cracks: [{ name: slit, polyline: [[3, 1], [5, 1]] }]
enrichment: { method: xfem }
supports:
  - { on: { y: -50 }, displacement: { y: 0 } }
  - { on: { near: [-50, -50] }, displacement: { x: 0 } }
loads: [{ on: { y: 50 }, traction: [0, 1] }]
