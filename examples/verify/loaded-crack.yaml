# A free square panel. The middle half of its crack is pressed open and sheared (Pereira and Duarte, 2006).
version: 1
analysis: fracture
materials:
  panel: { model: elastic, E: 1, nu: 0.3 }
part:
  plane: stress
  box: { from: [-0.5, -0.5], to: [0.5, 0.5] }
  grid: [4, 4]
# The inner points put vertices where the load ends.
cracks: [{ name: crack, polyline: [[-0.05, 0], [-0.025, 0], [0.025, 0], [0.05, 0]] }]
enrichment: { method: gfem, degree: 7, refinement: { size: 0.008, slope: 1 } }
extraction: { method: contour, radius: 0.04 }
supports:
  - { on: { near: [-0.5, -0.5] } }
  - { on: { near: [0.5, -0.5] }, displacement: { y: 0 } }
loads:
  - { on: { set: crack, x: [-0.025, 0.025], facing: [0, -1] }, traction: [1, 1] }
  - { on: { set: crack, x: [-0.025, 0.025], facing: [0, 1] }, traction: [-1, -1] }
