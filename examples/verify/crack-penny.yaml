# A penny crack of radius 1 in a large cube, tilted against a unit tension along z.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  box: { from: [-6, -6, -6], to: [6, 6, 6] }
  grid: [6, 6, 6]
cracks:
  - { name: penny, penny: { center: [0.1, 0.2, 0.3], normal: [3, 4, 5], radius: 1 } }
supports:
  - { on: { x: -6 }, displacement: { x: 0 } }
  - { on: { y: -6 }, displacement: { y: 0 } }
  - { on: { z: -6 }, displacement: { z: 0 } }
loads:
  - { on: { z: 6 }, traction: [0, 0, 1] }
