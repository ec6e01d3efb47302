# A square graded linearly from aluminium to a ceramic, with a side crack (Huang, McGee and Chang, 2011).
version: 1
analysis: plate
materials:
  aluminium: { model: elastic, E: 70.0e+9, nu: 0.3, density: 2702 }
  ceramic: { model: elastic, E: 380.0e+9, nu: 0.3, density: 3800 }
  wall: { model: graded, top: ceramic, bottom: aluminium, exponent: 1, mixing: linear }
part: { box: { from: [0, 0], to: [1, 1] }, grid: [5, 5], thickness: 0.1 }
cracks: [{ polyline: [[0.5, 0.5], [1, 0.5]] }]
supports: [{ on: { boundary: true }, hold: simple }]
modes: 3
