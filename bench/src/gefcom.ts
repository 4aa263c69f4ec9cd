import {
  type FarmHistory,
  historyOf,
  indexAt,
  type NamedSeries,
  range,
  type Series,
  sliceSeries,
} from '@alisio/core';
import { readColumns, sharedPath } from './data.ts';

export const PERCENTILES = range(99).map((index) => (index + 1) / 100);

export interface Zone {
  readonly name: string;
  readonly power: Series;
  readonly weather: readonly NamedSeries[];
}

export function readZones(): Promise<Zone[]> {
  return Promise.all(
    range(10).map(async (index) => {
      const name = `zone-${String(index + 1).padStart(2, '0')}`;
      const [{ series: power }, ...weather] = await readColumns(sharedPath(`tidy/gefcom2014/${name}.csv`));
      return { name, power, weather };
    }),
  );
}

/** A zone's power before an instant, with its weather and that of the others. */
export function zoneHistory(zone: Zone, others: readonly Zone[], until: number): FarmHistory {
  const weather = [zone, ...others.filter((other) => other !== zone)].flatMap((own) =>
    own.weather.map(({ name, quantity, series }) => ({
      name,
      quantity,
      site: own === zone ? undefined : own.name,
      issues: [{ series, knownAhead: Infinity }],
    })),
  );
  return historyOf(sliceSeries(zone.power, 0, indexAt(zone.power, until)), { capacity: 1, weather });
}
