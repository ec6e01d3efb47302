# A crack of half-length 1 in a wide plate, at 45° to a unit tension along y. It kinks, and turns square to the load.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  plane: strain
  box: { from: [-50, -50], to: [50, 50] }
  grid: [11, 11]
  material: solid
cracks:
  - { name: slit, polyline: [[-0.70710678, -0.70710678], [0.70710678, 0.70710678]] }
supports:
  - { on: { y: -50 }, displacement: { y: 0 } }
  - { on: { near: [-50, -50] }, displacement: { x: 0 } }
loads:
  - { on: { y: 50 }, traction: [0, 1] }
growth: { length: 0.4, steps: 6, toughness: 1 }
