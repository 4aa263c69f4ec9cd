import type { ImportRow, SyncedFileRow, SyncRunRow, SyncStatus } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { IdArg, InputArg, WaitArg, waitOf } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { importById, rowsBy } from '../graphql/loaders.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { Import } from '../imports/types.ts';
import { pollUntil } from '../wait.ts';
import { loadSync, startSync, type SyncSettings, UNFINISHED_SYNC, updateSync } from './service.ts';
import {
  OnsSelectionInput,
  OnsSync,
  SyncedFile,
  SyncRun,
  SyncRunConnection,
  SyncStatusEnum,
  UpdateOnsSyncInput,
} from './types.ts';

const filesOfRun = rowsBy(
  (row: SyncedFileRow) => row.runId,
  (db, runId) => db.syncedFile.findMany({ where: { runId }, orderBy: { id: 'asc' } }),
);

const shown = (settings: SyncSettings): OnsSync => ({ ...settings, enabled: settings.nextRunAt !== null });

@Resolver(() => SyncRun)
export class SyncResolver {
  @Needs('VIEWER')
  @Query(() => OnsSync, { description: "The scheduled sync of ONS's open data." })
  async onsSync(@Ctx() { db }: Context): Promise<OnsSync> {
    return shown(await loadSync(db));
  }

  @Needs('VIEWER')
  @Query(() => SyncRunConnection, { description: 'Runs of the sync, newest first.' })
  syncRuns(
    @Args(() => PageArgs) page: PageArgs,
    @Arg('status', () => SyncStatusEnum, { nullable: true, description: 'Only those with this status.' })
    status: SyncStatus | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<SyncRunRow>> {
    return newestFirst(db.syncRun, { status: status ?? undefined }, page);
  }

  @Needs('VIEWER')
  @Query(() => SyncRun, { nullable: true, description: 'One run of the sync, or null.' })
  async syncRun(
    @IdArg('The run.') id: string,
    @WaitArg() waitSeconds: number,
    @Ctx() { db }: Context,
  ): Promise<SyncRunRow | null> {
    await pollUntil(
      async () => (await db.syncRun.count({ where: { id, status: { in: UNFINISHED_SYNC } } })) === 0,
      waitOf(waitSeconds),
    );
    return db.syncRun.findUnique({ where: { id } });
  }

  @FieldResolver(() => [SyncedFile], { description: 'The files checked so far, in order.' })
  files(@Root() run: SyncRunRow, @Ctx() context: Context): Promise<SyncedFileRow[]> {
    return filesOfRun(context, run.id);
  }

  @Needs('ANALYST')
  @Mutation(() => OnsSync, {
    description: 'Sets what the scheduled sync fetches and when, and turns it on or off.',
  })
  async updateOnsSync(
    @InputArg(() => UpdateOnsSyncInput, 'What to change.') input: UpdateOnsSyncInput,
    @Ctx() { db }: Context,
  ): Promise<OnsSync> {
    return shown(await updateSync(db, { ...given(input), selection: given(input.selection) }));
  }

  @Needs('ANALYST')
  @Mutation(() => SyncRun, { description: 'Starts one sync now, whether or not the scheduled one is on.' })
  startOnsSync(
    @Arg('selection', () => OnsSelectionInput, {
      nullable: true,
      description: 'For this run only. By default the saved one.',
    })
    selection: OnsSelectionInput | null,
    @Arg('refetch', () => Boolean, {
      defaultValue: false,
      description: 'Whether to fetch unchanged files too, as after deleting a farm or undoing an import.',
    })
    refetch: boolean,
    @Ctx() { db }: Context,
  ): Promise<SyncRunRow> {
    return startSync(db, given(selection), refetch);
  }
}

@Resolver(() => SyncedFile)
export class SyncedFileResolver {
  @FieldResolver(() => Import, { nullable: true, description: 'The import that it made, if any.' })
  import(@Root() file: SyncedFileRow, @Ctx() context: Context): Promise<ImportRow | null> {
    return importById(context, file.importId);
  }
}
