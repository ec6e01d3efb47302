# Two opposite cracks in the bore of a nearly incompressible grain, which is bonded into a steel case: half of the
# section, in plane strain. The gas presses on the bore and on the cracks' faces, also on those that are new.
# The cracks run, and are arrested as they near the case. Lengths in mm, stresses in MPa, toughness in MPa √mm.
version: 1
analysis: fracture
materials:
  grain: { model: elastic, E: 7.39, nu: 0.4991 }
  steel: { model: elastic, E: 210000, nu: 0.3 }
part:
  plane: strain
  box: { from: [-104, 0], to: [104, 104] }
  grid: [80, 40]
  shape:
    difference:
      - { sphere: { center: [0, 0], radius: 103 } }
      - { sphere: { center: [0, 0], radius: 30 }, name: bore }
  material: steel
  inclusions:
    - { shape: { sphere: { center: [0, 0], radius: 100 } }, material: grain }
cracks:
  - { name: flaw, polyline: [[0, 28], [0, 33]] } # 3 deep; it starts in the bore
supports:
  - { on: { y: 0 }, displacement: { y: 0 } }
  - { on: { near: [103, 0] }, displacement: { x: 0 } }
loads:
  - { on: bore, pressure: 7 }
  - { on: flaw, pressure: 7 }
growth: { length: 7, steps: 8, toughness: { grain: 1 }, maxLoadFactor: 1 }
