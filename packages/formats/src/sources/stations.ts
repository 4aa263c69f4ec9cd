import { fold } from '../cells/cell.ts';
import { unitNamed } from '../cells/units.ts';
import type { Heading } from '../layout/header.ts';
import { quantityNamed } from '../layout/names.ts';
import type { TimeColumns } from '../layout/time-columns.ts';
import { Fault } from '../source.ts';
import { factNamed, placeAt, zoneNamed } from './facts.ts';
import type { Source } from './source.ts';

// Weather services and the loggers of masts.

/** Brazil's weather service: its yearly files, and the exports of its database, BDMEP. */
export function inmet(heading: Heading): Source | undefined {
  const code = factNamed(heading, /^codigo (\(wmo\)|estacao)$/);
  if (code === undefined) return undefined;
  // Some years' files have a question mark for each accented letter.
  const station = factNamed(heading, /^(esta.{1,4}o|nome)$/) ?? 'INMET';
  return {
    name: 'INMET',
    offset: 0,
    conventions: { decimalMark: 'comma', dateOrder: 'day-first' },
    site: { name: `${station} (${code})`, code, state: factNamed(heading, /^uf$/) },
  };
}

/** Campbell Scientific's loggers stamp a record when its interval ends. */
export function campbell({ preamble }: Heading, time: TimeColumns): Source | undefined {
  if (preamble[0]?.[0]?.toUpperCase() !== 'TOA5') return undefined;
  const name = 'Campbell TOA5';
  const stamp = time.stampText(time.dated[0].cells);
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?$/.test(stamp))
    return { name, conventions: { stamps: 'end', decimalMark: 'point' } };
  const rewritten =
    "These stamps are not in the logger's own form, so they were read as starts. If they still end their intervals, as a logger's do, say so (--stamps).";
  return { name, conventions: { decimalMark: 'point' }, warnings: [rewritten] };
}

export function windographer(heading: Heading): Source | undefined {
  const text = heading.preamble.flat().join(' ');
  if (!/by Windographer/i.test(text)) return undefined;
  // The calm threshold is in the unit of every speed.
  const unit = unitNamed(factNamed(heading, /^calm threshold$/)?.replace(/^[\d., ]+/, '') ?? '');
  const units = { speed: unit, direction: unitNamed('deg'), power: undefined, other: undefined };
  return {
    name: 'Windographer',
    conventions: { stamps: /stamps indicate the end/i.test(text) ? 'end' : 'start' },
    columns: (found) =>
      found.map((column) => ({
        ...column,
        unit: column.unit ?? units[quantityNamed(column.name) ?? 'other'],
      })),
  };
}

/** Open-Meteo names a zone, but keeps one offset through the whole file. */
export function openMeteo({ preamble }: Heading): Source | undefined {
  const at = preamble.findIndex((cells) => cells.map(fold).includes('utc_offset_seconds'));
  const locations = preamble.slice(at + 1).filter((cells) => /^-?\d/.test(cells[0]));
  if (at < 0 || locations.length === 0) return undefined;
  const field = (name: string, cells: readonly string[] = locations[0]): string | undefined =>
    cells[preamble[at].map(fold).indexOf(name)];
  if (new Set(locations.map((cells) => field('utc_offset_seconds', cells))).size > 1)
    throw new Fault('its locations have different offsets from UTC. Export it again with the time zone GMT.');
  const offset = Number(field('utc_offset_seconds')) / 60;
  if (!Number.isInteger(offset) || Math.abs(offset) > 840)
    throw new Fault('its utc_offset_seconds is no offset from UTC.');
  return {
    name: 'Open-Meteo',
    offset,
    conventions: { timeZone: zoneNamed(field('timezone')), decimalMark: 'point' },
    site: locations.length === 1 ? placeAt(field('latitude'), field('longitude')) : undefined,
    hasMoreTables: true,
  };
}
