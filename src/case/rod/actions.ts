import type { PartPlan, Value } from '../../analysis/part/problem.js';
import { dependsOnPlace, type Evaluate, evaluatorOf } from '../../analysis/part/values.js';
import type {
  Density,
  Foundation,
  Rod,
  RodContact,
  RodLoad,
  RodProbe,
  RodSupport,
  Span,
} from '../../analysis/rod/problem.js';
import { locate } from '../../fem/rods/centreline.js';
import { contains, type Face, FACES } from '../../fem/rods/section.js';
import { cross, minus, plus, times } from '../../geometry/vectors.js';
import { type CasePath, InputError } from '../../support/errors.js';
import { listed, rounded, show } from '../../support/wording.js';
import { passiveOf } from '../schema/material.js';
import { formatPath } from '../source.js';
import { numberOf, onlyKey } from './rods.js';
import type { RodCase } from './schema.js';

type Entry<Key extends 'supports' | 'loads' | 'foundations' | 'contacts' | 'probes'> = RodCase[Key][number];

function refuseKeys<Keys extends object>(
  entry: Keys,
  keys: (keyof Keys & string)[],
  why: string,
  path: CasePath,
): void {
  const idle = keys.find((key) => entry[key] !== undefined);
  if (idle) throw new InputError(`This key does nothing ${why}. Remove it.`, [...path, idle]);
}

/** Reads the entries of a case that act on its rods. Each method throws InputError. */
export class RodActions {
  constructor(
    private readonly spec: RodCase,
    private readonly rods: readonly Rod[],
    private readonly parameters: PartPlan['parameters'],
  ) {}

  private rodOf({ rod }: { rod?: string }, path: CasePath): number {
    return numberOf('a rod', rod, Object.keys(this.spec.rods), [...path, 'rod']);
  }

  private formula(value: Value, path: CasePath): Evaluate {
    return evaluatorOf(value, { parameters: this.parameters, dimension: 3 }, path);
  }

  private constant(value: Value, path: CasePath): number {
    if (dependsOnPlace(value, { parameters: this.parameters }, path))
      throw new InputError('Expected one value for the whole section, got a formula of the place.', path);
    return this.formula(value, path)([0, 0, 0]);
  }

  private station(rod: number, on: string | number, path: CasePath): number {
    const { length } = this.rods[rod].line;
    const s = on === 'start' ? 0 : on === 'end' ? length : on;
    if (typeof s === 'number' && s >= 0 && s <= length * (1 + 1e-6)) return Math.min(s, length);
    throw new InputError(
      `Expected start, end or a length from 0 to ${rounded(length)}, got ${show(on)}.`,
      path,
    );
  }

  private span(rod: number, given: number[] | undefined, path: CasePath): Span {
    const [from, to] = (given ?? ['start', 'end']).map((on) => this.station(rod, on, [...path, 'span']));
    if (from < to) return [from, to];
    throw new InputError(`Expected the smaller length first, got ${show(given)}.`, [...path, 'span']);
  }

  private face(rod: number, on: unknown, path: CasePath): Face {
    const faces: readonly Face[] = this.rods[rod].section.shape === 'circle' ? ['side'] : FACES;
    const face = faces.find((known) => known === on);
    if (face) return face;
    throw new InputError(`Expected a face of this rod (${listed(faces, 'or')}), got ${show(on)}.`, [
      ...path,
      'on',
    ]);
  }

  support(entry: Entry<'supports'>, path: CasePath): RodSupport {
    const rod = this.rodOf(entry, path);
    const { displacement, rotation } = entry;
    const isWhole = (given: typeof rotation): boolean => given === 0 || Array.isArray(given);
    const isClamp =
      displacement === undefined ? rotation === undefined : isWhole(displacement) && isWhole(rotation ?? 0);
    const motion = (['displacement', 'rotation'] as const).flatMap((key) => {
      const given = entry[key] ?? (isClamp ? 0 : {});
      const values = given === 0 ? [0, 0, 0] : Array.isArray(given) ? given : [given.x, given.y, given.z];
      return values.map((value) => (value === undefined ? value : this.constant(value, [...path, key])));
    });
    if (motion.every((value) => value === undefined))
      throw new InputError('Expected a support that holds something.', path);
    return {
      name: entry.name ?? formatPath(path),
      rod,
      s: this.station(rod, entry.on, [...path, 'on']),
      motion,
      isClamp,
    };
  }

  loads(entry: Entry<'loads'>, path: CasePath): RodLoad[] {
    const resultant = entry.force ? 'force' : 'moment';
    const key = onlyKey(entry, ['pressure', 'traction', resultant, 'bodyForce', 'gravity'], path);
    if (key !== 'force') refuseKeys(entry, ['at'], 'without a force', path);
    const formulas = [entry[key] ?? []].flat().map((value) => this.formula(value, [...path, key]));
    const given: Density = (position, normal) => formulas.map((formula) => formula(position, normal));
    if (key === 'bodyForce' || key === 'gravity') {
      refuseKeys(entry, ['on'], `with ${key}`, path);
      return (entry.rod === undefined ? [...this.rods.keys()] : [this.rodOf(entry, path)]).map((rod) => {
        const factor = key === 'gravity' ? this.densityOf(rod) : 1;
        return {
          kind: 'body',
          rod,
          span: this.span(rod, entry.span, path),
          density: (at) => times(factor, given(at)),
        };
      });
    }
    const rod = this.rodOf(entry, path);
    const { on } = entry;
    if (on === undefined)
      throw new InputError('Missing. Expected the place of the load, such as end.', [...path, 'on']);
    const density: Density =
      key === 'pressure' ? (at, normal = []) => times(-given(at, normal)[0], normal) : given;
    if (key !== resultant && on !== 'start' && on !== 'end')
      return [
        {
          kind: 'face',
          rod,
          face: this.face(rod, on, path),
          span: this.span(rod, entry.span, path),
          density,
        },
      ];
    const s = this.station(rod, on, [...path, 'on']);
    refuseKeys(entry, ['span'], 'on one section', path);
    if (key !== resultant) return [{ kind: 'end', rod, s, density }];
    const [force, moment] = (['force', 'moment'] as const).map((own) =>
      (entry[own] ?? [0, 0, 0]).map((value) => this.constant(value, [...path, own])),
    );
    const { origin } = this.rods[rod].line.frameAt(s);
    return [
      {
        kind: 'resultant',
        rod,
        s,
        force,
        moment: plus(moment, cross(minus(entry.at ?? origin, origin), force)),
      },
    ];
  }

  private densityOf(rod: number): number {
    const [name, material] = Object.entries(this.spec.materials)[this.rods[rod].material.number];
    const { density } = passiveOf(name, material);
    if (density !== undefined) return density;
    throw new InputError('Missing. Expected a density, as the case has gravity.', [
      'materials',
      name,
      'density',
    ]);
  }

  foundation(entry: Entry<'foundations'>, path: CasePath): Foundation {
    const rod = this.rodOf(entry, path);
    if (entry.bonded) refuseKeys(entry, ['gap'], 'unless bonded is false', path);
    return {
      kind: 'foundation',
      name: entry.name ?? formatPath(path),
      path,
      rod,
      face: this.face(rod, entry.on, path),
      span: this.span(rod, entry.span, path),
      stiffness: entry.stiffness,
      isBonded: entry.bonded,
      gap: this.formula(entry.gap ?? 0, [...path, 'gap']),
    };
  }

  contact({ name, between, gap }: Entry<'contacts'>, path: CasePath): RodContact {
    const [first, other] = between.map((side, k) => {
      const rod = this.rodOf(side, [...path, 'between', k]);
      if (this.rods[rod].section.shape === 'rectangle') return { rod, face: side.on };
      throw new InputError('Contact needs flat faces, and this rod is round.', [...path, 'between', k]);
    });
    if (first.rod === other.rod) throw new InputError('Expected two different rods.', [...path, 'between']);
    return {
      kind: 'contact',
      name: name ?? formatPath(path),
      path,
      ...first,
      other,
      gap: this.formula(gap, [...path, 'gap']),
    };
  }

  probe(entry: Entry<'probes'>, path: CasePath): RodProbe {
    const { name = formatPath(path), at, on = 0, offset: [x, y] = [0, 0] } = entry;
    onlyKey(entry, ['at', 'on'], path);
    if (!at) {
      const rod = this.rodOf(entry, path);
      if (!contains(this.rods[rod].section, x, y))
        throw new InputError('This point is outside the section.', [...path, 'offset']);
      return { name, rod, s: this.station(rod, on, [...path, 'on']), x, y };
    }
    refuseKeys(entry, ['offset'], 'with at', path);
    for (const rod of entry.rod === undefined ? this.rods.keys() : [this.rodOf(entry, path)]) {
      const { line, section } = this.rods[rod];
      const { beyond, ...found } = locate(line, at);
      if (Math.abs(beyond) <= 1e-6 * line.length && contains(section, found.x, found.y))
        return { name, rod, ...found };
    }
    throw new InputError(`The point ${show(at)} is in no rod. Move it, or give on and offset.`, [
      ...path,
      'at',
    ]);
  }
}
