# A patch test on a curved outline with nothing round it. The exact stress is -1 in all directions.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 2, nu: 0 }
part:
  plane: stress
  box: { from: [-1, -1], to: [1, 1] }
  grid: [10, 10]
  shape:
    name: outline
    curve:
      points: [[0.9, 0], [0.9, 0.7], [0.3, 0.9], [0, 0.2], [-0.9, 0.6], [-0.8, -0.8], [0.9, -0.8], [0.9, 0]]
supports: [{ on: outline, displacement: [-0.5 * x, -0.5 * y] }]
enrichment: { method: nurbs }
