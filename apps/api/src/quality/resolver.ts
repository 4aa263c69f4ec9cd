import {
  checkWholeNumber,
  countByDay,
  countFlags,
  countKnown,
  episodesOf,
  FILLS,
  finiteOrNull,
  type Flag,
  FLAGS,
  reasonOf,
  timeAt,
  traceOf,
} from '@alisio/core';
import type { SeriesRow } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { Context } from '../graphql/context.ts';
import { Costly } from '../graphql/limits.ts';
import { checkPageSize, type Connection, connectionOf, keyOf } from '../graphql/pagination.ts';
import { intervalAt } from '../series/intervals.ts';
import { MAX_POINTS, Series } from '../series/types.ts';
import { inspect, type Inspected, soundValues } from './service.ts';
import {
  CleanedPageArgs,
  type CleanedPoint,
  CleanedPointConnection,
  PeriodArgs,
  QualityDay,
  type QualityEpisode,
  QualityEpisodeConnection,
  QualityReport,
  shownCounts,
  TracePoint,
} from './types.ts';
import { SeriesStatistics } from './statistics-types.ts';

/** A page of items in time order, of those with the flags asked for. */
function pageOf<Item, Node>(
  items: readonly Item[],
  args: CleanedPageArgs,
  about: (item: Item) => { time: number; flag: Flag },
  nodeOf: (item: Item) => Node,
  timeOf: (node: Node) => number,
): Connection<Node> {
  const wanted = args.flags ? items.filter((item) => args.flags?.includes(about(item).flag)) : items;
  const after = Number(keyOf(args.after, /^-?\d{1,14}$/) ?? -Infinity);
  const from = wanted.findIndex((item) => about(item).time > after);
  const size = checkPageSize(args.first, MAX_POINTS) + 1;
  const nodes = from < 0 ? [] : wanted.slice(from, from + size).map(nodeOf);
  return connectionOf(
    nodes,
    args,
    (node) => String(timeOf(node)),
    () => Promise.resolve(wanted.length),
  );
}

@Resolver(() => Series)
export class SeriesQualityResolver {
  @Costly('series')
  @FieldResolver(() => QualityReport, { description: 'Its gaps and faults, and its cleaned values.' })
  async quality(
    @Root() series: SeriesRow,
    @Args(() => PeriodArgs) period: PeriodArgs,
    @Ctx() context: Context,
  ): Promise<QualityReport & Inspected> {
    const inspected = await inspect(context, series, period);
    return { ...inspected, counts: shownCounts(countFlags(inspected.cleaned)) };
  }

  @Costly('series')
  @FieldResolver(() => SeriesStatistics, {
    description: 'Its profiles and distribution, without the faulty values.',
  })
  async statistics(
    @Root() series: SeriesRow,
    @Args(() => PeriodArgs) period: PeriodArgs,
    @Ctx() context: Context,
  ): Promise<SeriesStatistics & Inspected> {
    const inspected = await inspect(context, series, period);
    return { ...inspected, count: countKnown(soundValues(inspected).values) };
  }
}

@Resolver(() => QualityReport)
export class QualityReportResolver {
  @FieldResolver(() => [QualityDay], { description: 'The counts, day by day.' })
  days(@Root() { raw, cleaned }: Inspected): QualityDay[] {
    return countByDay(raw, cleaned).map(({ date, counts }) => ({ date, counts: shownCounts(counts) }));
  }

  @FieldResolver(() => [TracePoint], {
    description: 'The whole period in few enough points to draw, in time order.',
  })
  trace(
    @Root() { raw, cleaned, quantity }: Inspected,
    @Arg('points', () => Int, { defaultValue: 500, description: `The most to return, up to ${MAX_POINTS}.` })
    points: number,
  ): TracePoint[] {
    return traceOf(
      raw,
      cleaned.values,
      checkWholeNumber('`points`', points, 1, MAX_POINTS),
      quantity === 'direction',
    );
  }

  @FieldResolver(() => QualityEpisodeConnection, { description: 'Its gaps and faults, in time order.' })
  episodes(
    @Root() { raw, cleaned }: Inspected,
    @Args(() => CleanedPageArgs) args: CleanedPageArgs,
  ): Connection<QualityEpisode> {
    return pageOf(
      episodesOf(raw, cleaned),
      args,
      ({ start, flag }) => ({ time: start, flag }),
      (episode) => episode,
      ({ start }) => start,
    );
  }

  @FieldResolver(() => CleanedPointConnection, {
    description: 'Each interval, as stored and as cleaned, in time order.',
  })
  points(
    @Root() { raw, cleaned }: Inspected,
    @Args(() => CleanedPageArgs) args: CleanedPageArgs,
  ): Connection<CleanedPoint> {
    const flagAt = (index: number): Flag => FLAGS[cleaned.flags[index]];
    const pointAt = (index: number): CleanedPoint => {
      const [flag, fill] = [flagAt(index), FILLS[cleaned.fills[index]]];
      const [stored, value] = [raw.values[index], cleaned.values[index]].map(finiteOrNull);
      return { ...intervalAt(raw, index), raw: stored, value, flag, fill, reason: reasonOf(flag, fill) };
    };
    return pageOf(
      [...raw.values.keys()],
      args,
      (index) => ({ time: timeAt(raw, index), flag: flagAt(index) }),
      pointAt,
      ({ time }) => time,
    );
  }
}
