# A square less one quadrant, loaded by the first two eigenfields of its corner with the amplitudes 1 and 2
# (Szabó and Babuška, 1988).
version: 1
analysis: fracture
materials:
  plate: { model: elastic, E: 1, nu: 0.3 }
parameters:
  l1: 0.544483736782464 # the exponents
  l2: 0.908529189846099
  q1: -cos(1.5 * pi * l1)
  q2: cos(1.5 * pi * l2)
  t: atan2(y - x, x + y) # from the line that halves the material
  f1: l1 * hypot(x, y)^(l1 - 1)
  f2: 2 * l2 * hypot(x, y)^(l2 - 1)
  mean: 2 * f1 * cos((l1 - 1) * t) + 2 * f2 * sin((l2 - 1) * t)
  slide: f1 * (q1 * sin((l1 - 1) * t) + (l1 - 1) * sin((l1 - 3) * t)) - f2 * (q2 * cos((l2 - 1) * t) + (l2 - 1) * cos((l2 - 3) * t))
  sxy: -f1 * (q1 * cos((l1 - 1) * t) + (l1 - 1) * cos((l1 - 3) * t)) - f2 * (q2 * sin((l2 - 1) * t) + (l2 - 1) * sin((l2 - 3) * t))
  sxx: mean - slide
  syy: mean + slide
part:
  plane: strain
  box: { from: [-1, -1], to: [1, 1] }
  grid: [2, 2]
  shape:
    difference:
      - { box: { from: [-2, -2], to: [2, 2] } }
      - { box: { from: [-3, -3], to: [0, 0] } }
corners: [{ name: corner, at: [0, 0] }]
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
