import { AlisioError, checkResampling, quote, type Resolution } from '@alisio/core';
import { type Database, type FarmRow, gridOf, type ModelRow } from '@alisio/db';
import { loadSeriesRows, windDirectionId } from './history.ts';
import {
  configured,
  findOrCreateModel,
  generationSeriesId,
  loadModel,
  type ModelChoice,
  needsWeather,
} from './service.ts';

export type FarmTarget = 'generation' | 'wind-speed' | 'wind-direction';

/** The same kind of model for each farm of a run. */
export interface FleetChoice extends ModelChoice {
  readonly target: FarmTarget;
  /** Null for the series' own step. */
  readonly resolution: Resolution | null;
}

/** How a run's parameters name their model. */
export type ModelSource = { readonly modelId: string } | (FleetChoice & { readonly modelId?: undefined });

async function targetId(db: Database, farm: FarmRow, target: FarmTarget): Promise<string> {
  if (target === 'generation') return generationSeriesId(farm);
  const id = target === 'wind-speed' ? farm.windSpeedSeriesId : await windDirectionId(db, farm);
  if (id !== null) return id;
  const lack =
    target === 'wind-speed'
      ? 'has no series chosen as its wind speed'
      : 'needs exactly one series of directions';
  throw new AlisioError('NOT_ENOUGH_DATA', `${quote(farm.name)} ${lack}.`);
}

export async function modelFor(db: Database, farm: FarmRow, source: ModelSource): Promise<ModelRow> {
  if (source.modelId !== undefined) return loadModel(db, source.modelId);
  const [series] = await loadSeriesRows(db, [await targetId(db, farm, source.target)]);
  const own = gridOf(series).resolution;
  const resolution = source.resolution ?? own;
  checkResampling(own, resolution);
  return db.$transaction((tx) =>
    findOrCreateModel(
      tx,
      { seriesId: series.id, resolution, neighbourIds: [], weather: needsWeather(configured(source)) },
      source,
    ),
  );
}
