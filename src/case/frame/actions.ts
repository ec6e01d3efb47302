import type { FrameElement, FrameNode, FrameProblem } from '../../analysis/frame/types.js';
import type { Value } from '../../analysis/part/problem.js';
import { evaluatorOf } from '../../analysis/part/values.js';
import { toLocal } from '../../fem/beams/centreline.js';
import { AXES, norm, plus, unit } from '../../geometry/vectors.js';
import { type CasePath, InputError } from '../../support/errors.js';
import { sum } from '../../support/numbers.js';
import { listed, show } from '../../support/wording.js';
import { checked, nonNegative } from '../schema/values.js';
import { type FrameReader, lookUp } from './reader.js';
import type { FrameSpec } from './schema.js';

type LoadSpec = FrameSpec['loads'][number];

function chosen<Item>(
  what: string,
  items: Map<string, Item>,
  on: string | string[] | undefined,
  path: CasePath,
): Item[] {
  if (on === undefined)
    throw new InputError(`Missing. Expected the name of a ${what}, or a list of them.`, [...path, 'on']);
  return [...new Set([on].flat())].map((name) => lookUp(what, items, name, [...path, 'on']));
}

const byName = (nodes: FrameNode[]): Map<string, FrameNode> =>
  new Map(nodes.flatMap((node) => (node.name === undefined ? [] : [[node.name, node]])));

/** Gives the nodes their supports, springs and masses. */
export function attachToNodes(spec: FrameSpec, nodes: FrameNode[], reader: FrameReader): void {
  const named = byName(nodes);
  for (const key of ['supports', 'springs'] as const) {
    spec[key].forEach((item, k) => {
      if (item.displacement === undefined && item.rotation === undefined)
        throw new InputError('Missing. Expected a displacement, a rotation or both.', [key, k]);
      const targets = chosen('node', named, item.on, [key, k]);
      for (const [part, kind, first] of [
        ['displacement', 'along', 0],
        ['rotation', 'about', 3],
      ] as const) {
        const path = [key, k, part];
        reader.components(item[part], kind, path).forEach((given, axis) => {
          if (given === undefined) return;
          const [value, field] = [reader.number(given, path), first + axis];
          for (const { name, held, springs } of targets) {
            if (key === 'springs') springs[field] += checked(nonNegative, value, path);
            else if ((held[field] ??= value) !== value)
              throw new InputError(`An earlier support gives the node ${show(name)} another ${part}.`, path);
          }
        });
      }
    });
  }
  spec.masses.forEach((item, k) => {
    const path = ['masses', k, 'inertia'];
    const mass = reader.positive(item.mass, ['masses', k, 'mass']);
    const inertia = reader
      .components(item.inertia, 'about', path)
      .map((value) => checked(nonNegative, reader.number(value ?? 0, path), path));
    if (reader.dimension === 2) inertia.fill(inertia[2] / 2, 0, 2);
    if (spec.loads.some(({ spin }) => spin) && Math.max(...inertia) > 0.501 * sum(inertia))
      throw new InputError(
        'No body has one moment of inertia above the sum of the other two. Under spin, give all three.',
        path,
      );
    for (const node of chosen('node', named, item.on, ['masses', k])) {
      node.mass += mass;
      node.inertia = plus(node.inertia, inertia);
    }
  });
}

function spinOf(
  { rate, center, axis = 'z' }: NonNullable<LoadSpec['spin']>,
  reader: FrameReader,
  path: CasePath,
) {
  const given = typeof axis === 'string' ? AXES['xyz'.indexOf(axis)] : reader.vector(axis, [...path, 'axis']);
  if (norm(given) === 0)
    throw new InputError('Expected a direction, got a vector of no length.', [...path, 'axis']);
  return {
    rate: reader.number(rate, [...path, 'rate']),
    center: center ? reader.vector(center, [...path, 'center']) : [0, 0, 0],
    direction: unit(given),
  };
}

const KINDS = [['force', 'moment'], ['lineForce', 'lineMoment'], ['gravity'], ['spin']] as const;

/** Gives the nodes and the elements their loads, and returns those on the whole frame. */
export function applyLoads(
  loads: LoadSpec[],
  nodes: FrameNode[],
  elements: FrameElement[],
  reader: FrameReader,
): Pick<FrameProblem, 'gravity' | 'spin'> {
  const whole: Pick<FrameProblem, 'gravity' | 'spin'> = { gravity: [0, 0, 0] };
  const named = byName(nodes);
  const members = new Map(elements.map(({ member }) => [member, member]));
  loads.forEach((load, k) => {
    const path = ['loads', k];
    const kinds = KINDS.filter((keys) => keys.some((key) => load[key] !== undefined));
    if (kinds.length !== 1)
      throw new InputError(
        `Expected one kind of load in each item: ${listed(
          KINDS.map((keys) => keys.join(' with ')),
          'or',
        )}.`,
        path,
      );
    const [keys] = kinds;
    if (load.axes && keys[0] !== 'lineForce')
      throw new InputError('Only a load along a member has local axes. Remove this key.', [...path, 'axes']);
    if (keys.length === 1) {
      if (load.on !== undefined)
        throw new InputError('This load acts on the whole frame. Remove this key.', [...path, 'on']);
      if (load.gravity)
        whole.gravity = plus(whole.gravity, reader.vector(load.gravity, [...path, 'gravity']));
      if (load.spin && whole.spin) throw new InputError('A frame has one spin at most.', [...path, 'spin']);
      if (load.spin) whole.spin = spinOf(load.spin, reader, [...path, 'spin']);
      return;
    }
    const [force, moment] = [load[keys[0]], load[keys[1]]];
    const paths = keys.map((key) => [...path, key]);
    const values: Value[] = [
      ...reader.components(force, 'along', paths[0]).map((value) => value ?? 0),
      ...(moment === undefined ? [0, 0, 0] : reader.moment(moment, paths[1])),
    ];
    const pathOf = (field: number): CasePath => paths[field < 3 ? 0 : 1];
    if (keys[0] === 'force') {
      for (const node of chosen('node', named, load.on, path))
        values.forEach((value, field) => (node.load[field] += reader.number(value, pathOf(field))));
      return;
    }
    const evaluators = values.map((value, field) => evaluatorOf(value, reader, pathOf(field)));
    const targets = new Set(chosen('member', members, load.on, path));
    for (const element of elements.filter(({ member }) => targets.has(member)))
      element.loads.push((position, axes) => {
        const given = evaluators.map((evaluate) => evaluate(position));
        return load.axes === 'local' ? given : [...toLocal(axes, given), ...toLocal(axes, given.slice(3))];
      });
  });
  return whole;
}
