import { type ImportRow, type LayerRow, type SeriesRow } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';

import { FilterArg, IdArg, InputArg } from '../graphql/arguments.ts';
import { batched, type Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { importById, rowsBy, seriesById } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { Series } from '../series/types.ts';
import { checkFileName } from './options.ts';
import { importFile, withdrawImport } from './service.ts';
import { ImportFileInput, optionsOf, PushedSeriesInput } from './inputs.ts';
import { resolveOptions } from './presets.ts';
import { MAX_PUSHED_VALUES, pushValues } from './push.ts';
import { Import, ImportConnection, ImportedSeries, ImportFilter, ImportTotals } from './types.ts';

const layersOfImport = rowsBy(
  (row: LayerRow) => row.importId,
  (db, importId) => db.layer.findMany({ where: { importId }, orderBy: { id: 'asc' } }),
);

const totalsOf = batched(
  (keys: readonly { id: string; farmId: string | null }[], { db }) => db.$queryRaw<ImportTotals[]>`
    SELECT totals.* FROM unnest(${keys.map(({ id }) => id)}::uuid[], ${keys.map(({ farmId }) => farmId)}::uuid[])
      WITH ORDINALITY AS wanted(id, farm, position),
    LATERAL (
      SELECT coalesce(sum(added), 0)::int AS added, coalesce(sum(changed), 0)::int AS changed,
        count(DISTINCT series."farmId")::int AS farms
      FROM "Layer" layer JOIN "Series" series ON series.id = layer."seriesId"
      WHERE layer."importId" = wanted.id AND series."farmId" = coalesce(wanted.farm, series."farmId")
    ) totals ORDER BY wanted.position`,
);

@Resolver(() => Import)
export class ImportResolver {
  @Needs('VIEWER')
  @Query(() => ImportConnection, { description: 'Imports, newest first.' })
  imports(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => ImportFilter) filter: ImportFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<ImportRow>> {
    const { farmId, fileName } = given(filter);
    const ofFarm = [{ layers: { some: { series: { farmId } } } }, { issues: { some: { feed: { farmId } } } }];
    return newestFirst(db.import, { fileName, OR: ofFarm }, page);
  }

  @Needs('VIEWER')
  @Query(() => Import, { nullable: true, description: 'One import, or null.' })
  import(@IdArg('The import.') id: string, @Ctx() context: Context): Promise<ImportRow | null> {
    return importById(context, id);
  }

  @FieldResolver(() => [ImportedSeries], { description: 'One entry for each column that it stored.' })
  columns(@Root() row: ImportRow, @Ctx() context: Context): Promise<LayerRow[]> {
    return layersOfImport(context, row.id);
  }

  @Needs('ANALYST')
  @Mutation(() => Import, {
    description:
      'Loads a file, all or nothing. A fault in it is a BAD_FILE error that names the row and the cause. A file that only repeats an import returns that one.',
  })
  async importFile(
    @InputArg(() => ImportFileInput, 'The file, and how to read it.')
    { fileName, content, ...input }: ImportFileInput,
    @Ctx() { db, inbox }: Context,
  ): Promise<ImportRow | null> {
    const file = { name: checkFileName(fileName), bytes: Buffer.from(content) };
    const options = await resolveOptions(db, optionsOf(input));
    return (await inbox.withScratch((scratch) => importFile(db, file, options, { scratch }))).row;
  }

  @Needs('ANALYST')
  @Mutation(() => Import, {
    description: `Adds up to ${MAX_PUSHED_VALUES} values as one import, all or nothing. Sent again, they change nothing.`,
  })
  pushValues(
    @InputArg(() => [PushedSeriesInput], 'The values, by series.') input: PushedSeriesInput[],
    @Ctx() { db }: Context,
  ): Promise<ImportRow | null> {
    return pushValues(db, input);
  }

  @FieldResolver(() => ImportTotals, { description: 'The sums over its `columns`.' })
  totals(
    @Root() { id }: ImportRow,
    @Arg('farmId', () => ID, { nullable: true, description: "Only this farm's." }) farmId:
      | string
      | null
      | undefined,
    @Ctx() context: Context,
  ): Promise<ImportTotals> {
    return totalsOf(context, { id, farmId: farmId ?? null });
  }

  @Needs('ANALYST')
  @Mutation(() => Import, {
    description:
      'Undoes an import: the values under it count again. Forecasts already made stay as they are.',
  })
  withdrawImport(@IdArg('The import.') id: string, @Ctx() context: Context): Promise<ImportRow> {
    return withdrawImport(context.db, id);
  }
}

@Resolver(() => ImportedSeries)
export class ImportedSeriesResolver {
  @FieldResolver(() => Series, { description: 'The series that the column went to.' })
  series(@Root() layer: LayerRow, @Ctx() context: Context): Promise<SeriesRow | null> {
    return seriesById(context, layer.seriesId);
  }
}
