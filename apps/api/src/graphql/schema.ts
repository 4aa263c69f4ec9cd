import 'reflect-metadata';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AccessResolver } from '../access/resolver.ts';
import { AuditResolver } from '../audit/resolver.ts';
import { RetentionResolver } from '../retention/resolver.ts';
import {
  AlertCauseResolver,
  AlertEventResolver,
  AlertResolver,
  FarmAlertResolver,
} from '../alerts/resolver.ts';
import { ChampionResolver, FarmChampionResolver } from '../champions/resolver.ts';
import {
  RegimeResolver,
  SeriesDiagnosticsResolver,
  VersionDiagnosticsResolver,
} from '../diagnostics/resolver.ts';
import { EvaluationResolver } from '../evaluations/resolver.ts';
import { FarmCurtailmentResolver } from '../farms/curtailment-resolver.ts';
import { FarmResolver } from '../farms/resolver.ts';
import { ForecastResolver } from '../forecasts/resolver.ts';
import { ImportedSeriesResolver, ImportResolver } from '../imports/resolver.ts';
import { ModelResolver } from '../models/resolver.ts';
import { ModelVersionResolver } from '../models/version-resolver.ts';
import { PortfolioResolver } from '../portfolios/resolver.ts';
import { RunResolver, RunTaskResolver } from '../runs/resolver.ts';
import { ScheduleResolver } from '../schedules/resolver.ts';
import { SeriesResolver } from '../series/resolver.ts';
import { TotalResolver } from '../totals/resolver.ts';
import { TuningResolver } from '../tuning/resolver.ts';
import { QualityReportResolver, SeriesQualityResolver } from '../quality/resolver.ts';
import { SeriesStatisticsResolver } from '../quality/statistics-resolver.ts';
import { SyncedFileResolver, SyncResolver } from '../sync/resolver.ts';
import { ImportEffectResolver, PresetResolver, UploadResolver } from '../uploads/resolver.ts';
import { DailyResolver, DailyTotalResolver } from '../daily/resolver.ts';
import { FarmFeedResolver, FeedIssueResolver, FeedResolver, ImportFeedResolver } from '../feeds/resolver.ts';
import { ForecastPointResolver } from '../forecasts/point-resolver.ts';
import { RankingResolver } from '../ranking/resolver.ts';
import { RampCatalogueResolver, UpwindResolver } from '../ramps/catalogue-resolver.ts';
import {
  EvaluationRampResolver,
  RampModelPreviewResolver,
  RampPreviewResolver,
  RunRampResolver,
} from '../ramps/preview-resolver.ts';
import {
  FarmRampResolver,
  RampChancesResolver,
  RampModelResolver,
  RampRuleResolver,
} from '../ramps/rule-resolver.ts';
import { FleetResolver } from '../fleet/resolver.ts';
import { TokenOwnerResolver, UserResolver } from '../users/resolver.ts';
import { WebhookResolver } from '../webhooks/resolver.ts';
import { withGuards } from './guards.ts';

function unused(): never {
  throw new Error('Each subscription brings its own stream.');
}
/** TypeGraphQL asks for one even so. */
const UNUSED = { publish: unused, subscribe: unused };

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [
      AccessResolver,
      AlertCauseResolver,
      AlertEventResolver,
      AlertResolver,
      AuditResolver,
      ChampionResolver,
      DailyResolver,
      DailyTotalResolver,
      EvaluationRampResolver,
      EvaluationResolver,
      FarmAlertResolver,
      FarmChampionResolver,
      FarmCurtailmentResolver,
      FarmFeedResolver,
      FarmRampResolver,
      FarmResolver,
      FeedIssueResolver,
      FeedResolver,
      FleetResolver,
      ForecastPointResolver,
      ForecastResolver,
      ImportEffectResolver,
      ImportFeedResolver,
      ImportResolver,
      ImportedSeriesResolver,
      ModelResolver,
      ModelVersionResolver,
      PortfolioResolver,
      PresetResolver,
      QualityReportResolver,
      RampCatalogueResolver,
      RampChancesResolver,
      RampModelPreviewResolver,
      RampModelResolver,
      RampPreviewResolver,
      RampRuleResolver,
      RankingResolver,
      RegimeResolver,
      RetentionResolver,
      RunRampResolver,
      RunResolver,
      RunTaskResolver,
      ScheduleResolver,
      SeriesDiagnosticsResolver,
      SeriesQualityResolver,
      SeriesResolver,
      SeriesStatisticsResolver,
      SyncResolver,
      SyncedFileResolver,
      TokenOwnerResolver,
      TotalResolver,
      TuningResolver,
      UploadResolver,
      UpwindResolver,
      UserResolver,
      VersionDiagnosticsResolver,
      WebhookResolver,
    ],

    pubSub: UNUSED,
    disableInferringDefaultValues: true,
  });
  return withGuards(schema);
}

/** The text of schema.graphql. */
export function printedSchema(): string {
  return `${printSchema(lexicographicSortSchema(createSchema()))}\n`;
}
