# A heat shield, graded from steel below to ceramic on its hot face. It is clamped at its root and round a bolt.
# One crack starts at the window and one at an edge. SI units, so the frequencies are in Hz.
version: 1
analysis: plate
materials:
  nitride:
    model: elastic
    E: 348.43e+9 * (1 - 3.070e-4 * T + 2.160e-7 * T^2 - 8.946e-11 * T^3)
    nu: 0.24
    density: 2370
    conductivity: 9.19
  steel:
    model: elastic
    E: 201.04e+9 * (1 + 3.079e-4 * T - 6.534e-7 * T^2)
    nu: 0.32
    density: 8166
    conductivity: 12.04
  shield: { model: graded, top: nitride, bottom: steel, exponent: 2 }
temperature: { top: 900, bottom: 400 }
part:
  shape:
    difference:
      - polygon: [[0, 0], [0.3, 0.03], [0.3, 0.15], [0, 0.18]]
      - sphere: { center: [0.11, 0.09], radius: 0.035 }
      - { name: bolt, sphere: { center: [0.26, 0.09], radius: 0.018 } }
  grid: [30, 18]
  thickness: 0.004
cracks:
  - { name: window, polyline: [[0.125, 0.11], [0.16, 0.14]] }
  - { name: edge, polyline: [[0.18, 0.01], [0.19, 0.075]] }
supports:
  - { on: { x: 0 }, hold: clamped }
  - { on: bolt, hold: clamped }
enrichment: { degree: 3 }
modes: 6
