import { moveOf } from '../../../geometry/crack/advance.js';
import type { Move } from '../../../geometry/crack/profile.js';
import { minus, norm, plus } from '../../../geometry/vectors.js';
import { freundSpeed, kinkAngle, rayleighSpeed } from '../../../material/crack-growth.js';
import { runningReleaseRate, runningShare } from '../../../material/running-crack.js';
import { InputError } from '../../../support/errors.js';
import { interpolate, largestSize } from '../../../support/numbers.js';
import { rounded, show } from '../../../support/wording.js';
import type { Extracted } from '../equilibrium.js';
import type { FrontIntensities } from '../extraction/types.js';
import { drivesOf, solidNamed } from '../growth/drives.js';

/** How cracks grow in a moving body. */
export interface Running {
  /** The body is cut again once a front has gone this far. */
  length: number;
  /** See `Growth`. */
  toughness?: number[];
  /** Towards this speed the toughness rises without bound. */
  speedLimit?: number;
  /** Pairs of a time and the speed of all fronts, in place of Freund's law. */
  speed?: number[][];
}

/** A station, with how far it has gone since the body was cut. */
export interface Runner extends Move {
  at: number[];
  speed: number;
}

/** Of the speed of Rayleigh waves. Nearer to it, K at rest can no longer be told from K of the running front. */
const FASTEST = 0.9;

/** The fronts' speeds, and their way since the last cut. It is the same on every rank. */
export class Race {
  /** For each front of the present cut, once a step has been run on it. */
  runners: Runner[][] = [];
  /** Those of the cut before. */
  earlier: Runner[] = [];

  constructor(private readonly running: Running) {}

  /** Whether the next cut is due. */
  get hasGoneFar(): boolean {
    return largestSize(this.runners.flat().map(({ by }) => norm(by))) >= this.running.length;
  }

  /** The fronts of a state, with the speeds at which they came there and the release rates of those speeds. */
  describe({ fronts, field }: Extracted): FrontIntensities[] {
    return fronts.map((front, f) => ({
      ...front,
      stations: front.stations.map((station, k) => {
        const speed = this.speedOf(f, k, station.at);
        const { density = 0 } = field.materials.find(({ name }) => name === station.material) ?? {};
        return {
          ...station,
          G: runningReleaseRate(solidNamed(field, station.material), density, speed, station.K),
          speed,
        };
      }),
    }));
  }

  /** Runs each station from a state through one step, whose middle is at this time. Collective. */
  run(state: Extracted, time: number, timeStep: number): void {
    const { field } = state;
    const { speed: given, speedLimit } = this.running;
    this.runners = drivesOf(state, this.running).map((drives, f) =>
      drives.map(({ station, angle, ratio }, k): Runner => {
        const { at, along, material } = station;
        const { density = 0 } = field.materials.find(({ name }) => name === material) ?? {};
        const rayleigh = rayleighSpeed(solidNamed(field, material), density);
        // Freund's law takes the K that the front would have at rest.
        const share = runningShare(this.speedOf(f, k, at), rayleigh);
        const atRest = ratio / share;
        const wanted = given
          ? interpolate(given, time)
          : Math.min(freundSpeed(atRest ** 2, rayleigh, speedLimit), FASTEST * rayleigh);
        if (wanted >= rayleigh)
          throw new InputError(
            `Expected less than ${rounded(rayleigh)}, the speed of Rayleigh waves in ${show(material)}, got ${rounded(wanted)}.`,
            ['growth', 'speed'],
          );
        const speed = ratio > 0 ? wanted : 0;
        // A running front overshoots the hoop stress's direction, and would zigzag ever more. A detour must stay whole.
        const turn = angle === kinkAngle(station.K) ? share ** 2 * angle : angle;
        const { by } = moveOf(station, speed * timeStep, turn);
        return { at, along, speed, by: plus(by, this.runners.at(f)?.[k].by ?? [0, 0, 0]) };
      }),
    );
  }

  /** Starts anew, after the body has been cut along the runners' ways. */
  restart(): void {
    this.earlier = this.runners.flat().map((runner) => ({ ...runner, at: plus(runner.at, runner.by) }));
    this.runners = [];
  }

  /** On a new cut, that of the nearest earlier station. */
  private speedOf(front: number, station: number, at: number[]): number {
    if (this.runners.length > 0) return this.runners[front][station].speed;
    const distances = this.earlier.map((runner) => norm(minus(runner.at, at)));
    return this.earlier.at(distances.indexOf(Math.min(...distances)))?.speed ?? 0;
  }
}
