# A long cantilever that bends onto the tip of a shorter one, across a gap of 0.5 mm. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  long: { line: { from: [0, 4.5, 0], to: [400, 4.5, 0] }, section: { width: 6, height: 4 } }
  short: { line: { from: [0, 0, 0], to: [250, 0, 0] }, section: { width: 6, height: 4 } }
expansion: { order: 3, degree: 4, convergence: 0 }
supports:
  - { rod: long, on: start }
  - { rod: short, on: start }
loads:
  - { rod: long, on: end, force: [0, -2, 0] }
contacts:
  - between: [{ rod: long, on: bottom }, { rod: short, on: top }]
probes:
  - { name: tip, rod: long, on: end }
