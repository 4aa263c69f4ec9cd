import { checkTimeZone } from '@alisio/core';
import { fold } from '../cells/cell.ts';
import { parseEitherMark } from '../cells/numbers.ts';

import type { Site } from '../layout/keys.ts';

/** The value of a line above the table such as "UF:;PE" or "Latitude = 5.2", by a pattern of its folded name. */
export function factNamed(
  { preamble }: { preamble: readonly (readonly string[])[] },
  name: RegExp,
): string | undefined {
  for (const cells of preamble) {
    const line = cells.filter(Boolean).join(' ');
    const at = line.search(/[:=]/);
    if (at > 0 && name.test(fold(line.slice(0, at).replace(/^#/, '')))) return line.slice(at + 1).trim();
  }
  return undefined;
}

function degreesOf(text: string | undefined, limit: number): number | undefined {
  const value = parseEitherMark((text ?? '').replace(/[NSEWO°\s]/g, ''));
  return Math.abs(value) <= limit ? (/[SWO]/.test(text ?? '') ? -Math.abs(value) : value) : undefined;
}

/** Programs write 0°, 0° where nobody entered a place. */
export function placeAt(
  north: string | undefined,
  east: string | undefined,
): Pick<Site, 'latitude' | 'longitude'> {
  const [latitude, longitude] = [degreesOf(north, 90), degreesOf(east, 180)];
  return latitude === undefined || longitude === undefined || (latitude === 0 && longitude === 0)
    ? {}
    : { latitude, longitude };
}

export function zoneNamed(name: string | undefined): string | undefined {
  try {
    return name === undefined ? undefined : checkTimeZone(name);
  } catch {
    return undefined;
  }
}
