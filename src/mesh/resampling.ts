import type { Field } from './field-mesh.js';
import { Growing, integers } from './formats/growing.js';

export const strideOf = ({ components }: Pick<Field, 'components'>): number => components?.length ?? 1;

const blankLike = (values: Field['values'], length: number): Field['values'] =>
  values instanceof Int32Array ? new Int32Array(length) : new Float32Array(length);

/** A field on some of its points or elements. */
export function restricted(field: Field, items: Int32Array): Field {
  const stride = strideOf(field);
  const values = blankLike(field.values, stride * items.length);
  for (let k = 0; k < items.length; k++) {
    for (let c = 0; c < stride; c++) values[stride * k + c] = field.values[stride * items[k] + c];
  }
  return { ...field, values };
}

/** Points as weighted sums of a mesh's own. */
export class Blends {
  /** Where the terms of each point end. */
  private readonly ends = integers();
  private readonly sources = integers();
  private readonly weights = new Growing<Float64Array>(Float64Array);

  /** Of the points from sources[at] on. Returns its number. */
  add(sources: ArrayLike<number>, at: number, weights: ArrayLike<number>): number {
    for (let a = 0; a < weights.length; a++) {
      this.sources.push(sources[at + a]);
      this.weights.push(weights[a]);
    }
    this.ends.push(this.sources.length);
    return this.ends.length - 1;
  }

  /** Pairs of a source and its weight, which is not 0. */
  termsOf(point: number): [number, number][] {
    const terms: [number, number][] = [];
    for (let k = point > 0 ? this.ends.values[point - 1] : 0; k < this.ends.values[point]; k++)
      if (Math.abs(this.weights.values[k]) > 1e-9)
        terms.push([this.sources.values[k], this.weights.values[k]]);
    return terms;
  }

  mix(values: ArrayLike<number>, stride: number): Float64Array {
    const [ends, sources, weights] = [this.ends.trimmed(), this.sources.values, this.weights.values];
    const mixed = new Float64Array(stride * ends.length);
    for (let point = 0, k = 0; point < ends.length; point++) {
      for (; k < ends[point]; k++) {
        for (let c = 0; c < stride; c++)
          mixed[stride * point + c] += weights[k] * values[stride * sources[k] + c];
      }
    }
    return mixed;
  }

  /** Whole numbers are labels, which do not mix: a point has the least of its sources'. */
  field(field: Field): Field {
    const [ends, sources, weights] = [this.ends.trimmed(), this.sources.values, this.weights.values];
    if (field.values instanceof Float32Array)
      return { ...field, values: new Float32Array(this.mix(field.values, strideOf(field))) };
    const values = new Int32Array(ends.length).fill(2 ** 31 - 1);
    for (let point = 0, k = 0; point < values.length; point++) {
      for (; k < ends[point]; k++)
        if (Math.abs(weights[k]) > 1e-9) values[point] = Math.min(values[point], field.values[sources[k]]);
    }
    return { ...field, values };
  }
}
