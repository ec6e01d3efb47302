# A crack of half-length 1 in a wide plate, at 36.87° to the x axis, under a unit tension along y.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0.3, expansion: 0.001 }
part:
  plane: stress
  box: { from: [-50, -50], to: [50, 50] }
  grid: [25, 25]
  material: solid
cracks:
  - { name: slit, polyline: [[-0.8, -0.6], [0.8, 0.6]] }
supports:
  - { on: { y: -50 }, displacement: { y: 0 } }
  - { on: { near: [-50, -50] }, displacement: { x: 0 } }
loads:
  - { on: { y: 50 }, traction: [0, 1] }
