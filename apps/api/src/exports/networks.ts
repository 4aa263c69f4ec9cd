import {
  AlisioError,
  type Fitted,
  LAYERS_MODEL_FILES,
  layersModelFiles,
  networksIn,
  quote,
} from '@alisio/core';
import { type Database, fromJson } from '@alisio/db';
import { Router } from 'express';
import { found } from '../checks.ts';
import { ID_PATTERN } from '../graphql/pagination.ts';

export function networkUrl(versionId: string, path: string): string {
  return `/exports/networks/${versionId}/${path}/model.json`;
}

/** A version's networks as TensorFlow.js layers models. The two files lie side by side, as its loader expects. */
export function networkRoutes(db: Database): Router {
  const router = Router();
  for (const file of LAYERS_MODEL_FILES) {
    router.get(`/networks/:id/:path/${file}`, async (request, response) => {
      const { id, path } = request.params;
      const version = found(
        ID_PATTERN.test(id) ? await db.modelVersion.findUnique({ where: { id } }) : null,
        'model version',
        id,
      );
      const stored = networksIn(fromJson<Fitted>(version.fitted)).find((network) => network.path === path);
      if (!stored) throw new AlisioError('NOT_FOUND', `That version has no network at ${quote(path)}.`);
      response.attachment(file).send(Buffer.from(layersModelFiles(stored)[file]));
    });
  }
  return router;
}
