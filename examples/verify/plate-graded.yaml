# A simply supported square of silicon nitride graded into stainless steel, with a crack at its centre (Natarajan, 2011).
version: 1
analysis: plate
materials:
  nitride:
    model: elastic
    E: 348.43e+9 * (1 - 3.070e-4 * T + 2.160e-7 * T^2 - 8.946e-11 * T^3)
    nu: 0.28
    density: 2370
  steel:
    model: elastic
    E: 201.04e+9 * (1 + 3.079e-4 * T - 6.534e-7 * T^2)
    nu: 0.28
    density: 8166
  wall: { model: graded, top: nitride, bottom: steel, exponent: 0 }
temperature: 300
part: { box: { from: [-0.5, -0.5], to: [0.5, 0.5] }, grid: [5, 5], thickness: 0.1 }
cracks: [{ polyline: [[-0.2, 0], [0.2, 0]] }]
supports: [{ on: { boundary: true }, hold: simple, inPlane: normal }]
modes: 1
