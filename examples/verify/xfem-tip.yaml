# A square round one tip of a long crack, with the displacements of the tip's field on its sides.
version: 1
analysis: fracture
materials:
  steel: { model: elastic, E: 1.0e+7, nu: 0.3 }
parameters:
  K: 1.0e+4 * sqrt(100 * pi)
  # The tip lies inside an element.
  theta: atan2(y - 0.07, x - 0.09)
  size: K * 1.3 / 1.0e+7 * sqrt(hypot(x - 0.09, y - 0.07) / (2 * pi)) * (1.8 - cos(theta))
part:
  plane: strain
  box: { from: [-5, -5], to: [5, 5] }
  grid: [60, 60]
  material: steel
cracks: [{ name: slit, polyline: [[-6, 0.07], [0.09, 0.07]] }]
enrichment: { method: xfem, radius: 0 }
supports:
  - { on: { x: -5 }, displacement: &field [size * cos(theta / 2), size * sin(theta / 2)] }
  - { on: { x: 5 }, displacement: *field }
  - { on: { y: -5 }, displacement: *field }
  - { on: { y: 5 }, displacement: *field }
