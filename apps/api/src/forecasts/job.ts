import {
  AlisioError,
  endOf,
  fitModel,
  type Fitted,
  forecastModel,
  type History,
  modelNamed,
  type Task,
} from '@alisio/core';
import { fromJson, type ModelVersionRow } from '@alisio/db';
import { found } from '../checks.ts';
import { loadHistory } from '../models/history.ts';
import { configured, loadModel, saveVersion } from '../models/service.ts';
import type { JobContext, JobResult } from '../runs/tasks.ts';
import { scoreForecasts } from './scoring.ts';
import { saveForecast } from './service.ts';

export interface ForecastParameters extends Task {
  readonly modelId: string;
  /** Without it, the model is trained first. */
  readonly modelVersionId?: string;
}

function fittedBefore(history: History, version: ModelVersionRow): Fitted {
  const origin = new Date(endOf(history.target));
  if (version.trainedUntil <= origin) return fromJson<Fitted>(version.fitted);
  throw new AlisioError(
    'BAD_INPUT',
    `Version ${version.number} was trained on values up to ${version.trainedUntil.toISOString()}, ` +
      `so it cannot forecast from ${origin.toISOString()}. Train a version as of that date.`,
  );
}

export async function forecastJob(context: JobContext): Promise<JobResult> {
  const { db, run, farm } = context;
  const { modelId, modelVersionId, ...task } = fromJson<ForecastParameters>(run.parameters);
  const model = await loadModel(db, modelId);
  const history = await loadHistory(context, model);
  const version =
    modelVersionId &&
    found(
      await db.modelVersion.findUnique({ where: { id: modelVersionId } }),
      'model version',
      modelVersionId,
    );
  const fitted = version ? fittedBefore(history, version) : fitModel(configured(model), history, task);
  const steps = forecastModel(modelNamed(model.type), fitted, history, task);
  return {
    notes: fitted.notes,
    async save(tx): Promise<void> {
      const versionId =
        modelVersionId ?? (await saveVersion(tx, run, modelId, { fitted, history, seed: task.seed })).id;
      await saveForecast(tx, context, versionId, {
        history,
        task,
        steps,
        notes: fitted.notes,
        published: false,
      });
      await scoreForecasts(tx, farm.id);
    },
  };
}
