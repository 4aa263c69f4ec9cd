import {
  AlisioError,
  checkWholeNumber,
  isKnown,
  quote,
  type Resolution,
  sum,
  type WeatherRecord,
} from '@alisio/core';
import { changeLayers, type Database, type FarmRow, type FeedKind } from '@alisio/db';
import { checkUnit, LIMITS, quantityNamed, toStandardUnit, unitNamed } from '@alisio/formats';
import { checkName, ifGiven } from '../checks.ts';
import { loadFarm } from '../farms/service.ts';
import { MAX_PUSHED_VALUES } from '../imports/push.ts';
import { deliver, type Delivered, type Parcel } from './delivery.ts';

export interface PushedVariable {
  readonly name: string;
  readonly unit?: string | null;
  readonly values: readonly (number | null)[];
}

export interface PushedIssue {
  readonly farmId: string;
  readonly feed?: string | null;
  readonly issuedAt?: Date | null;
  readonly start: Date;
  readonly step: Resolution;
  readonly variables: readonly PushedVariable[];
}

function recordsOf(pushed: PushedIssue, { timeZone }: FarmRow, now: Date): WeatherRecord[] {
  const { issuedAt, start, step: resolution, variables } = pushed;
  if (start.getTime() % 60_000 !== 0)
    throw new AlisioError('BAD_INPUT', `${start.toISOString()} does not start an interval.`);
  const names = variables.map(({ name }) => checkName("A variable's name", name));
  if (new Set(names).size < names.length)
    throw new AlisioError('BAD_INPUT', 'Two variables of one issue have the same name.');
  const grid = { resolution, timeZone, start: start.getTime() };
  return variables.flatMap((variable, index) => {
    const name = names[index];
    ifGiven(variable.unit, checkUnit);
    const unit = unitNamed(variable.unit ?? '');
    const values = Float64Array.from(variable.values, (value) => value ?? NaN);
    if (values.some((value) => Math.abs(value) > LIMITS.magnitude))
      throw new AlisioError('BAD_INPUT', `${quote(name)} has a value that is too large to be a forecast.`);
    const issue = {
      issuedAt: (issuedAt ?? now).getTime(),
      series: { ...grid, values: toStandardUnit(values, grid, unit) },
    };
    return values.some(isKnown)
      ? { name, quantity: unit?.quantity ?? quantityNamed(name), issues: [issue] }
      : [];
  });
}

export function pushForecasts(
  db: Database,
  kind: FeedKind,
  issues: readonly PushedIssue[],
): Promise<Delivered> {
  const count = sum(issues.flatMap(({ variables }) => variables.map(({ values }) => values.length)));
  checkWholeNumber('The number of values', count, 1, MAX_PUSHED_VALUES);
  return changeLayers(db, async (tx, now) => {
    const parcels: Parcel[] = [];
    for (const pushed of issues) {
      const farm = await loadFarm(tx, pushed.farmId);
      parcels.push({ farm, feed: pushed.feed ?? undefined, variables: recordsOf(pushed, farm, now) });
    }
    return deliver(tx, now, { fileName: 'Pushed forecasts', kind, warnings: [] }, parcels);
  });
}
