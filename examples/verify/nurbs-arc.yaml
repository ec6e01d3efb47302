# Half of a crack along the unit circle, under a tension of 1 in all directions. Three sides have Muskhelishvili's displacement.
version: 1
analysis: fracture
materials:
  solid: { model: elastic, E: 1000, nu: 0 }
parameters:
  # Half the angle of the arc, in degrees. The curve below must match it.
  angle: 50
  c: cos(angle * pi / 180)
  q: (1 - c) / 2
  # w = 1 / z, and p = sqrt(1 - 2 c w + w^2).
  wx: x / (x^2 + y^2)
  wy: -y / (x^2 + y^2)
  sx: 1 - 2 * c * wx + wx^2 - wy^2
  sy: 2 * wy * (wx - c)
  px: sqrt(hypot(sx, sy)) * cos(atan2(sy, sx) / 2)
  py: sqrt(hypot(sx, sy)) * sin(atan2(sy, sx) / 2)
  # The potential f = (1 - c w) / p + q.
  fx: ((1 - c * wx) * px - c * wy * py) / hypot(sx, sy) + q
  fy: -(c * wy * px + (1 - c * wx) * py) / hypot(sx, sy)
  ux: 3 * (x * px - y * py + q * x) + px + q * wx - (x - wx) * fx - (y + wy) * fy
  uy: 3 * (x * py + y * px + q * y) - py - q * wy - (y + wy) * fx + (x - wx) * fy
  scale: 1 / (2000 * (1 + q))
part:
  plane: strain
  box: { from: [-2.5, 0], to: [2.5, 2.5] }
  grid: [199, 99]
cracks:
  - name: arc
    curve: { points: [[1, 0], [1, 0.4663076582], [0.6427876097, 0.7660444431]], weights: [1, 0.906307787, 1] }
supports:
  - { on: { y: 0 }, displacement: { y: 0 } }
  - { on: { x: -2.5 }, displacement: [scale * ux, scale * uy] }
  - { on: { x: 2.5 }, displacement: [scale * ux, scale * uy] }
  - { on: { y: 2.5 }, displacement: [scale * ux, scale * uy] }
enrichment: { method: nurbs }
