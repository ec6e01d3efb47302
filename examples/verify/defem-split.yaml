# A cube that a crack parts in two, pulled by 1 above the crack and by 2 below (Zhang, 2021).
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 10, nu: 0 }
parameters: { height: 0.43 }
part:
  box: { from: [0, 0, 0], to: [1, 1, 1] }
  grid: [2, 2, 2]
cracks:
  - { name: split, polygon: [[-1, -1, 0.43], [2, -1, 0.43], [2, 2, 0.43], [-1, 2, 0.43]] }
supports:
  - { on: { z: 0 }, displacement: { z: 0 } }
  - { on: { z: 1 }, displacement: { z: 0 } }
  - { on: { x: 0 }, displacement: { x: 0, y: 0, z: 0 } }
loads:
  - { on: { x: 1 }, traction: ['if(z > height, 1, 2)', 0, 0] }
probes: [{ at: [1, 0.3, 0.95] }, { at: [1, 0.3, 0.05] }]
enrichment: { degree: 1, refinement: false }
