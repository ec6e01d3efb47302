# A cut ring, whose free end a parabolic shear presses onto a foundation. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
parameters: { F: 800 }
rods:
  ring:
    arc: { from: [-100, 0, 0], angle: 360 }
    section: { width: 40, height: 20 }
    elements: 16
expansion: { family: h, order: 6, degree: 6, convergence: 0 }
supports:
  - { on: end }
loads:
  - { on: start, traction: [0, 0, 1.5 * F / 800 * (1 - (z / 10)^2)] }
foundations:
  - { on: top, stiffness: 50 }
probes:
  - { name: centre, on: start }
  - { name: middle, on: start, offset: [0, 10] }
  - { name: outer, on: start, offset: [-20, 10] }
  - { name: inner, on: start, offset: [20, 10] }
