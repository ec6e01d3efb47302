# A block with an edge crack through half of its width, under a unit tension (Raju and Newman, 1977; Zhang, 2021).
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 10000, nu: 0.3 }
part:
  box: { from: [0, -3, -3.5], to: [4, 3, 3.5] }
  grid: [39, 39, 39]
cracks:
  - { name: edge, polygon: [[-1, -4, 0], [2, -4, 0], [2, 4, 0], [-1, 4, 0]] }
supports:
  - { on: { near: [4, -3, -3.5] }, displacement: { x: 0, y: 0, z: 0 } }
  - { on: { near: [4, 3, -3.5] }, displacement: { x: 0, z: 0 } }
  - { on: { near: [4, -3, 3.5] }, displacement: { x: 0 } }
loads:
  - { on: { z: 3.5 }, traction: [0, 0, 1] }
  - { on: { z: -3.5 }, traction: [0, 0, -1] }
enrichment: { degree: 1, refinement: false }
extraction: { radius: 0.41026, stations: 21 }
