/** What was found of a value. Arrays of flags hold positions in this list. */
export const FLAGS = [
  'measured',
  'missing',
  'out-of-range',
  'stuck',
  'spike',
  'off-curve',
  'shortfall',
] as const;
export type Flag = (typeof FLAGS)[number];

/** Where a cleaned value came from. */
export const FILLS = ['none', 'similar-days', 'typical-day', 'loess', 'power-curve'] as const;
export type Fill = (typeof FILLS)[number];

function positionsOf<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, position) => [name, position])) as Record<Name, number>;
}

export const FLAG = positionsOf(FLAGS);
export const FILL = positionsOf(FILLS);

const FINDINGS: Record<Exclude<Flag, 'measured'>, string> = {
  missing: 'Nothing was measured.',
  'out-of-range': 'The value is outside the physical range.',
  stuck: 'The sensor kept to one value.',
  spike: "The value jumps away from the day's smooth curve and straight back.",
  'off-curve': 'The power jumps away from the power curve and straight back.',
  shortfall:
    'The power stays far under the power curve, as in an outage or a curtailment. It is kept as real.',
};

const SOURCES: Record<Exclude<Fill, 'none'>, string> = {
  'similar-days': 'Filled from earlier days whose neighbours were most like these.',
  'typical-day': 'Filled from the typical day that is most like the rest of this one.',
  loess: 'Replaced by the smooth curve.',
  'power-curve': 'Taken from the wind speed, through the power curve.',
};

/** Null for a value that stands as measured. */
export function reasonOf(flag: Flag, fill: Fill): string | null {
  if (flag === 'measured') return null;
  if (fill !== 'none') return `${FINDINGS[flag]} ${SOURCES[fill]}`;
  return flag === 'shortfall' || flag === 'missing'
    ? FINDINGS[flag]
    : `${FINDINGS[flag]} It counts as missing.`;
}
