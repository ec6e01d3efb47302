# A unit cube of quadratic bricks.
version: 1
generator: solid
element: hex20
surfaces:
  x0: { plane: { x: 0 } }
  x1: { plane: { x: 1 } }
  y0: { plane: { y: 0 } }
  y1: { plane: { y: 1 } }
  z0: { plane: { z: 0 } }
  z1: { plane: { z: 1 } }
alpha: [{ name: x0, divisions: 6 }, x1]
beta: [{ name: y0, divisions: 6 }, y1]
gamma: [{ name: z0, divisions: 6 }, z1]
zones:
  body: { from: [x0, y0, z0] }
