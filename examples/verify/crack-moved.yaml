# A short crack in a wide plate under tension. Its place on the grid should not matter.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  plane: strain
  box: { from: [-12, -12], to: [12, 12] }
  grid: [24, 24]
cracks:
  - { name: slit, polyline: [[-1, 0], [1, 0]] }
supports:
  - { on: { x: -12 }, displacement: { x: 0 } }
  - { on: { y: -12 }, displacement: { y: 0 } }
loads:
  - { on: { y: 12 }, traction: [0, 1] }
