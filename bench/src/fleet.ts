import { closeSync, openSync, writeSync } from 'node:fs';
import { HOUR, range, seededRandom, type Series } from '@alisio/core';

export const CAPACITY = 100;
/** A Thursday morning, five years after the first value. */
export const AS_OF = new Date('2025-01-09T09:00Z');
const START = Date.parse('2020-01-09T00:00Z');
const HOURS = (AS_OF.getTime() - START) / HOUR;
const YEAR = 365.25 * 24;

export const farmName = (farm: number): string => `Simulated ${String(farm).padStart(4, '0')}`;

/** Hourly power: a season of its own, spells of weeks, the weather of the day, and a daily cycle. */
export function simulateFarm(farm: number): Series {
  const random = seededRandom(farm + 1);
  const [season, peak] = [0.2 + 0.8 * random.uniform(), 0.55 + 0.25 * random.uniform()];
  let [spell, weather] = [0, 0];
  const values = new Float64Array(HOURS).map((_, hour) => {
    spell = 0.998 * spell + 0.014 * random.normal();
    weather = 0.94 * weather + 0.3 * random.normal();
    const waves =
      season * Math.cos(2 * Math.PI * (hour / YEAR - peak)) + 0.4 * Math.cos((2 * Math.PI * hour) / 24);
    return Math.round((100 * CAPACITY) / (1 + Math.exp(0.35 - waves - spell - weather))) / 100;
  });
  return { resolution: 'hour', timeZone: 'UTC', start: START, values };
}

/** A CSV file with a row per farm and hour. */
export function writeFarms(file: string, farms: readonly number[]): void {
  const times = range(HOURS).map((hour) => `${new Date(START + hour * HOUR).toISOString().slice(0, 16)}Z`);
  const output = openSync(file, 'w');
  writeSync(output, 'farm,time,power (MW)\n');
  for (const farm of farms) {
    const [name, { values }] = [farmName(farm), simulateFarm(farm)];
    writeSync(output, times.map((time, hour) => `${name},${time},${values[hour]}\n`).join(''));
  }
  closeSync(output);
}
