import {
  checkResampling,
  diagnose,
  diagnoseResiduals,
  isAuto,
  MAX_DIAGNOSED_VALUES,
  type Quantity,
  regimeOf,
  resample,
  residualsOf,
  type Resolution,
  type Trained,
  trainingValuesOf,
  type TreeFit,
} from '@alisio/core';
import { gridOf, type ModelVersionRow, readSeries, type SeriesRow } from '@alisio/db';
import { Arg, Ctx, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { ModelVersion } from '../models/types.ts';
import { ResolutionEnum } from '../series/intervals.ts';
import { MAX_POINTS, Series, SeriesPoint } from '../series/types.ts';
import { FitMember, Regime, Trial } from './fit-types.ts';
import { fitMembersOf, type Fitting, fittingOf, historyOfVersion, pointsOfSeries } from './service.ts';
import { Diagnostics } from './types.ts';

function LatestArg(): ReturnType<typeof Arg> {
  return Arg('latest', () => Int, {
    defaultValue: MAX_POINTS,
    description: 'Only so many of the last intervals.',
  });
}

@Resolver(() => Series)
export class SeriesDiagnosticsResolver {
  @Costly('series')
  @FieldResolver(() => Diagnostics, {
    nullable: true,
    description: `Of its latest ${MAX_DIAGNOSED_VALUES} intervals, as stored; null where it has no whole one.`,
  })
  async diagnostics(
    @Root() series: SeriesRow,
    @Arg('resolution', () => ResolutionEnum, {
      defaultValue: 'week',
      description: 'Average to this step first.',
    })
    resolution: Resolution,
    @Ctx() { db }: Context,
  ): Promise<Diagnostics | null> {
    checkResampling(gridOf(series).resolution, resolution);
    const [stored] = await readSeries(db, [{ series }]);
    return diagnose(resample(stored, resolution, { quantity: series.quantity as Quantity }));
  }
}

@Resolver(() => ModelVersion)
export class VersionDiagnosticsResolver {
  @FieldResolver(() => [FitMember], {
    description: 'The fits that `auto` combines, heaviest first; for another model, its one fit.',
  })
  members(@Root() version: ModelVersionRow): FitMember[] {
    return fitMembersOf(fittingOf(version));
  }

  @FieldResolver(() => [Trial], { description: 'What `auto` tried; empty for another model.' })
  trials(@Root() version: ModelVersionRow): readonly Trial[] {
    const { trained } = fittingOf(version);
    return isAuto(trained) ? trained.trials : [];
  }

  @Costly('series')
  @FieldResolver(() => Diagnostics, { nullable: true, description: 'Of the values that it learnt from.' })
  async trainingDiagnostics(
    @Root() version: ModelVersionRow,
    @Ctx() context: Context,
  ): Promise<Diagnostics | null> {
    return diagnose(trainingValuesOf(fittingOf(version).trained, await historyOfVersion(context, version)));
  }

  @FieldResolver(() => [SeriesPoint], {
    description:
      "Measurement less one-step prediction over its training. SARIMA's are its innovations, on any Box-Cox scale.",
  })
  async residuals(
    @Root() version: ModelVersionRow,
    @LatestArg() latest: number,
    @Ctx() context: Context,
  ): Promise<SeriesPoint[]> {
    return pointsOfSeries(
      residualsOf(fittingOf(version).trained, await historyOfVersion(context, version)),
      latest,
    );
  }

  @Costly('series')
  @FieldResolver(() => Diagnostics, {
    nullable: true,
    description: 'Of its residuals; null where it has none.',
  })
  async residualDiagnostics(
    @Root() version: ModelVersionRow,
    @Ctx() context: Context,
  ): Promise<Diagnostics | null> {
    return diagnoseResiduals(fittingOf(version).trained, await historyOfVersion(context, version));
  }
}

@Resolver(() => Regime)
export class RegimeResolver {
  @FieldResolver(() => [SeriesPoint], {
    description:
      'How far each interval of the training belongs to it, from 0 to 1; null where a deciding variable is missing.',
  })
  async membership(
    @Root() { version, trained, node }: Regime & Fitting<Trained & TreeFit>,
    @LatestArg() latest: number,
    @Ctx() context: Context,
  ): Promise<SeriesPoint[]> {
    return pointsOfSeries(regimeOf(trained, node, await historyOfVersion(context, version)), latest);
  }
}
