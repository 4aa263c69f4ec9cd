import { type Grid, STEP_LENGTH } from '../calendar/grid.ts';

import { AlisioError } from '../errors.ts';
import type { History } from '../history/history.ts';
import { findGaps, isKnown, windowOf } from '../series/series.ts';
import { LONGEST_BRIDGE, vintageOf, type WeatherVariable } from './issues.ts';
import { findWinds, namesIn, type Wind, windFrom, type WindSource } from './winds.ts';

/** The site under which the measured wind passes for a forecast, in a check made with hindsight. */
export const HINDSIGHT = '/hindsight';

export function variablesAt({ weather }: Pick<History, 'weather'>, site?: string): WeatherVariable[] {
  return weather.filter((variable) => variable.site === site);
}

/** A stretch of the weather forecasts. Whatever is not there is missing. */
export class WeatherWindow {
  readonly from: number;
  readonly to: number;
  readonly grid: Grid;
  private readonly history: History;
  private readonly moment: number | undefined;

  /** With a moment, as they stood then; else the latest. */
  constructor(history: History, from: number, to: number, moment?: number) {
    this.history = history;
    this.grid = history.target;
    this.from = from;
    this.to = to;
    this.moment = moment;
  }

  values(name: string, site?: string): Float64Array {
    return this.bridged(this.asIssued(name, site));
  }

  wind(source: WindSource, site?: string): Wind {
    const { speed, east, north } = windFrom(source, (name) => this.asIssued(name, site));
    return { speed: this.bridged(speed), east: this.bridged(east), north: this.bridged(north) };
  }

  /** How long before its interval each value of one of the farm's own winds was issued, in milliseconds. */
  leads(source: WindSource): Float64Array {
    const { issues = [] } = this.variable(namesIn(source)[0]) ?? {};
    const { leads } = vintageOf(issues, this.grid, this.moment ?? Infinity, this.from, this.to);
    return this.bridged(leads.map((lead) => (lead === Infinity ? 0 : Math.max(0, lead))));
  }

  private variable(name: string, site?: string): WeatherVariable | undefined {
    return this.history.weather.find((variable) => variable.name === name && variable.site === site);
  }

  private asIssued(name: string, site?: string): Float64Array {
    const { issues = [], values = new Float64Array(0) } = this.variable(name, site) ?? {};
    const { grid, moment, from, to } = this;
    return moment === undefined
      ? windowOf(values, from, to)
      : vintageOf(issues, grid, moment, from, to).values;
  }

  private bridged(values: Float64Array): Float64Array {
    for (const { from, length } of findGaps(values)) {
      if (length * STEP_LENGTH[this.grid.resolution] > LONGEST_BRIDGE) continue;
      const slope = (values[from + length] - values[from - 1]) / (length + 1);
      for (let step = 0; step < length; step++) values[from + step] = values[from - 1] + slope * (step + 1);
    }
    return values;
  }
}

/** The number of steps either side that can bear on whether a hole is bridged. */
export function bridgeMargin({ resolution }: Grid): number {
  return Math.ceil(LONGEST_BRIDGE / STEP_LENGTH[resolution]) + 1;
}

/** A site's winds, the highest first, less any that was forecast for under half as many measured values as the best. */
export function usableWinds(history: History, site?: string): WindSource[] {
  const { values } = history.target;
  const window = new WeatherWindow(history, 0, values.length);
  const winds = findWinds(variablesAt(history, site));
  const counts = winds.map(
    (source) => window.wind(source, site).speed.filter((speed, time) => isKnown(speed + values[time])).length,
  );
  return winds.filter((_, index) => 2 * counts[index] >= Math.max(...counts));
}

export function ownWinds(model: string, history: History): WindSource[] {
  const winds = usableWinds(history);
  if (winds.length > 0) return winds;
  const names = variablesAt(history).map(({ name }) => name);
  throw new AlisioError(
    'NOT_ENOUGH_DATA',
    `${model} needs a weather forecast of the wind: a speed, or components named as u100 and v100 are. ` +
      (names.length > 0
        ? `It was given ${names.join(', ')}. If one is a speed, state its unit.`
        : 'It was given none.'),
  );
}
