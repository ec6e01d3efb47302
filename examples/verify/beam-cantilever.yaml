# Watson (1991), table 8.5: a cantilever with EI, mass and length 1. Only its bending has unknowns.
analysis: frame
materials:
  unit: { model: elastic, E: 1, nu: 0.25, density: 1 }
frame:
  nodes: { root: [0, 0], tip: [1, 0] }
  sections: { bar: { area: 1, Iz: 1 } }
  members: { bar: { from: root, to: tip, degrees: { x: 1 } } }
  theory: euler
  degree: [3, 5, 7]
supports:
  - { on: root, displacement: 0, rotation: 0 }
  - { on: tip, displacement: { x: 0 } }
modes: 1
