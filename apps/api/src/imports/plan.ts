import { AlisioError, groupBy, quote, type Series } from '@alisio/core';
import type { Queries } from '@alisio/db';
import {
  type Column,
  type ColumnRole,
  fold,
  listColumns,
  type Reading,
  type Site,
  stemOf,
} from '@alisio/formats';
import { checkName } from '../checks.ts';
import { checkFarmName, type Role } from '../farms/service.ts';
import type { Delivery, Destination, StoredFarm } from './delivery.ts';
import type { ImportOptions } from './options.ts';
import { bestSpeed, seriesName, suggest } from './targets.ts';

/** A destination before its values can be read, which takes the zone of all the farms. */
interface Route extends Omit<Destination, 'read'> {
  readonly column: Column;
}

const ROLE_OF: Partial<Record<ColumnRole, Role>> = {
  generation: 'generationSeriesId',
  curtailment: 'curtailmentFlagsSeriesId',
  reference: 'referenceSeriesId',
  speed: 'windSpeedSeriesId',
};

const withCode = ({ name, onsId }: Site): string => `${name} (${onsId ?? ''})`;

/** Letter case and accents matter only where they tell two apart. */
function finderOf<Row extends { name: string }>(rows: readonly Row[]): (name: string) => Row | undefined {
  const alike = groupBy(rows, ({ name }) => fold(name));
  return (name) => {
    const matches = alike.get(fold(name)) ?? [];
    return matches.length === 1 ? matches[0] : matches.find((row) => row.name === name);
  };
}

class Planner {
  readonly warnings = new Set<string>();
  private readonly reading: Reading;
  private readonly options: ImportOptions;
  private readonly farmNamed: (name: string) => StoredFarm | undefined;
  private readonly byOnsId: ReadonlyMap<string | null | undefined, StoredFarm>;
  private readonly stated: ReadonlySet<Column>;
  private readonly statedParts: readonly [Role, ReadonlySet<Column> | undefined][];

  constructor(reading: Reading, options: ImportOptions, farms: readonly StoredFarm[]) {
    this.reading = reading;
    this.options = options;
    this.farmNamed = finderOf(farms);
    this.byOnsId = new Map(farms.filter(({ onsId }) => onsId !== null).map((farm) => [farm.onsId, farm]));
    this.stated = new Set(options.targets?.flatMap((name) => reading.select(name)));
    const named = (name: string | undefined): Set<Column> | undefined =>
      name === undefined ? undefined : new Set(reading.select(name));
    this.statedParts = [
      ['curtailmentFlagsSeriesId', named(options.curtailmentColumn)],
      ['referenceSeriesId', named(options.referenceColumn)],
      ['windSpeedSeriesId', named(options.speedColumn)],
    ];
  }

  routes(): Route[] {
    const { reading, options, stated } = this;
    const bySite = [...groupBy(reading.columns, ({ site }) => site)].filter(
      ([, columns]) => stated.size === 0 || columns.some((column) => stated.has(column)),
    );
    if (bySite.length > 1 && (options.farm ?? options.capacityMw) !== undefined)
      throw new AlisioError(
        'BAD_INPUT',
        `it has ${bySite.length} farms, so one farm name or capacity cannot apply. Choose one farm (--only).`,
      );
    return bySite.flatMap(([site, columns]) => {
      const farm = checkFarmName(options.farm ?? (site ? this.nameOf(site) : stemOf(reading.name)));
      const isKnownSource = columns.some(({ seriesName: name }) => name !== undefined);
      const routes = isKnownSource
        ? this.ofKnownSource(columns, farm)
        : this.ofColumns(columns, farm, site === undefined);
      return this.withParts(routes, columns).map((route) =>
        this.asStored({ ...route, details: site ?? reading.understanding.place }),
      );
    });
  }

  /** With the names that its farm and series have already. */
  private asStored(route: Route): Route {
    const farm = this.farmNamed(route.farm);
    const series = finderOf(farm?.series ?? [])(route.series);
    return { ...route, farm: farm?.name ?? route.farm, series: series?.name ?? route.series };
  }

  /** ONS's id finds a farm whatever either side has since called it. */
  private nameOf(site: Site): string {
    const namesake = this.farmNamed(site.name);
    return this.byOnsId.get(site.onsId)?.name ?? (site.onsId && namesake?.onsId ? withCode(site) : site.name);
  }

  private ofKnownSource(columns: readonly Column[], farm: string): Route[] {
    const { stated, options } = this;
    const isWanted = (column: Column): boolean =>
      stated.size > 0
        ? stated.has(column) || (column.role ?? 'generation') !== 'generation'
        : column.seriesName !== undefined;
    return columns.filter(isWanted).map((column) => {
      const role = column.role && ROLE_OF[column.role];
      const isGeneration = column.role === 'generation';
      return {
        column,
        farm,
        series: (isGeneration ? options.series : undefined) ?? column.seriesName ?? column.name,
        part: role && { role, claim: isGeneration && stated.has(column) ? 'stated' : 'usual' },
        isCapacity: column.role === 'capacity',
      };
    });
  }

  /** Several targets are several farms, named after their columns. */
  private ofColumns(columns: readonly Column[], home: string, mayBeFarms: boolean): Route[] {
    const { options, farmNamed } = this;
    const suggestion = suggest(
      columns,
      farmNamed(home),
      mayBeFarms && options.farm === undefined ? farmNamed : undefined,
    );
    const stated = columns.filter((column) => this.stated.has(column));
    // A speed or a direction can be the one column wanted, and is no generation.
    const targets = (stated.length > 0 ? stated : suggestion.targets).filter(
      ({ quantity }) => quantity === 'power' || quantity === 'other',
    );
    if (
      targets.length > 1 &&
      (!mayBeFarms || (options.farm ?? options.series ?? options.capacityMw) !== undefined)
    )
      throw new AlisioError(
        'BAD_INPUT',
        `${listColumns(targets)} would each be a farm, so one farm name, series name or capacity cannot apply. Choose one column (--target).`,
      );
    const farmPerColumn =
      targets.length > 1 || (suggestion.farmPerColumn && targets.length > 0 && options.farm === undefined);
    const wanted = stated.length > 0 ? stated : farmPerColumn ? targets : columns;
    const leftOut = columns.filter((column) => !wanted.includes(column));
    if (stated.length === 0 && farmPerColumn)
      this.warnings.add(
        `Each of these columns is a farm: ${listColumns(targets)}.${leftOut.length > 0 ? ` Left out: ${listColumns(leftOut)}.` : ''}`,
      );
    return wanted.map((column) => {
      const isTarget = targets.includes(column);
      return {
        column,
        farm: farmPerColumn && isTarget ? checkFarmName(column.name) : home,
        series: checkName(
          "A series' name",
          (isTarget || wanted.length === 1 ? options.series : undefined) ?? column.name,
        ),
        part: isTarget
          ? { role: 'generationSeriesId', claim: stated.length > 0 || farmPerColumn ? 'stated' : 'guessed' }
          : undefined,
      };
    });
  }

  /** Adds the columns of curtailment and wind: those stated, or those named as the series that the farm already has. */
  private withParts(routes: readonly Route[], columns: readonly Column[]): readonly Route[] {
    const farms = new Set(routes.map(({ farm }) => farm));
    if (farms.size !== 1) {
      if (this.statedParts.every(([, stated]) => !stated)) return routes;
      throw new AlisioError(
        'BAD_INPUT',
        'columns of curtailment and wind belong to one farm. Choose its generation (--target).',
      );
    }
    const [{ farm }] = routes;
    const stored = this.farmNamed(farm);
    const added = this.statedParts.flatMap(([role, stated]): Route[] => {
      const usual = seriesName(stored, stored?.[role]);
      const column = columns.find((candidate) =>
        stated ? stated.has(candidate) : usual !== undefined && fold(candidate.name) === fold(usual),
      );
      return column
        ? [
            {
              column,
              farm,
              series: checkName("A series' name", column.name),
              part: { role, claim: 'stated' },
            },
          ]
        : [];
    });
    const isAdded = ({ column }: Route): boolean => added.some((other) => other.column === column);
    const twice = routes.find((route) => route.part?.role === 'generationSeriesId' && isAdded(route));
    if (twice)
      throw new AlisioError(
        'BAD_INPUT',
        `${quote(twice.column.name)} cannot be both the generation and its curtailment or wind. Choose the generation (--target).`,
      );
    return [...routes.filter((route) => !isAdded(route)), ...added];
  }
}

/** Stamps without a zone are read in that of the farms that they go to, where those exist. */
function zoneOfFarms(farms: readonly StoredFarm[]): string | undefined {
  const zones = [...new Set(farms.map(({ timeZone }) => timeZone))];
  if (zones.length <= 1) return zones[0];
  throw new AlisioError(
    'BAD_INPUT',
    `the farms are in ${zones.join(' and ')}. Set the file's time zone (--timezone).`,
  );
}

/** Gives each farm without a wind speed the one of its columns that best explains its power. */
function withBestSpeeds(routes: readonly Route[], read: (column: Column) => Series): Route[] {
  return [...groupBy(routes, ({ farm }) => farm).values()].flatMap((own) => {
    const routeAs = (role: Role): Route | undefined => own.find(({ part }) => part?.role === role);
    const power = routeAs('generationSeriesId');
    const free = own.filter(({ part }) => !part).map(({ column }) => column);
    const speed = power && !routeAs('windSpeedSeriesId') ? bestSpeed(free, power.column, read) : undefined;
    return own.map((route) =>
      route.column === speed ? { ...route, part: { role: 'windSpeedSeriesId', claim: 'guessed' } } : route,
    );
  });
}

/** Works out which farm and series each column of a file goes to. */
export async function planImport(db: Queries, reading: Reading, options: ImportOptions): Promise<Delivery> {
  const sites = reading.sites();
  const names = [
    options.farm ?? stemOf(reading.name).trim().normalize(),
    ...sites.flatMap((site) => [site.name, withCode(site)]),
    ...new Set(reading.columns.map(({ name }) => name)),
  ];
  const wanted = new Set(names.map(fold));
  const onsIds = new Set<string | null | undefined>(sites.map(({ onsId }) => onsId));
  const all = await db.farm.findMany({ select: { id: true, name: true, onsId: true } });
  const ids = all
    .filter(({ name, onsId }) => wanted.has(fold(name)) || onsIds.has(onsId))
    .map(({ id }) => id);
  const candidates = await db.farm.findMany({ where: { id: { in: ids } }, include: { series: true } });
  const planner = new Planner(reading, options, candidates);
  const routes = planner.routes();
  const used = new Set(routes.map(({ farm }) => farm));
  const farms = candidates.filter(({ name }) => used.has(name));
  const usualZone = reading.understanding.timeZone ?? zoneOfFarms(farms);
  const read = (column: Column): Series => reading.seriesOf(column, usualZone);
  return {
    name: reading.name,
    farms,
    destinations: withBestSpeeds(routes, read).map((route) => ({ ...route, read: () => read(route.column) })),
    capacityMw: options.capacityMw,
    namesSeries: options.series !== undefined,
    warnings: () => [...reading.warnings, ...planner.warnings],
  };
}
