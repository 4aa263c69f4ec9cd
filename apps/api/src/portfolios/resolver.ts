import type { FarmRow, PortfolioRow } from '@alisio/db';
import { Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { Farm } from '../farms/types.ts';
import { IdArg, InputArg } from '../graphql/arguments.ts';
import { batched, type Context } from '../graphql/context.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { createPortfolio, deletePortfolio, updatePortfolio } from './service.ts';
import { CreatePortfolioInput, Portfolio, PortfolioConnection, UpdatePortfolioInput } from './types.ts';

const farmsOfPortfolio = batched(async (ids: readonly string[], { db }) => {
  const rows = await db.portfolio.findMany({
    where: { id: { in: [...ids] } },
    include: { farms: { orderBy: { name: 'asc' } } },
  });
  return ids.map((id) => rows.find((row) => row.id === id)?.farms ?? []);
});

@Resolver(() => Portfolio)
export class PortfolioResolver {
  @Needs('VIEWER')
  @Query(() => PortfolioConnection, { description: 'Portfolios, newest first.' })
  portfolios(
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { db }: Context,
  ): Promise<Connection<PortfolioRow>> {
    return newestFirst(db.portfolio, {}, page);
  }

  @Needs('VIEWER')
  @Query(() => Portfolio, { nullable: true, description: 'One portfolio, or null.' })
  portfolio(@IdArg('The portfolio.') id: string, @Ctx() { db }: Context): Promise<PortfolioRow | null> {
    return db.portfolio.findUnique({ where: { id } });
  }

  @FieldResolver(() => [Farm], { description: 'Its farms, by name.' })
  farms(@Root() portfolio: PortfolioRow, @Ctx() context: Context): Promise<FarmRow[]> {
    return farmsOfPortfolio(context, portfolio.id);
  }

  @Needs('ANALYST')
  @Mutation(() => Portfolio, { description: 'Adds a portfolio.' })
  createPortfolio(
    @InputArg(() => CreatePortfolioInput, 'The portfolio.') input: CreatePortfolioInput,
    @Ctx() { db }: Context,
  ): Promise<PortfolioRow> {
    return createPortfolio(db, input);
  }

  @Needs('ANALYST')
  @Mutation(() => Portfolio, { description: 'Changes a portfolio.' })
  updatePortfolio(
    @IdArg('The portfolio.') id: string,
    @InputArg(() => UpdatePortfolioInput, 'What to change.') input: UpdatePortfolioInput,
    @Ctx() { db }: Context,
  ): Promise<PortfolioRow> {
    return updatePortfolio(db, id, input);
  }

  @Needs('ANALYST')
  @Mutation(() => ID, { description: 'Deletes a portfolio, and none of its farms. Returns its id.' })
  async deletePortfolio(@IdArg('The portfolio.') id: string, @Ctx() { db }: Context): Promise<string> {
    await deletePortfolio(db, id);
    return id;
  }
}
