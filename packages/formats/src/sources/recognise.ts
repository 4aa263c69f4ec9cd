import { fold } from '../cells/cell.ts';
import { parseClock } from '../cells/stamps.ts';
import type { Heading } from '../layout/header.ts';
import type { TimeColumns } from '../layout/time-columns.ts';
import { factNamed, placeAt } from './facts.ts';
import { onsOpenData, onsWebExport } from './ons.ts';
import type { Recogniser, Source } from './source.ts';
import { campbell, inmet, openMeteo, windographer } from './stations.ts';

const RECOGNISERS: readonly Recogniser[] = [
  onsOpenData,
  onsWebExport,
  inmet,
  campbell,
  windographer,
  openMeteo,
];

/** What any file may say of itself: its place above the table, and its clock in the header of its times. */
function selfDescribed(heading: Heading, time: TimeColumns): Source {
  const header = fold(time.columns.map((column) => heading.header[column] ?? '').join(' '));
  const clock = [header, fold(factNamed(heading, /^(time ?zone|fuso( horario)?)$/) ?? '')].join(' ');
  const zone = /(?:^|[^a-z])((?:utc|gmt|brt)(?: ?[+-]\d\d?(?::?\d\d)?)?)(?![a-z])/.exec(clock)?.[1];
  return {
    offset: zone === undefined ? undefined : (parseClock(`0:00 ${zone}`)?.offset ?? undefined),
    conventions: {
      timeZone: clock.includes('brasilia') ? 'America/Sao_Paulo' : undefined,
      stamps: /(^|[^a-z])(end|ending|fim|he)([^a-z]|$)/.test(header) ? 'end' : undefined,
    },
    site: placeAt(factNamed(heading, /^lat(itude)?$/), factNamed(heading, /^long?(itude)?$/)),
  };
}

export function recognise(heading: Heading, time: TimeColumns): Source {
  const own = selfDescribed(heading, time);
  const known = RECOGNISERS.map((recogniser) => recogniser(heading, time)).find(Boolean);
  return {
    ...own,
    ...known,
    conventions: { ...own.conventions, ...known?.conventions },
    site: { ...own.site, ...known?.site },
  };
}
