import type { Quantity } from '@alisio/core';

export interface Unit {
  readonly quantity: Exclude<Quantity, 'other'>;
  /** To the quantity's standard unit. */
  readonly factor: number;
  /** Energy over each interval, to be divided by the interval's hours. */
  readonly perInterval?: boolean;
  /** As the manual writes it. */
  readonly symbol: string;
}

export const STANDARD_UNITS = { power: 'MW', speed: 'm/s', direction: '°', other: null } as const;

const UNITS: readonly [RegExp, Unit][] = [
  [/^mw[ -]?(m[eé]d\.?|m[eé]dios?|avg|m|h\/h)?$/i, { symbol: 'MW', quantity: 'power', factor: 1 }],
  [/^kw ?(m[eé]d)?$/i, { symbol: 'kW', quantity: 'power', factor: 1e-3 }],
  [/^gw ?(m[eé]d)?$/i, { symbol: 'GW', quantity: 'power', factor: 1e3 }],
  [/^w$/i, { symbol: 'W', quantity: 'power', factor: 1e-6 }],
  [/^mw ?h$/i, { symbol: 'MWh', quantity: 'power', factor: 1, perInterval: true }],
  [/^kw ?h$/i, { symbol: 'kWh', quantity: 'power', factor: 1e-3, perInterval: true }],
  [/^gw ?h$/i, { symbol: 'GWh', quantity: 'power', factor: 1e3, perInterval: true }],
  [/^wh$/i, { symbol: 'Wh', quantity: 'power', factor: 1e-6, perInterval: true }],
  [
    /^(m\/s(e[cg])?|mps|m[ .·]?s(\^?-1|\*\*-1|⁻¹)|met(re|er|ro)s?(\/| p[eo]r )se(c|cond|gundo))$/i,
    { symbol: 'm/s', quantity: 'speed', factor: 1 },
  ],
  [/^(km\/?hr?|km?ph|km h-1)$/i, { symbol: 'km/h', quantity: 'speed', factor: 1 / 3.6 }],
  [/^(kn|kts?|knots?|n[oó]s)$/i, { symbol: 'knots', quantity: 'speed', factor: 1852 / 3600 }],
  [/^(mp\/?h|mi\/h|miles(\/| per )hour)$/i, { symbol: 'mph', quantity: 'speed', factor: 0.44704 }],
  [/^([°º]|° \(gr\)|deg(rees)?|graus)$/i, { symbol: '°', quantity: 'direction', factor: 1 }],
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
    /^(.*?) ?(?:\(gr\) ?)?(\(° \(gr\)\))$/,
    /^(.*?)(?:^|[ _,/-]+(?:(?:in|em) )?)([kmg]wh?|mw ?m[eé]d(?:ios?)?|m\/s|mps|km\/?h|kph|mph|knots|kts?|deg)$/i,
  ]) {
    const [, name = '', text = ''] = pattern.exec(header.slice(0, 300)) ?? [];
    const unit = unitNamed(text);
    if (unit) return { name: name.trim() || header, unit };
  }
  // As in "Power (kW) avg", "P_kW_Avg" or "PowerKW".
  const inner = [/[([]([^()[\]]{2,})[)\]]/, /[ _]([km]wh?|kmh|mph)[ _]/i, /[a-z]([kKM]Wh?)$/]
    .map((pattern) => unitNamed(pattern.exec(header.slice(0, 300))?.[1] ?? ''))
    .find(Boolean);
  return { name: header, unit: inner };
}
