import type { Field } from '../../mesh/field-mesh.js';
import type { Surface } from '../mesh/surface.js';

/** The page holds the shapes of no more modes than this. */
export const MOST_SHOWN_MODES = 30;

/** 1 for the field `mode_1`, and so on; NaN for any other. */
export const modeNumberOf = (name: string): number => Number(/^mode_(\d+)$/.exec(name)?.[1]);

/** A surface whose one point field, but for its marks, is a mode as its displacement. Modes count from 1. */
export const inMode = <Kind extends Pick<Field, 'name'>>(
  surface: Surface<Kind>,
  mode: number,
): Surface<Kind> => ({
  ...surface,
  pointFields: surface.pointFields.flatMap((field) => {
    if (modeNumberOf(field.name) === mode) return [{ ...field, name: 'displacement' }];
    return ['support', 'crack'].includes(field.name) ? [field] : [];
  }),
  elementFields: surface.elementFields.filter(({ name }) => ['material', 'subdomain', 'rank'].includes(name)),
});
