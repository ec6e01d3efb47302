# A slab in tension with a crack through half of its width, held in plane strain (Duarte and others, 2001).
version: 1
analysis: fracture
materials:
  slab: { model: elastic, E: 1000, nu: 0.3 }
part:
  box: { from: [0, 0, 0], to: [1, 2, 0.1] }
  grid: [31, 31, 1]
cracks: [{ name: crack, polygon: [[-0.1, 1, -0.1], [0.5, 1, -0.1], [0.5, 1, 0.2], [-0.1, 1, 0.2]] }]
enrichment: { method: wrap-around, degree: [2, 2, 1] }
extraction: { method: least-squares, radius: 0.4, stations: 3 }
supports:
  - { on: { z: 0 }, displacement: { z: 0 } }
  - { on: { z: 0.1 }, displacement: { z: 0 } }
  - { on: { x: 1, y: 0 }, displacement: { x: 0, y: 0 } }
  - { on: { x: 1, y: 2 }, displacement: { x: 0 } }
loads:
  - { on: { y: 0 }, traction: [0, -1, 0] }
  - { on: { y: 2 }, traction: [0, 1, 0] }
