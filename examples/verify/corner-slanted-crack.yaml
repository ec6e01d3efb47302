# A strip in tension, with an edge crack of length 0.5 at 45° (Szabó and Babuška, 1988).
version: 1
analysis: fracture
materials:
  plate: { model: elastic, E: 1, nu: 0.3 }
part:
  plane: stress
  box: { from: [0, 0], to: [1, 2.5] }
  grid: [4, 10]
cracks: [{ name: crack, polyline: [[-0.5, 2], [0.353553390593, 1.146446609407]] }]
enrichment: { method: discontinuous, degree: 8, refinement: false, layers: 3 }
extraction: { method: cutoff, radius: 0.25 }
supports:
  - { on: { near: [1, 0] } }
  - { on: { near: [1, 2.5] }, displacement: { x: 0 } }
loads:
  - { on: { y: 0 }, traction: [0, -1] }
  - { on: { y: 2.5 }, traction: [0, 1] }
