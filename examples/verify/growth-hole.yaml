# An edge crack in a strip under tension. Straight ahead it would pass a hole, which draws it in.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  plane: strain
  box: { from: [0, -6], to: [8, 6] }
  grid: [24, 35]
  shape:
    difference:
      - { box: { from: [0, -6], to: [8, 6] } }
      - { sphere: { center: [3, 1.25], radius: 1 } }
cracks:
  - { name: notch, polyline: [[0, 0], [1, 0]] }
supports:
  - { on: { y: -6 }, displacement: 0 }
  - { on: { y: 6 }, displacement: { x: 0, y: 0.01 } }
growth: { length: 0.4, steps: 10 }
