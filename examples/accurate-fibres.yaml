# Glass fibres in epoxy, in plane strain, with every modulus to 0.5%. Lengths in µm, moduli in GPa.
version: 1
analysis: homogenize
materials:
  epoxy: { model: elastic, E: 3.2, nu: 0.37 }
  glass: { model: elastic, E: 73, nu: 0.22 }
cell:
  size: [61.5, 61.5]
  grid: [32, 32] # where the refinement starts
  matrix: epoxy
  pack:
    fraction: 0.5
    seed: 1
    gap: 1
    sizes:
      - { diameter: 16, share: 0.5, material: glass }
      - { diameter: 12, share: 0.5, material: glass }
accuracy: { target: 0.005, maxGrid: 400 }
