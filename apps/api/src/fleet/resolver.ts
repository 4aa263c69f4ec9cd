import { checkWholeNumber, sum } from '@alisio/core';
import type { FarmRow } from '@alisio/db';
import { Arg, Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { currentCapacity } from '../farms/capacity.ts';
import type { Context } from '../graphql/context.ts';
import { given } from '../graphql/filters.ts';
import { checkPageSize } from '../graphql/pagination.ts';
import { farmsOf } from '../totals/group.ts';
import { FarmGroup } from '../totals/types.ts';
import { countsOf, matches, sorted, type Standing, standingsOf } from './service.ts';
import { FarmPlace, Fleet, FleetPage, FleetPageArgs, StatusCount } from './types.ts';

interface LoadedFleet extends Fleet {
  /** Read once, and only if a field needs it. */
  standings(): Promise<Standing[]>;
}

function distinct(farms: readonly FarmRow[], field: 'subsystem' | 'state'): string[] {
  return [...new Set(farms.flatMap((farm) => farm[field] ?? []))].sort();
}

/** About 100 metres. */
const rounded = (degrees: number): number => Math.round(1000 * degrees) / 1000;

@Resolver(() => Fleet)
export class FleetResolver {
  @Needs('VIEWER')
  @Query(() => Fleet, {
    description: 'Where a group of farms stands, at a fixed number of database queries.',
  })
  async fleet(
    @Arg('group', () => FarmGroup, { nullable: true, description: 'By default every farm.' })
    group: FarmGroup | null,
    @Ctx() { db }: Context,
  ): Promise<LoadedFleet> {
    const farms = await farmsOf(db, given(group));
    let standings: Promise<Standing[]> | undefined;
    return {
      size: farms.length,
      capacityMw: sum(farms.map((farm) => currentCapacity(farm) ?? 0)),
      subsystems: distinct(farms, 'subsystem'),
      states: distinct(farms, 'state'),
      standings: () => (standings ??= standingsOf(db, farms)),
    };
  }

  @FieldResolver(() => [StatusCount], {
    description: 'The statuses that its farms have, the most pressing first.',
  })
  async statuses(@Root() fleet: LoadedFleet): Promise<StatusCount[]> {
    return countsOf(await fleet.standings());
  }

  @FieldResolver(() => FleetPage, { description: 'Its farms, searched and sorted.' })
  async farms(
    @Root() fleet: LoadedFleet,
    @Args(() => FleetPageArgs) { first, skip, search, status, orderBy, descending }: FleetPageArgs,
  ): Promise<FleetPage> {
    const end = checkWholeNumber('`skip`', skip, 0, 2 ** 31) + checkPageSize(first);
    const wanted = (await fleet.standings()).filter(
      (standing) => standing.status === (status ?? standing.status) && matches(standing.farm, search ?? ''),
    );
    return { totalCount: wanted.length, nodes: sorted(wanted, orderBy, descending).slice(skip, end) };
  }

  @FieldResolver(() => [FarmPlace], { description: 'All of its farms that have coordinates.' })
  async places(@Root() fleet: LoadedFleet): Promise<FarmPlace[]> {
    return (await fleet.standings()).flatMap(({ farm: { id, name, latitude, longitude }, status }) =>
      latitude === null || longitude === null
        ? []
        : { id, name, status, latitude: rounded(latitude), longitude: rounded(longitude) },
    );
  }
}
