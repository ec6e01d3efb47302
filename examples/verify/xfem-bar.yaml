# A bar of one bilinear element, whose modulus doubles halfway along.
version: 1
analysis: fracture
materials:
  soft: { model: elastic, E: 1, nu: 0 }
  stiff: { model: elastic, E: 2, nu: 0 }
part:
  plane: stress
  box: { from: [0, 0], to: [1, 1] }
  grid: [1, 1]
  material: soft
  inclusions: [{ shape: { halfSpace: { point: [0.5, 0], normal: [-1, 0] } }, material: stiff }]
enrichment: { method: xfem, interface: abs }
supports: [{ on: { x: 0 }, displacement: 0 }]
loads: [{ on: { x: 1 }, traction: [1, 0] }]
probes:
  [{ at: [1, 0.3] }, { at: [0.125, 0.3] }, { at: [0.875, 0.3] }, { at: [0.375, 0.3] }, { at: [0.625, 0.3] }]
