# A curved crack in the resin beside a kidney-shaped fibre, with elements that follow both curves. Units: µm, MPa.
# For the default elements, which are far more accurate at the tips, add: --set enrichment=discontinuous
version: 1
analysis: fracture
materials:
  resin: { model: elastic, E: 3500, nu: 0.35 }
  fibre: { model: elastic, E: 15000, nu: 0.25 }
part:
  plane: strain
  box: { from: [-10, -10], to: [10, 10] }
  grid: [100, 100]
  material: resin
  inclusions:
    - material: fibre
      shape:
        curve:
          points: [[0, 2], [3, 2], [5, -0.5], [3.5, -3.5], [0, -1], [-3.5, -3.5], [-5, -0.5], [-3, 2], [0, 2]]
cracks:
  - { name: crack, curve: { points: [[-3.5, 3.2], [0, 5.5], [4.5, 3]] } }
supports:
  - { on: { y: -10 }, displacement: { y: 0 } }
  - { on: { near: [0, -10] }, displacement: { x: 0 } }
loads: [{ on: { y: 10 }, traction: [0, 20] }]
enrichment: { method: nurbs }
