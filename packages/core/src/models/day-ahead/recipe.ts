import { STEP_LENGTH } from '../../calendar/grid.ts';
import { YEAR } from '../../calendar/season.ts';
import type { History } from '../../history/history.ts';
import { correlationOfKnown } from '../../numeric/statistics.ts';
import { countKnown } from '../../series/series.ts';
import { HINDSIGHT, ownWinds, usableWinds, variablesAt, WeatherWindow } from '../../weather/reading.ts';
import { findWinds, namesIn, type WindSource } from '../../weather/winds.ts';

/** Which weather forecasts a fit reads. */
export interface Recipe {
  readonly wind: WindSource;
  readonly lowerWind: WindSource | null;
  /** Such as temperature or air density. */
  readonly others: readonly string[];
  readonly sites: readonly { readonly site: string; readonly wind: WindSource }[];
  readonly hasSeasons: boolean;
}

const MAX_OTHERS = 20;
const MAX_SITES = 12;
/** Below this a farm is in other weather; above that it is in the same cell of the weather model. */
const LEAST_CORRELATION = 0.2;
const SAME_CELL = 0.9999;
/** Seen only once, a season cannot be told from that year's weather. */
const YEARS_FOR_SEASONS = 2;

function relatedSites(history: History, wind: WindSource): Recipe['sites'] {
  const window = new WeatherWindow(history, 0, history.target.values.length);
  const own = window.wind(wind).speed;
  const names = new Set(history.weather.flatMap(({ site = HINDSIGHT }) => (site === HINDSIGHT ? [] : site)));
  return [...names]
    .flatMap((site) =>
      usableWinds(history, site)
        .slice(0, 1)
        .map((source) => {
          const { speed } = window.wind(source, site);
          const isLongEnough = 2 * countKnown(speed) >= countKnown(own);
          return { site, wind: source, correlation: isLongEnough ? correlationOfKnown(own, speed) : NaN };
        }),
    )
    .filter(({ correlation }) => correlation > LEAST_CORRELATION && correlation < SAME_CELL)
    .sort((a, b) => b.correlation - a.correlation || (a.site < b.site ? -1 : 1))
    .slice(0, MAX_SITES)
    .map(({ site, wind: source }) => ({ site, wind: source }));
}

export function recipeFor(model: string, history: History): Recipe {
  const [wind, ...lower] = ownWinds(model, history);
  const lowerWind = lower.at(-1) ?? null;
  const own = variablesAt(history);
  const winds = findWinds(own).flatMap(namesIn);
  const { values, resolution } = history.target;
  const { speed } = new WeatherWindow(history, 0, values.length).wind(wind);
  const shared = countKnown(values.map((value, time) => value + speed[time]));
  return {
    wind,
    lowerWind,
    others: own
      .filter(({ name, quantity }) => !winds.includes(name) && quantity !== 'direction')
      .map(({ name }) => name)
      .slice(0, MAX_OTHERS),
    sites: relatedSites(history, wind),
    hasSeasons: shared * STEP_LENGTH[resolution] >= YEARS_FOR_SEASONS * YEAR,
  };
}

/** All that it reads beside its main wind. */
export function extrasOf({ lowerWind, others, sites }: Recipe): { name: string; site?: string }[] {
  return [
    ...[...(lowerWind ? namesIn(lowerWind) : []), ...others].map((name) => ({ name })),
    ...sites.flatMap(({ site, wind }) => namesIn(wind).map((name) => ({ name, site }))),
  ];
}
