# A thin, simply supported plate with a crack from one edge along half of its midline (Stahl and Keer, 1972).
version: 1
analysis: plate
materials:
  unit: { model: elastic, E: 1, nu: 0.3, density: 1 }
part: { box: { from: [0, 0], to: [2, 1] }, grid: [10, 5], thickness: 0.01 }
cracks: [{ polyline: [[0, 0.5], [1, 0.5]] }]
supports: [{ on: { boundary: true }, hold: simple }]
modes: 5
