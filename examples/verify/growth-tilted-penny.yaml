# Half of a large cube with a penny crack of radius 1, at 45° to a unit tension along z.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  box: { from: [-8, 0, -8], to: [8, 8, 8] }
  grid: [5, 3, 5]
cracks:
  - { name: penny, penny: { center: [0, 0, 0], normal: [-1, 0, 1], radius: 1, sides: 24 } }
supports:
  - { on: { x: -8 }, displacement: { x: 0 } }
  - { on: { y: 0 }, displacement: { y: 0 } }
  - { on: { z: -8 }, displacement: { z: 0 } }
loads:
  - { on: { z: 8 }, traction: [0, 0, 1] }
growth: { length: 0.4, steps: 2, toughness: 1 }
