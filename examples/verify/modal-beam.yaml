# A slender cantilever. Waves run along it at the speed 1.
version: 1
analysis: modal
materials:
  beam: { model: elastic, E: 3, nu: 0, density: 3 }
part: { mesh: modal-beam-mesh.yaml, material: beam }
supports: [{ on: { x: 0 } }]
modes: 6
probes: [{ name: tip, at: [1, 0.0025, 0.004] }]
