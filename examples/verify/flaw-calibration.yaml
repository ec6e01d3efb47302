# A semicircular crack of radius 1 in the face x = 0 of a large block, in the frame of a surface flaw. Its faces carry
# the stresses on its plane, which gives the same K as those stresses acting from afar.
version: 1
analysis: fracture
parameters: { opening: 1, sliding: 0, tearing: 0 }
materials:
  solid: { model: elastic, E: 1000, nu: 0.3 }
part:
  box: { from: [0, -12, -12], to: [12, 12, 12] }
  grid: [3, 6, 6]
cracks:
  - { name: flaw, penny: { center: [0, 0, 0], normal: [0, 1, 0], radius: 1 } }
enrichment: { degree: 3, refinement: { size: 0.1, slope: 0.9 } }
supports:
  - { on: { x: 12 } }
loads:
  - { on: flaw, traction: [-ny * sliding, -ny * opening, -ny * tearing] }
