import { gaussLegendre } from '../quadrature.js';

/** Centred on the centreline, with its width along x and its height along y. */
export interface Section {
  shape: 'rectangle' | 'circle';
  halves: readonly [number, number];
}

/** Looking along the rod with y up. `side` is all round. */
export const FACES = ['top', 'bottom', 'left', 'right', 'side'] as const;
export type Face = (typeof FACES)[number];
export type FlatFace = Exclude<Face, 'side'>;

/** The axis across each flat face, and the sign of its outward normal. */
export const FLAT_FACES: Record<FlatFace, { axis: number; sign: number }> = {
  top: { axis: 1, sign: 1 },
  bottom: { axis: 1, sign: -1 },
  left: { axis: 0, sign: 1 },
  right: { axis: 0, sign: -1 },
};

export interface SectionPoint {
  x: number;
  y: number;
  weight: number;
}

export interface EdgePoint extends SectionPoint {
  /** Outward, in the section's plane. */
  normal: readonly [number, number];
}

export const thicknessOf = ({ halves }: Section): number => 2 * Math.min(...halves);

export function contains({ shape, halves }: Section, x: number, y: number): boolean {
  const [u, v] = [Math.abs(x) / halves[0], Math.abs(y) / halves[1]];
  return (shape === 'circle' ? Math.hypot(u, v) : Math.max(u, v)) <= 1 + 1e-6;
}

/** The map from the square of ξ, η = ±1. */
export function mapSquare({ shape, halves }: Section, xi: number, eta: number): [number, number] {
  const shrink = (other: number): number => (shape === 'circle' ? Math.sqrt(1 - other ** 2 / 2) : 1);
  return [halves[0] * xi * shrink(eta), halves[1] * eta * shrink(xi)];
}

/** Exact up to degree 2 · count − 2. */
export function areaRule(section: Section, count: number): SectionPoint[] {
  const { points, weights } = gaussLegendre(count);
  const [a, b] = section.halves;
  if (section.shape === 'circle')
    return edgeRule(section, 'side', count).flatMap(({ x, y, weight }) =>
      Array.from(points, (r, i) => ({ x: r * x, y: r * y, weight: weight * a * r * weights[i] })),
    );
  return [...points].flatMap((u, i) =>
    Array.from(points, (v, j) => ({
      x: a * (2 * u - 1),
      y: b * (2 * v - 1),
      weight: 4 * a * b * weights[i] * weights[j],
    })),
  );
}

/** The point of a flat face at a share of the way across it. Its weight is the face's width. */
export function onFlatFace({ halves }: Section, face: FlatFace, share: number): EdgePoint {
  const { axis, sign } = FLAT_FACES[face];
  const [level, across] = [sign * halves[axis], (2 * share - 1) * halves[1 - axis]];
  const weight = 2 * halves[1 - axis];
  return axis === 0
    ? { x: level, y: across, weight, normal: [sign, 0] }
    : { x: across, y: level, weight, normal: [0, sign] };
}

/** Across a face, or the part of a flat one between two shares of its width. */
export function edgeRule(section: Section, face: Face, count: number, [from, to] = [0, 1]): EdgePoint[] {
  if (section.shape === 'circle') {
    const [radius] = section.halves;
    return Array.from({ length: 2 * count }, (_, k) => {
      const [cos, sin] = [Math.cos((Math.PI * k) / count), Math.sin((Math.PI * k) / count)];
      return { x: radius * cos, y: radius * sin, weight: (Math.PI * radius) / count, normal: [cos, sin] };
    });
  }
  if (face === 'side') return FACES.slice(0, 4).flatMap((flat) => edgeRule(section, flat, count));
  const { points, weights } = gaussLegendre(count);
  return Array.from(points, (t, k) => {
    const point = onFlatFace(section, face, from + t * (to - from));
    return { ...point, weight: point.weight * (to - from) * weights[k] };
  });
}

/** The outward normal of the rod's surface in the moving frame. Its length is the area for each unit of edge and of s. */
export function surfaceNormal(
  { x, y, normal }: EdgePoint,
  { curvature, twist }: { curvature: number; twist: number },
): number[] {
  const stretch = 1 - curvature * x;
  return [stretch * normal[0], stretch * normal[1], twist * (y * normal[0] - x * normal[1])];
}
