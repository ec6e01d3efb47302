# A soft disc in a square, whose sides move as they would inside a stretched circle of radius 2.
version: 1
analysis: fracture
materials:
  matrix: { model: elastic, E: 10, nu: 0.3 }
  inclusion: { model: elastic, E: 1, nu: 0.25 }
parameters:
  beta: 0.9294596
  growth: beta + 4 * (1 - beta) / (x^2 + y^2)
part:
  plane: strain
  box: { from: [-1, -1], to: [1, 1] }
  grid: [40, 40]
  material: matrix
  inclusions: [{ shape: { sphere: { center: [0, 0], radius: 0.4 } }, material: inclusion }]
enrichment: { method: xfem, interface: abs }
supports: [{ on: { boundary: true }, displacement: [growth * x, growth * y] }]
