import { Ctx, Mutation, Query, Resolver } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { InputArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { loadRetention, updateRetention } from './service.ts';
import { Retention, RetentionInput } from './types.ts';

@Resolver()
export class RetentionResolver {
  @Needs('VIEWER')
  @Query(() => Retention, { description: 'How long short-term forecasts and old model versions are kept.' })
  retention(@Ctx() { db }: Context): Promise<Retention> {
    return loadRetention(db);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => Retention, {
    description:
      'Changes the retention. Within an hour, a worker drops for good what is older. For administrators.',
  })
  updateRetention(
    @InputArg(() => RetentionInput, 'What to change.') input: RetentionInput,
    @Ctx() { db }: Context,
  ): Promise<Retention> {
    return updateRetention(db, input);
  }
}
