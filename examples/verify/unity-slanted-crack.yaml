# A thin slab with free faces in tension, and an edge crack of length 0.5 at 45° (Duarte and others, 2001).
version: 1
analysis: fracture
materials:
  slab: { model: elastic, E: 1, nu: 0.3 }
part:
  box: { from: [0, 0, 0], to: [1, 2.5, 0.1] }
  grid: [15, 36, 1]
cracks:
  - name: crack
    polygon: [[-0.2, 1.7, 0.2], [0.353553, 1.146447, 0.2], [0.353553, 1.146447, -0.1], [-0.2, 1.7, -0.1]]
enrichment: { method: wrap-around, degree: [2, 2, 1] }
extraction: { method: least-squares, radius: 0.2, stations: 3 }
supports:
  - { on: { near: [1, 0, 0] } }
  - { on: { near: [1, 2.5, 0] }, displacement: { x: 0, z: 0 } }
  - { on: { near: [0, 0, 0] }, displacement: { z: 0 } }
loads:
  - { on: { y: 0 }, traction: [0, -1, 0] }
  - { on: { y: 2.5 }, traction: [0, 1, 0] }
