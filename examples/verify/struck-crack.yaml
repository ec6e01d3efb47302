# A plate whose long edges are pulled all at once (Duarte and others, 2001). The waves reach the crack at time 3.41e-4.
version: 1
analysis: fracture
materials:
  steel: { model: elastic, E: 2.0e11, nu: 0.3, density: 7833 }
part:
  plane: strain
  shape: { box: { from: [0, 0], to: [10, 4] } }
  grid: [125, 49]
cracks: [{ name: edge, polyline: [[-1, 2], [5, 2]] }]
loads:
  - { on: { y: 0 }, traction: [0, -63750] }
  - { on: { y: 4 }, traction: [0, 63750] }
extraction: { radius: 0.3 }
dynamics: { time: 9.0e-4, steps: 90 }
