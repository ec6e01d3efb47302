# A weightless beam pressed at its middle onto a foundation that cannot pull. Its β is 0.01 / mm. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  beam: { line: { from: [0, 0, 0], to: [500, 0, 0] }, section: { width: 6, height: 6 }, elements: 6 }
expansion: { order: 3, degree: 5, convergence: 0 }
supports:
  - { on: 250, displacement: { x: 0, z: 0 }, rotation: { y: 0 } }
loads:
  - { on: 250, force: [0, -10, 0] }
foundations:
  - { on: bottom, stiffness: 0.144, bonded: false }
contact: { positioning: true }
