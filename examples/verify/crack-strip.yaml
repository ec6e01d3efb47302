# A long strip under a unit tension, with a crack across half of its width.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  plane: strain
  box: { from: [-1, -3], to: [1, 3] }
  grid: [7, 21]
cracks:
  - { name: slit, polyline: [[-0.5, 0], [0.5, 0]] }
supports:
  - { on: { y: -3 }, displacement: { y: 0 } }
  - { on: { near: [-1, -3] }, displacement: { x: 0 } }
loads:
  - { on: { y: 3 }, traction: [0, 1] }
