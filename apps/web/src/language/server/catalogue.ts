import { ACCESS } from './access.ts';
import { ALERTS } from './alerts.ts';
import { ASSEMBLED } from './assembled.ts';
import { FARMS } from './farms.ts';
import { FILES } from './files.ts';
import { HISTORY } from './history.ts';
import { IMPORTS } from './imports.ts';
import { MODELS } from './models.ts';
import { OPTIONS } from './options.ts';
import { RUNS } from './runs.ts';
import { TABLES } from './tables.ts';
import type { Catalogue } from './template.ts';

export const CATALOGUES: readonly Catalogue[] = [
  ACCESS,
  ALERTS,
  ASSEMBLED,
  FARMS,
  FILES,
  HISTORY,
  IMPORTS,
  MODELS,
  OPTIONS,
  RUNS,
  TABLES,
];
