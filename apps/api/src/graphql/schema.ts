import 'reflect-metadata';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchemaSync } from 'type-graphql';
import { AccessResolver } from '../access/resolver.ts';
import { AlertResolver, FarmAlertResolver } from '../alerts/resolver.ts';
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
import { checkArguments } from './arguments.ts';

export function createSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: [
      AccessResolver,
      AlertResolver,
      ChampionResolver,
      DailyResolver,
      DailyTotalResolver,
      EvaluationResolver,
      FarmAlertResolver,
      FarmChampionResolver,
      FarmCurtailmentResolver,
      FarmFeedResolver,
      FarmResolver,
      FeedIssueResolver,
      FeedResolver,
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
      RankingResolver,
      RegimeResolver,
      RunResolver,
      RunTaskResolver,
      ScheduleResolver,
      SeriesDiagnosticsResolver,
      SeriesQualityResolver,
      SeriesResolver,
      SeriesStatisticsResolver,
      SyncResolver,
      SyncedFileResolver,
      TotalResolver,
      TuningResolver,
      UploadResolver,
      VersionDiagnosticsResolver,
    ],
    globalMiddlewares: [checkArguments],
    disableInferringDefaultValues: true,
  });
}

/** The text of schema.graphql. */
export function printedSchema(): string {
  return `${printSchema(lexicographicSortSchema(createSchema()))}\n`;
}
