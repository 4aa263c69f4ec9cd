import {
  AlisioError,
  checkQuantity,
  checkResampling,
  checkWholeNumber,
  configure,
  type ConfiguredModel,
  modelNamed,
  prepare,
  type Progress,
  quote,
  type Resolution,
  type Trained,
} from '@alisio/core';
import {
  asJson,
  type Database,
  type FarmRow,
  gridOf,
  type ModelRow,
  type ModelVersionRow,
  type Queries,
  type RunRow,
} from '@alisio/db';
import { found } from '../checks.ts';
import { loadFarm } from '../farms/service.ts';
import { type DataChoice, loadSeriesRows, type Setup } from './history.ts';

/** A model type with its options, as runs and schedules store it. */
export interface ModelChoice {
  readonly type: string;
  readonly options: unknown;
}

export interface ModelRequest {
  readonly farmId?: string | null;
  readonly seriesId?: string | null;
  readonly type: string;
  readonly options?: unknown;
  readonly resolution: Resolution;
  readonly neighbourIds: readonly string[];
  readonly weather?: boolean | null;
}

export const MAX_NEIGHBOURS = 20;

export function configured({ type, options }: ModelChoice): ConfiguredModel {
  return configure(modelNamed(type), options ?? {});
}

export async function readyToFit(choice: ModelChoice, onProgress: Progress): Promise<ConfiguredModel> {
  const model = configured(choice);
  await prepare(model);
  return { ...model, onProgress };
}

/** With the defaults filled in, so that two ways of saying the same thing give one model. */
export function choiceOf({ model, options }: ConfiguredModel): ModelChoice {
  return { type: model.name, options };
}

/** The same text for the same model from `choiceOf`, since the options' schema puts them in order. */
export function keyOfModel({ type, options }: ModelChoice): string {
  return JSON.stringify([type, options]);
}

export function isSameModel(one: ModelChoice, other: ModelChoice): boolean {
  return keyOfModel(one) === keyOfModel(other);
}

export function needsWeather({ model }: ConfiguredModel): boolean {
  return model.needsWeather ?? false;
}

export function generationSeriesId(farm: FarmRow): string {
  if (farm.generationSeriesId !== null) return farm.generationSeriesId;
  throw new AlisioError(
    'NOT_ENOUGH_DATA',
    `${quote(farm.name)} has no generation series. Import one, or choose one of its series for it.`,
  );
}

export function checkWeekly(model: ConfiguredModel): ConfiguredModel {
  if (!needsWeather(model)) return model;
  throw new AlisioError(
    'BAD_INPUT',
    `${model.model.name} is for the daily job. The weekly job adds the weather forecast to its own models, where that helps.`,
  );
}

/** What the weekly job forecasts. */
export function weeklyDataOf(farm: FarmRow): DataChoice {
  return { seriesId: generationSeriesId(farm), resolution: 'week', neighbourIds: [] };
}

export async function findOrCreateModel(
  tx: Queries,
  data: DataChoice,
  { type, options }: ModelChoice,
): Promise<ModelRow> {
  const { seriesId, resolution, weather = false } = data;
  const neighbourIds = [...data.neighbourIds];
  await tx.$executeRaw`SELECT FROM "Series" WHERE id = ${seriesId}::uuid FOR NO KEY UPDATE`;
  const same = {
    seriesId,
    resolution,
    weather,
    type,
    options: { equals: asJson(options) },
    neighbourIds: { equals: neighbourIds },
  };
  return (
    (await tx.model.findFirst({ where: same })) ??
    tx.model.create({ data: { seriesId, resolution, weather, type, options: asJson(options), neighbourIds } })
  );
}

async function requestedSeriesId(db: Database, { farmId, seriesId }: ModelRequest): Promise<string> {
  if (seriesId && !farmId) return seriesId;
  if (farmId && !seriesId) return generationSeriesId(await loadFarm(db, farmId));
  throw new AlisioError('BAD_INPUT', 'Give either a farmId or a seriesId.');
}

/** Checks a request, and returns its model with the farm that it belongs to. */
export async function resolveModel(
  db: Database,
  request: ModelRequest,
): Promise<{ modelId: string; farmId: string }> {
  const { resolution, neighbourIds } = request;
  const model = configured({ type: request.type, options: request.options });
  checkWholeNumber('The number of neighbours', neighbourIds.length, 0, MAX_NEIGHBOURS);
  const seriesId = await requestedSeriesId(db, request);
  const rows = await loadSeriesRows(db, [seriesId, ...neighbourIds]);
  for (const series of rows) checkResampling(gridOf(series).resolution, resolution);
  const [target] = rows;
  checkQuantity(model.model, target.quantity === 'direction');
  const weather = request.weather ?? needsWeather(model);
  const { id } = await db.$transaction((tx) =>
    findOrCreateModel(tx, { seriesId, resolution, neighbourIds, weather }, choiceOf(model)),
  );
  return { modelId: id, farmId: target.farmId };
}

export async function loadModel(db: Queries, id: string): Promise<ModelRow> {
  return found(await db.model.findUnique({ where: { id } }), 'model', id);
}

/** What a version rests on, beside its run. */
export interface Grounds {
  readonly setup: Setup;
  readonly seed: number;
}

export async function saveVersion(
  tx: Queries,
  run: RunRow,
  modelId: string,
  trained: Trained,
  { setup, seed }: Grounds,
): Promise<ModelVersionRow> {
  const { _max: latest } = await tx.modelVersion.aggregate({ where: { modelId }, _max: { number: true } });
  return tx.modelVersion.create({
    data: {
      modelId,
      runId: run.id,
      number: (latest.number ?? 0) + 1,
      fitted: asJson(trained),
      setup: asJson(setup),
      trainedFrom: trained.training.from,
      trainedUntil: trained.training.until,
      dataCutoff: run.dataCutoff,
      seed,
    },
  });
}
