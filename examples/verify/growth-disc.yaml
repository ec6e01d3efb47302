# A crack near a nearly rigid disc, under a unit tension. Its K_II is known, and so is its first turn.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.35 }
  rigid: { model: elastic, E: 1.0e+7, nu: 0.35 }
part:
  plane: strain
  box: { from: [-20, -20], to: [20, 20] }
  grid: [61, 61]
  material: solid
  inclusions:
    - { shape: { sphere: { center: [0, 0], radius: 2 } }, material: rigid }
cracks:
  - { name: slit, polyline: [[3, 1], [5, 1]] }
supports:
  - { on: { y: -20 }, displacement: { y: 0 } }
  - { on: { near: [-20, -20] }, displacement: { x: 0 } }
loads:
  - { on: { y: 20 }, traction: [0, 1] }
growth: { length: 0.3, steps: 1 }
