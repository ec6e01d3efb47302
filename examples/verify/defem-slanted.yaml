# A slanted crack through half of a cube, which leaves elements of all shapes (Zhang, 2021).
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 10, nu: 0.3 }
  ball: { model: elastic, E: 20, nu: 0.3 }
part:
  box: { from: [-1, -1, -1], to: [1, 1, 1] }
  grid: [7, 7, 7]
  material: solid
cracks:
  - polygon: [[-2, -2, 0.70853], [0, -2, 0.37509], [0, 2, -0.37509], [-2, 2, -0.04165]]
supports:
  - { on: { z: -1 }, displacement: { x: 0, y: 0, z: 0 } }
loads:
  - { on: { z: 1 }, traction: [0, 0, 0.01] }
enrichment: { degree: 1, refinement: false }
