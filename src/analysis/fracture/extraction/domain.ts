import { innerPointOf } from '../../../geometry/crack/inner-point.js';
import type { Cracks } from '../../../geometry/crack/types.js';
import { pointAt } from '../../../geometry/vectors.js';
import type { FieldElement, FieldFace, SolvedField } from '../solved-field.js';
import { centroidOf, gradedRule, measureOf, polarCount, sizeOf, sweepRay, sweepTriangle } from './rules.js';
import type { TipMaterial } from './tip-material.js';
import type { Tube } from './tube.js';
import { INNER, RADII } from './types.js';
import type { Windows } from './windows.js';

/** In an element's size. */
const ON_FRONT = 1e-3;
/** Segments are few, and their loads may jump. */
const SEGMENT_DEGREE = 47;
/** More for a face at the front, whose load meets a singular weight that no other term offsets. */
const FACE_DEGREES = 12;

/** Called at a quadrature point once the domain's fields are those of that point. */
type Visit<Owner> = (owner: Owner, position: Float64Array, weight: number) => void;

/** The elements and faces within a radius of one front, and their quadrature. */
export class Domain {
  radius = 0;
  /** It jumps on the crack alone. */
  angle = 0;
  private readonly position = new Float64Array(3);
  private elementAngle = 0;

  constructor(
    private readonly cracks: Cracks,
    private readonly front: number,
    readonly tube: Tube,
    readonly windows: Windows,
    /** At each station. */
    readonly materials: TipMaterial[],
  ) {}

  eachInElements(field: SolvedField, visit: Visit<FieldElement>): void {
    const { position, tube } = this;
    const circles = [INNER, ...RADII.toReversed()].map((share) => share * tube.radius);
    const centre = tube.front.stations[0].at;
    for (const element of field.elementsNear(tube.box)) {
      const { corners } = element;
      if (!this.enter(corners)) continue;
      if (field.dimension === 3) {
        this.eachInSimplex(field, element, corners, visit);
        continue;
      }
      const count = polarCount(corners, centre, field.degree);
      sweepTriangle(corners, centre, circles, count, (angle, width, from, to) =>
        sweepRay(from, to, circles, count, (radius, length) => {
          position[0] = centre[0] + radius * Math.cos(angle);
          position[1] = centre[1] + radius * Math.sin(angle);
          if (this.locate()) visit(element, position, width * radius * length * tube.stretch);
        }),
      );
    }
  }

  eachOnFaces(field: SolvedField, visit: Visit<FieldFace>): void {
    for (const face of field.facesNear(this.tube.box))
      if (this.enter(face.element.corners)) this.eachInSimplex(field, face, face.corners, visit);
  }

  /** Whether an element may reach into the tube. An inner point settles the side of the crack. */
  private enter(corners: Float64Array): boolean {
    const centroid = centroidOf(corners);
    const place = this.cracks.tipPlace(centroid, innerPointOf(this.cracks, centroid, corners), this.front);
    if (!place || place.radius > this.tube.radius + 0.75 * sizeOf(corners)) return false;
    this.tube.startAt(place.station.along);
    this.elementAngle = place.angle;
    return true;
  }

  private locate(): boolean {
    const { tube } = this;
    tube.locate(this.position);
    this.radius = Math.sqrt(tube.x * tube.x + tube.y * tube.y);
    const angle = Math.atan2(tube.y, tube.x);
    this.angle = angle + 2 * Math.PI * Math.round((this.elementAngle - angle) / (2 * Math.PI));
    return this.radius > 0 && this.radius < tube.radius;
  }

  private eachInSimplex<Owner>(
    field: SolvedField,
    owner: Owner,
    corners: Float64Array,
    visit: Visit<Owner>,
  ): void {
    const { position, tube } = this;
    const size = sizeOf(corners);
    const ordered: number[][] = [];
    let singular = 0;
    let nearest = Infinity;
    for (let k = 0; 3 * k < corners.length; k++) {
      const corner = pointAt(corners, k);
      tube.locate(corner);
      const distance = Math.hypot(tube.x, tube.y);
      nearest = Math.min(nearest, distance);
      ordered.splice(distance < ON_FRONT * size ? singular++ : k, 0, corner);
    }
    // The weights change over the radius and over the stations' spacing, and a large element must follow them.
    const coarseness = Math.min(Math.floor(size / Math.min(tube.radius / 2, this.windows.spacing)), 5);
    const more = ordered.length === field.dimension && nearest < size / 2 ? FACE_DEGREES : 0;
    const degree =
      field.dimension === 2 ? SEGMENT_DEGREE : 2 * (coarseness + Math.ceil(field.degree / 2)) + 1 + more;
    const { barycentric, weights } = gradedRule(ordered.length - 1, singular, degree);
    const measure = measureOf(corners);
    for (let point = 0; point < weights.length; point++) {
      position.fill(0);
      for (let a = 0; a < ordered.length; a++)
        for (let k = 0; k < 3; k++) position[k] += barycentric[point * ordered.length + a] * ordered[a][k];
      if (this.locate())
        visit(owner, position, measure * weights[point] * (field.dimension === 2 ? tube.stretch : 1));
    }
  }
}
