import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { checkName, found } from '../checks.ts';
import { IdArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { createSignInLink, issueCredential } from './service.ts';
import { ApiToken, NewApiToken } from './types.ts';

@Resolver()
export class AccessResolver {
  @Query(() => [ApiToken], { description: 'The bearer tokens in use, newest first.' })
  apiTokens(@Ctx() { db }: Context): Promise<ApiToken[]> {
    return db.credential.findMany({ where: { kind: 'API_TOKEN' }, orderBy: { id: 'desc' } });
  }

  @Mutation(() => NewApiToken, { description: 'Makes a bearer token with full access.' })
  async createApiToken(
    @Arg('name', () => String, { description: 'What it is for.' }) name: string,
    @Ctx() { db }: Context,
  ): Promise<NewApiToken> {
    const { row, secret } = await issueCredential(db, 'API_TOKEN', checkName("A token's name", name));
    return { token: row, secret };
  }

  @Mutation(() => ID, {
    description: 'Ends a token, and the sessions that were opened with it. Returns its id.',
  })
  async revokeApiToken(@IdArg('The token.') id: string, @Ctx() { db }: Context): Promise<string> {
    found((await db.credential.deleteMany({ where: { id, kind: 'API_TOKEN' } })).count, 'token', id);
    return id;
  }

  @Mutation(() => String, {
    description: 'Makes a link that signs one browser in. It works once, within 24 hours.',
  })
  createSignInLink(@Ctx() { db, serverUrl }: Context): Promise<string> {
    return createSignInLink(db, serverUrl);
  }
}
