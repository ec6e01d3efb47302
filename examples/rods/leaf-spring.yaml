# Half of a spring of three leaves, which slide on each other. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  main: { line: { from: [0, 0, 0], to: [300, 0, 0] }, section: { width: 40, height: 8 }, elements: 6 }
  second: { line: { from: [0, -8, 0], to: [210, -8, 0] }, section: { width: 40, height: 8 }, elements: 5 }
  third: { line: { from: [0, -16, 0], to: [120, -16, 0] }, section: { width: 40, height: 8 }, elements: 4 }
expansion: { order: 3, degree: 4 }
supports:
  - { name: main, rod: main, on: start }
  - { name: second, rod: second, on: start }
  - { name: third, rod: third, on: start }
loads:
  - { rod: main, on: end, force: [0, -1200, 0] }
contacts:
  - { name: upper, between: [{ rod: main, on: bottom }, { rod: second, on: top }] }
  - { name: lower, between: [{ rod: second, on: bottom }, { rod: third, on: top }] }
probes:
  - { name: over the second tip, at: [200, 4, 0] }
