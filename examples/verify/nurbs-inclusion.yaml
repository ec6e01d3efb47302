# A soft inclusion in a disc whose rim has the exact displacement. The checks make the rim a polygon, which has no curves.
version: 1
analysis: fracture
materials:
  matrix: { model: elastic, E: 10, nu: 0.3 }
  inclusion: { model: elastic, E: 1, nu: 0.25 }
parameters:
  alpha: 0.9294596
  growth: alpha + 4 * (1 - alpha) / (x^2 + y^2)
part:
  plane: strain
  box: { from: [-2.11, -2.07], to: [2.09, 2.13] }
  grid: [40, 40]
  shape: { sphere: { center: [0, 0], radius: 2 }, name: rim }
  material: matrix
  inclusions: [{ shape: { sphere: { center: [0, 0], radius: 0.4 } }, material: inclusion }]
supports: [{ on: rim, displacement: [growth * x, growth * y] }]
enrichment: { method: nurbs }
