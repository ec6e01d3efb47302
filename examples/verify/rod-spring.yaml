# Three turns of round wire, pulled along their axis by 1 N. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  wire:
    helix: { from: [10, 0, 0], turns: 3, pitch: 4 }
    section: { diameter: 2 }
expansion: { convergence: 0 }
supports:
  - { on: start }
loads:
  - { on: end, force: [0, 0, 1], at: [0, 0, 12] }
