import { AlisioError } from '@alisio/core';
import { accuracy, accuracyOn } from './accuracy.ts';
import { cleaning } from './cleaning.ts';
import { dayAhead } from './day-ahead.ts';
import { dayAheadSpeed } from './day-ahead-speed.ts';
import { importing } from './importing.ts';
import { networks } from './networks.ts';
import { rampAlerts, rampModels } from './ramps.ts';
import { scale } from './scale.ts';
import { shortTerm } from './short-term.ts';
import { speed } from './speed.ts';
import { weeklyRun } from './weekly-run.ts';

const PARTS = {
  speed,
  accuracy,
  'weekly-run': weeklyRun,
  networks,
  'short-term': shortTerm,
  'day-ahead': dayAhead,
  'day-ahead-speed': dayAheadSpeed,
  'ramp-models': rampModels,
  'ramp-alerts': rampAlerts,
  cleaning,
  import: importing,
  scale,
};

// Arguments name parts, or files to measure accuracy on. With none, every part runs.
const given = process.argv.slice(2);
const files = given.filter((argument) => !(argument in PARTS));
try {
  for (const [name, part] of Object.entries(PARTS))
    if (given.length === 0 || given.includes(name)) await part();
  if (files.length > 0) await accuracyOn(files);
} catch (error) {
  if (!(error instanceof AlisioError) && (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  console.error((error as Error).message);
  process.exitCode = 1;
}
