# A crack near a nearly rigid disc, under a unit tension (Wang and Chau, 2001). The ring round its
# nearer tip takes in a part of the disc.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.35 }
  rigid: { model: elastic, E: 1.0e+7, nu: 0.35 }
part:
  plane: strain
  box: { from: [-25, -25], to: [25, 25] }
  grid: [75, 75]
  material: solid
  inclusions:
    - { shape: { sphere: { center: [0, 0], radius: 2 } }, material: rigid }
cracks:
  - { name: slit, polyline: [[3, 1], [5, 1]] }
extraction: { radius: 1.9 }
supports:
  - { on: { y: -25 }, displacement: { y: 0 } }
  - { on: { near: [-25, -25] }, displacement: { x: 0 } }
loads:
  - { on: { y: 25 }, traction: [0, 1] }
