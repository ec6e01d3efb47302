# A crack across the interface of two materials, pulled by 2 above the crack and by 1 below (Zhang, 2021).
version: 1
analysis: fracture
materials:
  left: { model: elastic, E: 1, nu: 0 }
  right: { model: elastic, E: 2, nu: 0 }
parameters: { height: 1 }
part:
  plane: strain
  box: { from: [0, 0], to: [2, 2] }
  grid: [5, 5]
  material: right
  inclusions: [{ shape: { halfSpace: { point: [1, 0], normal: [1, 0] } }, material: left }]
cracks:
  - { name: split, polyline: [[-1, 1], [3, 1]] }
supports:
  - { on: { y: 0 }, displacement: { y: 0 } }
  - { on: { y: 2 }, displacement: { y: 0 } }
  - { on: { x: 0 }, displacement: { x: 0, y: 0 } }
loads:
  - { on: { x: 2 }, traction: ['if(y > height, 2, 1)', 0] }
probes: [{ at: [2, 1.9] }, { at: [2, 0.1] }]
enrichment: { degree: 1, refinement: false }
