# Five turns of round wire, pressed along their axis by 120 N. Units: N and mm.
version: 1
analysis: rod
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
rods:
  wire:
    helix: { center: [0, 0, 0], axis: z, from: [12, 0, 0], turns: 5, pitch: 9 }
    section: { diameter: 3.5 }
expansion: { family: hT, order: 4, degree: 5, convergence: 3 }
supports:
  - { name: seat, on: start }
loads:
  - { on: end, force: [0, 0, -120], at: [0, 0, 45] }
probes:
  - { name: inside, on: 190, offset: [1.75, 0] }
  - { name: outside, on: 190, offset: [-1.75, 0] }
