# A link with a ceramic insert and a hole, on Voronoi polygons that ignore both. One crack leaves the hole, and a
# forked one runs from the edge towards the insert. Millimetres and megapascals.
version: 1
analysis: fracture
materials:
  aluminium: { model: elastic, E: 70000, nu: 0.33 }
  alumina: { model: elastic, E: 370000, nu: 0.22 }
part:
  plane: stress
  box: { from: [0, 0], to: [90, 40] }
  grid: [108, 48]
  shape:
    difference:
      - { box: { from: [0, 0], to: [90, 40] } }
      - { sphere: { center: [28, 18], radius: 7 } }
  material: aluminium
  inclusions: [{ shape: { ellipsoid: { center: [62, 26], radii: [9, 5] } }, material: alumina }]
cracks:
  - { name: from the hole, polyline: [[28, 23], [29, 28], [31, 32]] }
  - { name: from the edge, polyline: [[60, -1], [60, 8], [55, 14]] }
  - { name: fork, polyline: [[60, 8], [66, 15]] }
enrichment: { method: xfem, polygons: { functions: wachspress, seed: 3 } }
supports:
  - { on: { x: 0 }, displacement: { x: 0 } }
  - { on: { near: [0, 0] }, displacement: { y: 0 } }
loads: [{ on: { x: 90 }, traction: [50, 0] }]
