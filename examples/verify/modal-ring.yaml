# A thin free ring of radius 1, given as a shape. Waves run round it at the speed 1.
version: 1
analysis: modal
materials:
  ring: { model: elastic, E: 3, nu: 0.3, density: 3 }
part:
  plane: axisymmetric
  shape: { sphere: { center: [1, 0], radius: 0.01 } }
  grid: [24, 24]
modes: 3
