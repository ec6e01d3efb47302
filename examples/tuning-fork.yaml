# A steel tuning fork, held by its stem. Its second mode, in which the prongs beat against each other, is near 440 Hz.
# Units: mm, N, t, s.
version: 1
analysis: modal
materials:
  steel: { model: elastic, E: 210000, nu: 0.29, density: 7.85e-9 }
part:
  plane: stress
  thickness: 5
  shape:
    difference:
      - union:
          - box: { from: [-35, -2.5], to: [0, 2.5] }
          - sphere: { center: [0, 0], radius: 8 }
          - box: { from: [0, -8], to: [78.6, 8] }
      - sphere: { center: [0, 0], radius: 4 }
      - box: { from: [0, -4], to: [90, 4] }
  grid: [380, 60]
supports: [{ name: hand, on: { x: -35 } }]
modes: 6
probes: [{ name: tip, at: [78.6, 6] }]
