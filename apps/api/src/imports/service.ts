import { AlisioError, checkCapacity, isKnown, quote } from '@alisio/core';
import {
  asJson,
  changeLayers,
  type Database,
  type FarmRow,
  fromJson,
  type ImportRow,
  withdrawLayers,
} from '@alisio/db';
import { type Column, fileError, type SourceFile } from '@alisio/formats';
import { checkName, found, ifGiven } from '../checks.ts';
import { checkRoles, ROLES } from '../farms/service.ts';
import { type ImportOptions, planImport, suggest, withCurtailment } from './plan.ts';
import { columnsOf, valuesOf } from './reader.ts';
import { storeColumn } from './store.ts';

const SETTINGS = ['capacityMw', ...ROLES] as const;

/** A setting of a farm that an import changed. */
interface FarmChange {
  readonly farmId: string;
  readonly field: (typeof SETTINGS)[number];
  readonly from: string | number | null;
  readonly to: string | number | null;
}

function changesBetween(before: readonly FarmRow[], after: readonly FarmRow[]): FarmChange[] {
  return after
    .flatMap((farm) =>
      SETTINGS.map((field) => ({
        farmId: farm.id,
        field,
        from: before.find(({ id }) => id === farm.id)?.[field] ?? null,
        to: farm[field],
      })),
    )
    .filter(({ from, to }) => from !== to);
}

/** Stamps without a zone are read in that of the farms that they go to, where those exist. */
function zoneOfFarms(farms: readonly FarmRow[]): string | undefined {
  const zones = [...new Set(farms.map(({ timeZone }) => timeZone))];
  if (zones.length <= 1) return zones[0];
  throw new AlisioError(
    'BAD_INPUT',
    `The farms are in ${zones.join(' and ')}. Set the file's time zone (--timezone).`,
  );
}

/** Reads a file and adds it to the store as one layer per column, all or nothing. */
export async function importFile(
  db: Database,
  source: SourceFile,
  options: ImportOptions,
): Promise<ImportRow> {
  const file = { ...source, name: checkName("The file's name", source.name) };
  ifGiven(options.capacityMw, checkCapacity);
  const { targets = [], curtailmentColumn, referenceColumn } = options;
  const names = [...targets, curtailmentColumn, referenceColumn].filter((name) => name !== undefined);
  const { all, named } = await columnsOf(file, names);
  const columnNamed = (name: string): Column => named[names.indexOf(name)];
  const suggestion = await suggest(db, file.name, all, options.farm);
  const plan = await withCurtailment(
    db,
    planImport(file.name, all, targets.map(columnNamed), suggestion, options),
    all,
    {
      curtailmentFlagsSeriesId: ifGiven(curtailmentColumn, columnNamed),
      referenceSeriesId: ifGiven(referenceColumn, columnNamed),
    },
  );
  const { destinations } = plan;
  const itsFarms = { where: { name: { in: destinations.map(({ farm }) => farm) } } };
  const timeZone = options.timeZone ?? zoneOfFarms(await db.farm.findMany(itsFarms));
  const reading = await valuesOf(
    file,
    destinations.map(({ column }) => column.header),
    { ...options, timeZone },
  );
  const filled = reading.columns.map(({ series }) => series.values.some(isKnown));
  const empty = destinations.find(
    ({ generation }, index) => !filled[index] && (generation !== null || !filled.includes(true)),
  );
  if (empty) throw fileError(file.name, `column ${quote(empty.column.header)} has no values.`);

  return changeLayers(db, async (tx, recordedAt) => {
    const row = await tx.import.create({ data: { fileName: file.name, recordedAt } });
    const warnings = new Set([...reading.warnings, ...plan.warnings]);
    const before = await tx.farm.findMany(itsFarms);
    for (const [index, { series }] of reading.columns.entries()) {
      if (filled[index]) await storeColumn({ tx, row, options, warnings }, destinations[index], series);
    }
    const after = await tx.farm.findMany(itsFarms);
    for (const { id } of after) await checkRoles(tx, id);
    for (const { name } of after.filter(({ generationSeriesId }) => generationSeriesId === null)) {
      warnings.add(
        `No column looks like generation, so ${quote(name)} gets no weekly forecast. Set one as the target (--target).`,
      );
    }
    return tx.import.update({
      where: { id: row.id },
      data: { warnings: [...warnings], farmChanges: asJson(changesBetween(before, after)) },
    });
  }).catch((error: unknown) => {
    throw error instanceof AlisioError
      ? new AlisioError(error.code, `${file.name}: ${error.message}`)
      : error;
  });
}

/** Withdraws an import's values, and takes back its changes to farms that nothing since has built on. */
export function withdrawImport(db: Database, id: string): Promise<ImportRow> {
  return changeLayers(db, async (tx, now) => {
    const row = found(await tx.import.findUnique({ where: { id } }), 'import', id);
    if (row.withdrawnAt) return row;
    await withdrawLayers(tx, id, now);
    for (const { farmId, field, from, to } of fromJson<FarmChange[]>(row.farmChanges)) {
      const laterImport = {
        layers: { some: { import: { withdrawnAt: null, recordedAt: { gt: row.recordedAt } } } },
      };
      await tx.farm.updateMany({
        where: { id: farmId, [field]: to, series: { none: laterImport } },
        data: { [field]: from },
      });
    }
    return { ...row, withdrawnAt: now };
  });
}
