import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { idleCrackWarnings } from '../../dist/analysis/fracture/idle-cracks.js';
import { resolveCracks } from '../../dist/case/fracture/cracks.js';
import { sourceOfObject } from '../../dist/case/source.js';
import { CrackIndex } from '../../dist/geometry/crack/crack-index.js';
import { frontsOf } from '../../dist/geometry/crack/fronts.js';
import { Sheet } from '../../dist/geometry/crack/sheet.js';
import { frontLength, stationAt } from '../../dist/geometry/crack/stations.js';
import { Facets } from '../../dist/geometry/solid/facets.js';
import { cross, dot, unit } from '../../dist/geometry/vectors.js';
import { stlBytes } from '../../dist/mesh/formats/stl.js';
import { sum } from '../../dist/support/numbers.js';
import { seededRandom } from '../../dist/support/random.js';
import { scratch } from '../case/scratch.js';

const inBox = (point) => 1 - Math.max(...[...point].map(Math.abs));
const flat = (corners) => corners.map((corner) => [...corner, 0]);
const penny = (center) => ({ penny: { center, normal: [0, 0, 1], radius: 0.5 } });

function indexOf(specs, dimension) {
  const { cracks } = resolveCracks(specs, dimension, {});
  return new CrackIndex(dimension, cracks, frontsOf(cracks, dimension, inBox));
}

describe('the cracks of a case', () => {
  test('have names of their own', () => {
    const line = {
      polyline: [
        [0, 0],
        [1, 0],
      ],
    };
    const names = (specs) => resolveCracks(specs, 2, {}).cracks.map(({ name }) => name);
    expect(names([line])).toEqual(['crack']);
    expect(names([line, { ...line, name: 'crack-1' }, line])).toEqual(['crack-2', 'crack-1', 'crack-3']);
    expect(() =>
      names([
        { ...line, name: 'a' },
        { ...line, name: 'a' },
      ]),
    ).toThrow('Another crack is named "a"');
  });

  test('keep the area of an ellipse', () => {
    const ellipse = { center: [1, 2, 3], normal: [1, 1, 0], axis: [0, 0, 2], radii: [3, 1] };
    const [{ points, facets }] = resolveCracks([{ ellipse }], 3, {}).cracks;
    const { areas, normals } = new Facets({ points, triangles: facets });
    expect(sum(areas)).toBeCloseTo(3 * Math.PI, 10);
    expect(dot(normals, unit([1, 1, 0]))).toBeCloseTo(1, 12);
  });

  test('follow a curve, with its own direction at the tips', () => {
    const { cracks, fronts } = indexOf(
      [
        {
          curve: {
            points: [
              [0.5, 0],
              [0.5, 0.5],
              [0, 0.5],
            ],
            weights: [1, Math.SQRT1_2, 1],
          },
        },
      ],
      2,
    );
    const { points } = cracks[0];
    for (let k = 0; k < points.length; k += 3)
      expect(Math.hypot(points[k], points[k + 1])).toBeCloseTo(0.5, 12);
    expect(fronts.map(({ stations }) => stations[0].ahead)).toEqual([
      [0, -1, 0],
      [-1, 0, 0],
    ]);
  });

  test('face as the first triangle of an STL file does', () => {
    const folder = scratch();
    const corners = flat([
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
      [0, 1],
      [1, 1],
    ]);
    writeFileSync(join(folder, 'flaw.stl'), stlBytes(Float32Array.from(corners.flat())));
    const { cracks, portable } = resolveCracks([{ stl: 'flaw.stl' }], 3, sourceOfObject({}, folder));
    expect([2, 5].map((k) => new Sheet(cracks[0], 3).normals[k])).toEqual([1, 1]);
    expect(portable[0].stl).toBe(join(folder, 'flaw.stl'));
  });

  const points = [
    ...flat([
      [0, 0],
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]),
    [0.2, 0.2, 1],
    [0.3, 0.2, -1],
    [0.2, 0.3, -1],
  ];
  const surface = (...triangles) => ({ surface: { points, triangles } });
  test.each([
    [2, {}, "Expected the crack's polyline or curve"],
    [2, penny([0, 0, 0]), 'no crack in 2D'],
    [
      2,
      {
        polyline: [
          [0, 0],
          [0, 0],
        ],
      },
      'apart from the one before',
    ],
    [
      2,
      {
        polyline: [
          [0, 0],
          [2, 0],
          [1, 0],
        ],
      },
      'turns back',
    ],
    [
      2,
      {
        polyline: [
          [0, 0],
          [2, 0],
          [2, 1],
          [1, -1],
        ],
      },
      'crosses itself',
    ],
    [3, { penny: { center: [0, 0, 0], normal: [0, 0, 0], radius: 1 } }, 'Expected a direction'],
    [
      3,
      { ellipse: { center: [0, 0, 0], normal: [0, 0, 1], axis: [1, 0, 1], radii: [2, 1] } },
      'right angles',
    ],
    [
      3,
      {
        polygon: [
          [0, 0, 0],
          [1, 0, 0],
          [1, 1, 0.2],
          [0, 1, 0],
        ],
      },
      'one plane',
    ],
    [
      3,
      {
        polygon: flat([
          [0, 0],
          [3, 0],
          [0, 1],
          [1, 2],
        ]),
      },
      'meets itself',
    ],
    [
      3,
      {
        polygon: flat([
          [0, 0],
          [0, 0],
          [0, 0],
        ]),
      },
      'no area',
    ],
    [3, surface([0, 1, 8]), 'positions from 0 to 7'],
    [3, surface([0, 1, 3]), 'no area'],
    [3, surface([0, 1, 2], [2, 1, 0]), 'given twice'],
    [3, surface([0, 1, 2], [0, 1, 4], [0, 1, 5]), '3 triangles share'],
    [3, surface([0, 1, 2], [0, 3, 4]), 'border meets itself'],
    [3, surface([0, 1, 2], [5, 6, 7]), 'passes through itself'],
    [3, surface([0, 1, 2], [1, 2, 5], [2, 5, 6], [5, 6, 0], [6, 0, 1]), 'one side only'],
  ])('are refused in %iD: %j', (dimension, spec, message) => {
    expect(() => resolveCracks([spec], dimension, {})).toThrow(message);
  });
});

describe('fronts', () => {
  test('leave out mouths and junctions, and cracks with none earn a warning', () => {
    const lines = [
      [
        [-1, 0],
        [0.5, 0],
      ],
      [
        [0, 0],
        [0.3, 0.3],
      ],
      [
        [-0.5, 0],
        [-0.5, 2],
      ],
      [
        [2, 2],
        [3, 3],
      ],
    ];
    const index = indexOf(
      lines.map((polyline) => ({ polyline })),
      2,
    );
    expect(index.fronts.map(({ stations }) => stations[0].at)).toEqual(
      flat([
        [0.5, 0],
        [0.3, 0.3],
      ]),
    );
    expect(idleCrackWarnings(index, inBox)).toEqual([
      expect.stringContaining('"crack-3" has no front'),
      expect.stringContaining('"crack-4" lies outside'),
    ]);
  });

  test('end on the skin, with smooth right-handed frames', () => {
    const { fronts } = indexOf([penny([0.8, 0, 0])], 3);
    expect(fronts.map(({ isClosed }) => isClosed)).toEqual([false]);
    expect(frontLength(fronts[0])).toBeCloseTo(Math.acos(-0.4), 2);
    for (let k = 0; k <= 20; k++) {
      const { at, ahead, normal, tangent } = stationAt(fronts[0], (k * frontLength(fronts[0])) / 20);
      expect(dot(ahead, unit([at[0] - 0.8, at[1], 0]))).toBeCloseTo(1, 6);
      expect(dot(cross(ahead, normal), tangent)).toBeCloseTo(1, 12);
      if (k % 20 === 0) expect(at[0]).toBeCloseTo(1, 9);
    }
  });

  test('keep the corners of a polygon', () => {
    const [front] = indexOf(
      [
        {
          polygon: flat([
            [0, 0],
            [0.5, 0],
            [0.5, 0.5],
            [0, 0.5],
          ]),
        },
      ],
      3,
    ).fronts;
    for (const along of [0.01, 0.49, 0.51, 1.99])
      expect(Math.max(...stationAt(front, along).ahead.map(Math.abs))).toBeCloseTo(1, 12);
  });
});

describe('searches', () => {
  test('give an angle that jumps on a kinked crack alone', () => {
    const index = indexOf(
      [
        {
          polyline: [
            [-0.9, -0.6],
            [0, 0],
            [0.2, 0],
          ],
        },
      ],
      2,
    );
    const angleAt = (point, inside = point) => index.tipPlace(point, inside, 1).angle;
    expect(angleAt([-0.4, 1e-9]) - angleAt([-0.4, -1e-9])).toBeCloseTo(0, 7);
    expect(angleAt([-0.3, -0.2], [-0.3, -0.19]) - angleAt([-0.3, -0.2], [-0.3, -0.21])).toBeCloseTo(
      2 * Math.PI,
      12,
    );
    expect(index.tipPlace([-0.6, -0.4], [-0.6, -0.39], 0).angle).toBeCloseTo(-Math.PI, 12);
  });

  test('agree with the circle of a penny', () => {
    const index = indexOf([penny([0, 0, 0])], 3);
    const random = seededRandom(3);
    for (let k = 0; k < 100; k++) {
      const point = [0, 1, 2].map(() => 1.6 * random() - 0.8);
      const [ahead, above] = [Math.hypot(point[0], point[1]) - 0.5, point[2]];
      const { radius, angle } = index.tipPlace(point, point);
      expect(radius * Math.cos(angle)).toBeCloseTo(ahead, 2);
      expect(radius * Math.sin(angle)).toBeCloseTo(above, 9);
      expect(index.distanceToFronts(point)).toBeCloseTo(radius, 9);
      expect(index.nearestFacet(point).side).toBe(Math.sign(above));
      if (Math.abs(ahead) > 0.001) expect(index.parts(point, point.with(2, -above))).toBe(ahead < 0);
    }
  });
});
