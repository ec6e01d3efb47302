# A block under tension, with a tilted penny crack that crosses many subdomains.
version: 1
analysis: fracture
materials:
  steel: { model: elastic, E: 200000, nu: 0.3 }
part:
  box: { from: [0, 0, 0], to: [1, 1, 1] }
  grid: [18, 18, 18]
cracks:
  - { name: penny, penny: { center: [0.48, 0.51, 0.53], normal: [1, 2, 6], radius: 0.25, sides: 32 } }
supports:
  - { on: { z: 0 }, displacement: { x: 0, y: 0, z: 0 } }
loads:
  - { on: { z: 1 }, traction: [0, 0, 100] }
extraction: { stations: 16 }
