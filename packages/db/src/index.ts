export { backUp } from './backup/back-up.ts';
export type { RowCounts } from './backup/format.ts';
export { restore } from './backup/restore.ts';
export * from './backtest-rows.ts';
export * from './client.ts';
export * from './embedded/index.ts';
export {
  type Alert as AlertRow,
  type AlertCause as AlertCauseRow,
  AlertChange,
  type AlertEvent as AlertEventRow,
  AlertKind,
  AlertOutcome,
  type AuditEntry as AuditEntryRow,
  type RampChances as RampChancesRow,
  type RampFit as RampFitRow,
  type RampModel as RampModelRow,
  type RampPreview as RampPreviewRow,
  type RampRule as RampRuleRow,
  Role,
  type Webhook as WebhookRow,
  type WebhookDelivery as WebhookDeliveryRow,
  type ChampionDecision as DecisionRow,
  type Credential as CredentialRow,
  CredentialKind,
  DecisionOutcome,
  EvaluationMethod,
  type Evaluation as EvaluationRow,
  type Farm as FarmRow,
  type Feed as FeedRow,
  type FeedIssue as FeedIssueRow,
  FeedKind,
  type ForecastPoint as ForecastPointRow,
  type Forecast as ForecastRow,
  type Import as ImportRow,
  type Layer as LayerRow,
  type Model as ModelRow,
  type ModelVersion as ModelVersionRow,
  Pin,
  type Portfolio as PortfolioRow,
  Prisma,
  RunKind,
  type Run as RunRow,
  type RunTask as RunTaskRow,
  type Schedule as ScheduleRow,
  type Series as SeriesRow,
  TaskStatus,
  type Trial as TrialRow,
  type ImportPreset as PresetRow,
  type Upload as UploadRow,
  UploadStatus,
  type User as UserRow,
  type Sync as SyncRow,
  type SyncRun as SyncRunRow,
  type SyncedFile as SyncedFileRow,
  SyncOutcome,
  SyncStatus,
} from './generated/client.ts';
export * from './bulk.ts';
export * from './layers.ts';
export { migrate } from './migrate.ts';
export * from './series-store.ts';

export * from './feed-store.ts';

export * from './ramp-trials.ts';
