# A square with a crack to its middle, loaded by the crack's two leading fields with unit amplitudes, so that both
# stress intensity factors are √(2π) (Szabó and Babuška, 1988).
version: 1
analysis: fracture
materials:
  plate: { model: elastic, E: 1, nu: 0.3 }
parameters:
  t: atan2(y, x) / 2
  f: 1 / (4 * sqrt(hypot(x, y)))
  mean: 4 * f * (cos(t) - sin(t))
  stretch: f * (cos(5 * t) - cos(t) - 3 * sin(t) - sin(5 * t))
  sxy: f * (sin(5 * t) - sin(t) + 3 * cos(t) + cos(5 * t))
  sxx: mean + stretch
  syy: mean - stretch
part:
  plane: strain
  box: { from: [-1, -1], to: [1, 1] }
  grid: [2, 2]
cracks: [{ name: crack, polyline: [[-1.5, 0], [0, 0]] }]
enrichment: { method: discontinuous, degree: 8, refinement: false, layers: 2 }
extraction: { method: cutoff, radius: 0.6 }
supports:
  - { on: { near: [1, 1] } }
  - { on: { near: [1, -1] }, displacement: { x: 0 } }
loads:
  - { on: { x: 1 }, traction: [sxx, sxy] }
  - { on: { x: -1 }, traction: [-sxx, -sxy] }
  - { on: { y: 1 }, traction: [sxy, syy] }
  - { on: { y: -1 }, traction: [-sxy, -syy] }
