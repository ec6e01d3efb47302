# A thin disc, held on its rim.
version: 1
analysis: plate
materials:
  unit: { model: elastic, E: 1, nu: 0.3, density: 1 }
part: { shape: { sphere: { center: [0, 0], radius: 1 } }, grid: [16, 16], thickness: 0.002 }
supports: [{ on: { boundary: true }, hold: pinned }]
modes: 3
