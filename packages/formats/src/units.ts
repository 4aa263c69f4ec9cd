import type { Quantity } from '@alisio/core';

export interface Unit {
  readonly quantity: Exclude<Quantity, 'other'>;
  /** To the quantity's standard unit. */
  readonly factor: number;
  /** Energy over each interval, to be divided by the interval's hours. */
  readonly perInterval?: boolean;
}

export const STANDARD_UNITS = { power: 'MW', speed: 'm/s', direction: '°', other: null } as const;

const UNITS: readonly [RegExp, Unit][] = [
  [/^mw ?(med|m[eé]dios?|avg)?$/i, { quantity: 'power', factor: 1 }],
  [/^kw$/i, { quantity: 'power', factor: 1e-3 }],
  [/^gw$/i, { quantity: 'power', factor: 1e3 }],
  [/^w$/i, { quantity: 'power', factor: 1e-6 }],
  [/^mwh$/i, { quantity: 'power', factor: 1, perInterval: true }],
  [/^kwh$/i, { quantity: 'power', factor: 1e-3, perInterval: true }],
  [/^gwh$/i, { quantity: 'power', factor: 1e3, perInterval: true }],
  [/^(m\/s|met(re|er)s\/second)$/i, { quantity: 'speed', factor: 1 }],
  [/^km\/?h$/i, { quantity: 'speed', factor: 1 / 3.6 }],
  [/^(kn|kts?|knots?|n[oó]s)$/i, { quantity: 'speed', factor: 1852 / 3600 }],
  [/^mp\/?h$/i, { quantity: 'speed', factor: 0.44704 }],
  [/^([°º]|° \(gr\)|deg(rees)?|graus)$/i, { quantity: 'direction', factor: 1 }],
];

export function unitNamed(text: string): Unit | undefined {
  const bare = text.replace(/^[([](.*)[)\]]$/, '$1').trim();
  return UNITS.find(([pattern]) => pattern.test(bare))?.[1];
}

/** Splits "Power (kW)", "Power [kW]" or "power_kw". A bracket that holds no known unit is part of the name. */
export function splitHeader(header: string): { name: string; unit?: Unit } {
  for (const pattern of [
    /^(.*?) ?([([].*[)\]])$/,
    /^(.*) ?([([][^([]*[)\]])$/,
    /^(.*?)(?:^|[ _,-]+)([kmg]wh?|mwmed|m\/s|km\/h)$/i,
  ]) {
    const [, name = '', text = ''] = pattern.exec(header.slice(0, 300)) ?? [];
    const unit = unitNamed(text);
    if (unit) return { name: name.trim() || header, unit };
  }
  return { name: header };
}
