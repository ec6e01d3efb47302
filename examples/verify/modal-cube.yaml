# A free cube, many of whose frequencies are double or triple. Its shear waves have the speed 1.
version: 1
analysis: modal
materials:
  cube: { model: elastic, E: 5.2, nu: 0.3, density: 2 }
part: { mesh: modal-cube-mesh.yaml, material: cube }
modes: 20
