import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AlisioError, type Fitted, layersModelFiles, networksIn } from '@alisio/core';
import { inform, warn } from './output.ts';

/** Each network of a fit goes into a folder that is named after its place in the fit. */
export function exportNetworks(fitted: Fitted, folder: string): void {
  const networks = networksIn(fitted);
  if (networks.length === 0) return warn(folder, [`${fitted.summary} has no network to export.`]);
  for (const stored of networks) {
    const files = Object.entries(layersModelFiles(stored));
    try {
      mkdirSync(join(folder, stored.path), { recursive: true });
      for (const [name, bytes] of files) writeFileSync(join(folder, stored.path, name), bytes);
    } catch (error) {
      throw new AlisioError('BAD_INPUT', `Cannot write to ${folder}: ${(error as Error).message}.`);
    }
  }
  inform(`Networks exported to ${folder}: ${networks.length}`);
}
