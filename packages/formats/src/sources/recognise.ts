import { fold } from '../cells/cell.ts';
import { parseClock } from '../cells/stamps.ts';
import type { Heading } from '../layout/header.ts';
import type { TimeColumns } from '../layout/time-columns.ts';
import { factNamed, placeAt, zoneNamed } from './facts.ts';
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

const OFFSET = /(?:^|[^a-z/])(utc|gmt|brt)(?: ?([+-]) ?(\d\d?(?:[:h]?\d\d)?)h?)?(?![a-z\d])/;
const END_IN_HEADER = /(^|[^a-z])(end(ing|time|date)?|fim|final|termino|he)([^a-z]|$)/;
const END_IN_TITLE = /stamps?\b.{0,30}\bend\b|(fim|final) do (intervalo|periodo)/;

/** What any file may say of itself: its place and its clock, above the table or in the header of its times. */
function selfDescribed(heading: Heading, time: TimeColumns): Source {
  const header = time.columns.map((column) => heading.header[column] ?? '').join(' ');
  const clock = `${header} ${factNamed(heading, /^(time ?zone|fuso( horario)?)$/) ?? ''}`;
  const timeZone =
    zoneNamed(/\b[A-Z][a-z]+\/[\w/+-]+/.exec(clock)?.[0]) ??
    (fold(clock).includes('brasilia') ? 'America/Sao_Paulo' : undefined);
  const [, zone, sign = '', hours = ''] = OFFSET.exec(fold(clock)) ?? ([] as (string | undefined)[]);
  const ends =
    END_IN_HEADER.test(fold(header)) ||
    heading.preamble.some((cells) => END_IN_TITLE.test(fold(cells.join(' '))));
  return {
    offset: (zone ? parseClock(`0:00 ${zone}${sign}${hours.replace('h', ':')}`)?.offset : null) ?? undefined,
    conventions: { timeZone, stamps: ends ? 'end' : undefined },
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
