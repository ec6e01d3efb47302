# A cube whose faces follow the leading field of a straight front through its middle (Zhang, 2021).
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 10, nu: 0.3 }
parameters:
  K1: 0.01
  K2: 0
  K3: 0
  kappa: 1.8
  angle: 'atan2(y, x)'
  scale: 'sqrt(hypot(x, y) / (2 * pi)) * 1.3 / 10'
  cosine: scale * cos(angle / 2)
  sine: scale * sin(angle / 2)
part:
  box: { from: [-1, -1, -1], to: [1, 1, 1] }
  grid: [7, 7, 7]
cracks:
  - { name: half, polygon: [[-2, 0, 2], [0, 0, 2], [0, 0, -2], [-2, 0, -2]] }
supports:
  - on: { boundary: true }
    displacement:
      x: K1 * cosine * (kappa - cos(angle)) + K2 * sine * (kappa + 2 + cos(angle))
      y: K1 * sine * (kappa - cos(angle)) - K2 * cosine * (kappa - 2 + cos(angle))
      z: 4 * K3 * sine
enrichment: { degree: 1, refinement: false }
extraction: { radius: 0.6, stations: 5 }
