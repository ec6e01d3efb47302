# A beam of acrylic glass in bending, with a sharp notch of 60° in its lower edge. The load is off the notch's line, so
# both of the corner's singular terms act. Lengths are in mm, and stresses in MPa.
version: 1
analysis: fracture
materials:
  acrylic: { model: elastic, E: 3000, nu: 0.38 }
part:
  plane: strain
  thickness: 10
  box: { from: [-50, 0], to: [50, 20] }
  grid: [40, 8]
  shape:
    difference:
      - { box: { from: [-60, -10], to: [60, 30] } }
      - { polygon: [[-17.1962, -3], [-6.8038, -3], [-12, 6]] }
corners: [{ name: notch, at: [-12, 6] }]
enrichment: { degree: 4 }
supports:
  - { on: { near: [-40, 0] } }
  - { on: { near: [40, 0] }, displacement: { y: 0 } }
loads:
  - { on: { y: 20, x: [5, 15] }, force: [0, -500] }
