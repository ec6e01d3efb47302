# The solid to the left of a curve is turned about its lower left corner, which should leave it free of stress.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 10, nu: 0.3 }
part:
  plane: strain
  box: { from: [-1, -1], to: [1, 1] }
  grid: [3, 3]
  shape:
    curve:
      - { points: [[0, 1.1], [0.5, 0], [0, -1.1]], weights: [1, 0.7071067811865476, 1] }
      - { points: [[-2, -1.1], [-2, 1.1]] }
supports:
  - { on: { near: [-1, -1] } }
  - { on: { near: [0.041653, -1] }, displacement: { y: 0.001 } }
enrichment: { method: nurbs }
