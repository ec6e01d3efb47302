# A bar of acrylic glass lies on two supports and is struck in the middle. Its crack is slanted by 30° across the width, so
# the front is torn as well as opened, and it twists towards the plane of symmetry as it runs. Units: mm, N, t, s.
version: 1
analysis: fracture
materials:
  acrylic: { model: elastic, E: 3300, nu: 0.35, density: 1.19e-9 }
part:
  shape: { box: { from: [-35, 0, -6], to: [35, 20, 6] } }
  grid: [14, 5, 3]
cracks:
  - name: notch
    polygon: [[-4.04, -1, -7], [4.04, -1, 7], [4.04, 6.5, 7], [-4.04, 6.5, -7]]
supports:
  - { name: left, on: { x: [-35, -30], y: 0 }, displacement: { y: 0 } }
  - { name: right, on: { x: [30, 35], y: 0 }, displacement: { y: 0 } }
loads:
  - { name: striker, on: { x: [-5, 5], y: 20 }, pressure: 25, amplitude: [[0, 0], [2.0e-5, 1]] }
dynamics: { time: 7.8e-5, steps: 13, gamma: 0.55 }
growth: { toughness: 40, speedLimit: 4.0e5, length: 0.7 }
enrichment: { refinement: { size: 2 } }
probes: [{ name: striker, at: [0, 20, 0] }]
