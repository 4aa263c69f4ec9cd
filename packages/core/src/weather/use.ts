import { timeAt } from '../calendar/grid.ts';
import { formatTime } from '../calendar/iso.ts';
import { HOUR } from '../calendar/zone.ts';
import { quote } from '../errors.ts';
import type { History } from '../history/history.ts';
import { extent, range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';
import { vintageOf, type WeatherRecord } from './issues.ts';
import { bridgeMargin, variablesAt, WeatherWindow } from './reading.ts';
import { namesIn, type WindSource } from './winds.ts';

/** Where the steps of one forecast got their wind. */
export interface WeatherUse {
  /** The latest issue used, as an instant; null where none has an issue time. */
  readonly issuedAt: number | null;
  /** Whether that issue is over a day old at the origin. */
  readonly late: boolean;
  /** The numbers of steps from an issue before that one, from values with a stated lead, and with no forecast. */
  readonly earlierSteps: number;
  readonly statedSteps: number;
  readonly missingSteps: number;
}

/** Daily issues come a little earlier or later each day. */
const LATE_AFTER = 26 * HOUR;

/** The history holds only what was issued by the origin, a position in it. */
export function weatherUseOf(
  history: History,
  source: WindSource,
  origin: number,
  horizon: number,
): WeatherUse {
  const { target } = history;
  const margin = bridgeMargin(target);
  const { speed } = new WeatherWindow(history, origin - margin, origin + horizon + margin).wind(source);
  const covered = range(horizon).filter((ahead) => isKnown(speed[margin + ahead]));
  const { issues = [] } = variablesAt(history).find(({ name }) => name === namesIn(source)[0]) ?? {};
  const [all, dated] = [issues, issues.filter(({ issuedAt }) => issuedAt !== undefined)].map(
    (some) => vintageOf(some, target, Infinity, origin, origin + horizon).leads,
  );
  const times = covered.flatMap((ahead) =>
    all[ahead] === dated[ahead] ? timeAt(target, origin + ahead) - dated[ahead] : [],
  );
  const issuedAt = times.length > 0 ? extent(times)[1] : null;
  return {
    issuedAt,
    late: issuedAt !== null && timeAt(target, origin) - issuedAt > LATE_AFTER,
    earlierSteps: times.filter((time) => time !== issuedAt).length,
    statedSteps: covered.filter((ahead) => isKnown(all[ahead])).length - times.length,
    missingSteps: horizon - covered.length,
  };
}

export function describeWeatherUse(use: WeatherUse, { target }: History, horizon: number): string[] {
  const { issuedAt, late, earlierSteps, missingSteps } = use;
  const steps = (count: number): string => `${count} of the ${horizon} steps`;
  return [
    ...(late && issuedAt !== null
      ? [
          `The weather forecast is late, so the last issue stands in: that of ${formatTime(issuedAt, target)}.`,
        ]
      : []),
    ...(earlierSteps > 0
      ? [`The latest weather forecast lacks ${steps(earlierSteps)}, so earlier issues stand in.`]
      : []),
    ...(missingSteps > 0
      ? [`There is no weather forecast for ${steps(missingSteps)}, so they rest on measurements alone.`]
      : []),
  ];
}

/** The longest that any weather forecast without issue times is taken to be known ahead; null where there is none. */
export function statedLeadOf(weather: readonly WeatherRecord[]): number | null {
  const leads = weather.flatMap(({ issues }) =>
    issues.flatMap(({ knownAhead, series }) => (series.values.length > 0 ? (knownAhead ?? []) : [])),
  );
  return leads.length > 0 ? extent(leads)[1] : null;
}

const STATED_LEAD = 'Weather forecasts without issue times are taken as known';

export function describeStatedLead(weather: readonly WeatherRecord[]): string[] {
  const lead = statedLeadOf(weather);
  if (lead === null) return [];
  const known = lead === Infinity ? 'at any distance' : `${lead / HOUR} hours ahead`;
  return [`${STATED_LEAD} ${known}. The results hold only if they were.`];
}

export function isStatedLeadNote(note: string): boolean {
  return note.startsWith(STATED_LEAD);
}

/** The other variables that are missing where the farm's own wind is not. */
export function describeLacking(
  history: History,
  source: WindSource,
  others: readonly { readonly name: string; readonly site?: string }[],
  origin: number,
  horizon: number,
): string[] {
  const margin = bridgeMargin(history.target);
  const window = new WeatherWindow(history, origin - margin, origin + horizon + margin);
  const { speed } = window.wind(source);
  const lacking = others.filter(({ name, site }) => {
    const values = window.values(name, site);
    return range(horizon).some((ahead) => isKnown(speed[margin + ahead]) && !isKnown(values[margin + ahead]));
  });
  const labels = new Set(
    lacking.map(({ name, site }) => (site === undefined ? quote(name) : "another farm's wind")),
  );
  return labels.size > 0
    ? [
        `Some steps have no forecast of ${[...labels].join(', ')}, which is estimated from the farm's own wind.`,
      ]
    : [];
}
