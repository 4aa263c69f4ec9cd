import type { ImportRow, PresetRow, RunRow, UploadRow, UploadStatus } from '@alisio/db';
import { LIMITS } from '@alisio/formats';
import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { found } from '../checks.ts';
import { IdArg, InputArg, WaitArg, waitOf } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { importById, runById } from '../graphql/loaders.ts';
import { checkPageSize, type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { ImportOptionsInput, optionsOf } from '../imports/inputs.ts';
import { patternOf, resolveOptions, savePreset } from '../imports/presets.ts';
import { Import } from '../imports/types.ts';
import { Run } from '../runs/types.ts';
import { ImportEffect, ImportPreview, PreviewSeries } from './preview-types.ts';
import { previewUpload } from './preview.ts';
import { discardUpload, startImport, waitForUpload } from './service.ts';
import { ImportPreset, StartImportInput, Upload, UploadConnection, UploadStatusEnum } from './types.ts';

@Resolver(() => Upload)
export class UploadResolver {
  @Needs('VIEWER')
  @Query(() => UploadConnection, { description: 'Uploads, newest first.' })
  uploads(
    @Args(() => PageArgs) page: PageArgs,
    @Arg('status', () => UploadStatusEnum, { nullable: true, description: 'Only those with this status.' })
    status: UploadStatus | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<UploadRow>> {
    return newestFirst(db.upload, { status: status ?? undefined }, page);
  }

  @Needs('VIEWER')
  @Query(() => Upload, { nullable: true, description: 'One upload, or null.' })
  upload(
    @IdArg('The upload.') id: string,
    @WaitArg() waitSeconds: number,
    @Ctx() { db }: Context,
  ): Promise<UploadRow | null> {
    return waitForUpload(db, id, waitOf(waitSeconds));
  }

  @Costly('group')
  @Needs('ANALYST')
  @Query(() => ImportPreview, { description: 'Reads a whole upload, and tells what importing it would do.' })
  async importPreview(
    @Arg('uploadId', () => ID, { description: 'As `POST /uploads` answered.' }) id: string,
    @Arg('options', () => ImportOptionsInput, { nullable: true, description: 'How to read it.' })
    options: ImportOptionsInput | null,
    @Ctx() context: Context,
  ): Promise<ImportPreview> {
    const upload = found(await context.db.upload.findUnique({ where: { id } }), 'upload', id);
    return previewUpload(context, upload, await resolveOptions(context.db, optionsOf(options)));
  }

  @FieldResolver(() => Import, { nullable: true, description: 'Once it has succeeded, the import.' })
  import(@Root() upload: UploadRow, @Ctx() context: Context): Promise<ImportRow | null> {
    return importById(context, upload.importId);
  }

  @FieldResolver(() => Run, {
    nullable: true,
    description: 'The weekly run that followed, where one was asked for.',
  })
  run(@Root() upload: UploadRow, @Ctx() context: Context): Promise<RunRow | null> {
    return runById(context, upload.runId);
  }

  @FieldResolver(() => ImportPreset, {
    nullable: true,
    description: 'The choices last saved for a file of this name, its date apart.',
  })
  suggestedPreset(@Root() { fileName }: UploadRow, @Ctx() { db }: Context): Promise<PresetRow | null> {
    return db.importPreset.findFirst({
      where: { filePattern: patternOf(fileName) },
      orderBy: { savedAt: 'desc' },
    });
  }

  @Needs('ANALYST')
  @Mutation(() => Upload, {
    description:
      'Starts the job that imports an upload, all or nothing. It outlives a restart of the server.',
  })
  async startImport(
    @InputArg(() => StartImportInput, 'The upload, and how to read it.')
    { uploadId, options, forecast, saveAs }: StartImportInput,
    @Ctx() context: Context,
  ): Promise<UploadRow> {
    const resolved = await resolveOptions(context.db, optionsOf(options));
    return startImport(context, uploadId, { options: resolved, forecast, saveAs: saveAs ?? undefined });
  }

  @Needs('ANALYST')
  @Mutation(() => ID, {
    description: 'Forgets an upload and its file. An import that it made stays. Returns its id.',
  })
  async discardUpload(@IdArg('The upload.') id: string, @Ctx() context: Context): Promise<string> {
    await discardUpload(context, id);
    return id;
  }
}

@Resolver(() => ImportEffect)
export class ImportEffectResolver {
  @FieldResolver(() => [PreviewSeries], {
    description: 'Each series, those with values that would change first.',
  })
  series(
    @Root() { allSeries }: ImportEffect,
    @Arg('first', () => Int, { defaultValue: 100, description: 'How many to return.' }) first: number,
  ): PreviewSeries[] {
    return allSeries.slice(0, checkPageSize(first, LIMITS.series));
  }
}

@Resolver(() => ImportPreset)
export class PresetResolver {
  @Needs('VIEWER')
  @Query(() => [ImportPreset], { description: 'All saved choices, by name.' })
  importPresets(@Ctx() { db }: Context): Promise<PresetRow[]> {
    return db.importPreset.findMany({ orderBy: { name: 'asc' } });
  }

  @Needs('ANALYST')
  @Mutation(() => ImportPreset, { description: 'Saves choices under a name, in place of any that have it.' })
  async saveImportPreset(
    @Arg('name', () => String, { description: 'What to call them.' }) name: string,
    @InputArg(() => ImportOptionsInput, 'The choices.') input: ImportOptionsInput,
    @Ctx() { db }: Context,
  ): Promise<PresetRow> {
    return savePreset(db, name, await resolveOptions(db, optionsOf(input)));
  }

  @Needs('ANALYST')
  @Mutation(() => ID, { description: 'Deletes saved choices, and returns their id.' })
  async deleteImportPreset(@IdArg('The choices.') id: string, @Ctx() { db }: Context): Promise<string> {
    found((await db.importPreset.deleteMany({ where: { id } })).count, 'preset', id);
    return id;
  }
}
