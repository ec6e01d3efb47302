import { ruleOfDegree } from '../../fem/element-kind.js';
import { facePointAt } from '../../fem/face-points.js';
import { type Box, boxesMeet, boxesOf, BoxTree } from '../../geometry/box-tree.js';
import { AXES, dot, inSpace, plus } from '../../geometry/vectors.js';
import { once } from '../../support/memo.js';
import { addAxis, type Condition } from '../part/holds.js';
import { isElastic } from '../part/materials.js';
import type { BoundaryFace } from '../part/topology.js';
import type { Approximation } from './approximation.js';
import { type Amplitudes, PointValues } from './point-values.js';
import type { FracturePlan } from './problem.js';
import type { FieldElement, FieldFace, SolvedField } from './solved-field.js';

/** The cosine of the angle within which two vertices are held alike. */
const ALIKE = 0.9;

/** The searches of an approximation's elements and faces, which serve all of its solutions. */
export class FieldSearch {
  private readonly trees;
  /** To the images of a periodic cell that lie round it, and to itself. */
  private readonly shifts: number[][];

  constructor(
    private readonly approximation: Approximation,
    private readonly plan: FracturePlan,
  ) {
    const { parts, topologies, dimension } = approximation.cut;
    this.trees = parts.map(({ space: { mesh } }, s) => {
      const treeOf = (vertices: () => ArrayLike<number>, corners: number) =>
        once(() => new BoxTree(boxesOf(mesh.points, vertices(), corners)));
      return {
        box: boxesOf(mesh.points, mesh.elements, mesh.elements.length),
        elements: treeOf(() => mesh.elements, dimension + 1),
        faces: treeOf(() => topologies[s].boundary.flatMap(({ vertices }) => vertices), dimension),
      };
    });
    this.shifts = (plan.cell?.size ?? []).reduce<number[][]>(
      (all, length, axis) =>
        [-1, 0, 1].flatMap((step) => all.map((shift) => shift.with(axis, step * length))),
      [[0, 0, 0]],
    );
  }

  fieldOf(amplitudes: Amplitudes): SolvedField {
    const { approximation, plan } = this;
    const { parts, topologies, dimension, decomposition } = approximation.cut;
    const values = new PointValues(approximation, amplitudes);
    const elementOf = (s: number, element: number, shift: number[]): FieldElement => {
      const first = (dimension + 1) * element;
      return {
        corners: this.cornersOf(
          s,
          parts[s].space.mesh.elements.subarray(first, first + dimension + 1),
          shift,
        ),
        material: parts[s].patchMaterial[topologies[s].patches[element]],
        at: (position) => values.at(s, element, position, shift),
      };
    };
    const faceOf = (s: number, face: BoundaryFace, shift: number[]): FieldFace => {
      const normal = [...facePointAt(parts[s].space.mesh, face, ruleOfDegree(face.shape, 1).basis[0]).normal];
      const corners = this.cornersOf(s, face.vertices, shift);
      const tractionAt = approximation.loads.tractionOn(s, face, normal, amplitudes.factors);
      return {
        element: elementOf(s, face.element, shift),
        corners,
        normal,
        freeAlong: this.freeDirections(s, face),
        crack: approximation.selector.crackOf[s].get(face),
        tractionAt: tractionAt && ((position) => tractionAt(plus(position, shift, -1))),
      };
    };
    return {
      comm: decomposition.comm,
      dimension,
      idealization: plan.idealization,
      materials: plan.materials.flatMap(({ name, recipe, density }) =>
        recipe && isElastic(recipe) ? [{ name, density, ...recipe.parameters }] : [],
      ),
      degree: approximation.degree,
      elementsNear: (box) => this.near(box, 'elements', elementOf),
      facesNear: (box) =>
        this.near(box, 'faces', (s, k, shift) => faceOf(s, topologies[s].boundary[k], shift)),
    };
  }

  private near<Item>(
    box: Box,
    kind: 'elements' | 'faces',
    itemOf: (s: number, item: number, shift: number[]) => Item,
  ): Item[] {
    return this.shifts.flatMap((shift) => {
      const moved = box.map((bound, k) => bound - shift[k % 3]);
      return this.trees.flatMap((trees, s) =>
        boxesMeet(moved, trees.box)
          ? trees[kind]()
              .meeting(moved)
              .map((item) => itemOf(s, item, shift))
          : [],
      );
    });
  }

  /** A support holds a face if it holds all of its vertices. */
  private freeDirections(s: number, { vertices }: BoundaryFace): number[][] {
    const { cut, vertexHolds } = this.approximation;
    const atVertices = vertices.map(
      (v) => vertexHolds.holds[s].conditions.get(cut.parts[s].space.nodeOfVertex[v]) ?? [],
    );
    const isShared = ({ direction }: Condition): boolean =>
      atVertices.every(
        (own) =>
          own.length === cut.dimension ||
          own.some((other) => Math.abs(dot(inSpace(direction), inSpace(other.direction))) > ALIKE),
      );
    const axes: number[][] = [];
    for (const { direction } of atVertices.flat().filter(isShared)) addAxis(axes, inSpace(direction), 0.4);
    const held = axes.length;
    for (const unit of AXES) addAxis(axes, unit, 0.4);
    return axes.slice(held);
  }

  private cornersOf(s: number, vertices: ArrayLike<number>, shift: readonly number[]): Float64Array {
    const { points } = this.approximation.cut.parts[s].space.mesh;
    const corners = new Float64Array(3 * vertices.length);
    for (let k = 0; k < corners.length; k++)
      corners[k] = points[3 * vertices[Math.floor(k / 3)] + (k % 3)] + shift[k % 3];
    return corners;
  }
}
