# A cantilever of length 50π under a parabolic end shear of 200 N. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  bar:
    line: { from: [0, 0, 0], to: [0, 0, 157.07963267948966] }
    section: { width: 40, height: 20 }
    elements: 16
expansion: { family: hL, order: 6, degree: 6, convergence: 0 }
supports:
  - { on: end }
loads:
  - { on: start, traction: [0, 0.375 * (1 - (y / 10)^2), 0] }
probes:
  - { name: tip, on: start }
  - { name: bottom, on: 78.54, offset: [0, -10] }
  - { name: top, on: 78.54, offset: [0, 10] }
