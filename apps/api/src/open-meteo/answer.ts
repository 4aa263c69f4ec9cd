import { AlisioError, HOUR, isKnown, quote, type WeatherRecord } from '@alisio/core';
import { toStandardUnit, unitNamed } from '@alisio/formats';
import { z } from 'zod';

/** Up to ten variables and fourteen days count as one call. */
export const VARIABLES = [
  ...[10, 80, 100].flatMap((height) => [`wind_speed_${height}m`, `wind_direction_${height}m`]),
  'temperature_2m',
  'surface_pressure',
];

const answer = z.object({
  hourly_units: z.record(z.string(), z.string()),
  hourly: z.object({ time: z.array(z.int()).min(1).max(1000) }).catchall(z.array(z.number().nullable())),
});

function unreadable(cause: string): AlisioError {
  return new AlisioError('UNAVAILABLE', `Open-Meteo's answer cannot be read: ${cause}.`);
}

/** The variables have the names that they get from Open-Meteo's CSV files, so that a history from those joins them. */
export function recordsOf(body: unknown, issuedAt: number, timeZone: string): WeatherRecord[] {
  const parsed = answer.safeParse(body);
  if (!parsed.success) throw unreadable('it is no hourly forecast');
  const { hourly, hourly_units: units } = parsed.data;
  const grid = { resolution: 'hour' as const, timeZone, start: 1000 * hourly.time[0] };
  if (hourly.time.some((time, index) => 1000 * time !== grid.start + index * HOUR))
    throw unreadable('its times are not hour after hour');
  return VARIABLES.flatMap((name) => {
    // Null is an hour, or a whole variable, that the weather model does not have.
    const values = Float64Array.from(name in hourly ? hourly[name] : [], (value) => value ?? NaN);
    if (!values.some(isKnown)) return [];
    if (values.length !== hourly.time.length) throw unreadable(`${name} has not one value for each hour`);
    // Its knots are "kn", and its miles an hour "mp/h".
    const symbol = name in units ? units[name].replace(/^kn$/, 'knots').replace('mp/h', 'mph') : '';
    const unit = unitNamed(symbol);
    if (name.startsWith('wind_') && !unit) throw unreadable(`${name} is in ${quote(symbol)}`);
    return {
      name: unit ? name : `${name} (${symbol})`,
      quantity: unit?.quantity ?? 'other',
      issues: [{ issuedAt, series: { ...grid, values: toStandardUnit(values, grid, unit) } }],
    };
  });
}
