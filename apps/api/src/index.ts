export type { Running } from './background.ts';
export { fitWeek } from './forecasts/weekly-fits.ts';
export { weeklyParameters } from './forecasts/weekly-parameters.ts';
export { printedSchema } from './graphql/schema.ts';
export { logCrashes } from './log.ts';
export { backUpStore, issueSignInLink, resetAdmin, restoreStore } from './maintenance.ts';
export { type RunningServer, type ServeOptions, startServer } from './server.ts';
export { readSettings, type Settings } from './settings.ts';
export { startWorker } from './worker.ts';
