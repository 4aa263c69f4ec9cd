import type { Role } from '@alisio/db';
import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { checkName, found } from '../checks.ts';
import { IdArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { Needs, requireRole } from './roles.ts';
import { issueCredential, roleOf } from './credentials.ts';
import { createSignInLink } from './sessions.ts';
import { ApiToken, NewApiToken, RoleEnum } from './types.ts';

function RoleArg(): ReturnType<typeof Arg> {
  return Arg('role', () => RoleEnum, {
    defaultValue: 'ANALYST',
    description: 'What it may do, which is at most what its maker may.',
  });
}

@Resolver()
export class AccessResolver {
  @Needs('VIEWER')
  @Query(() => RoleEnum, { description: 'The role of whoever asks.' })
  myRole(@Ctx() { role }: Context): Role {
    return role;
  }

  @Needs('ANALYST')
  @Query(() => [ApiToken], {
    description: "The bearer tokens in use, newest first. An analyst sees no other user's.",
  })
  async apiTokens(@Ctx() { db, role, userId }: Context): Promise<ApiToken[]> {
    const OR = role === 'ADMINISTRATOR' ? undefined : [{ userId }, { userId: null }];
    const rows = await db.credential.findMany({
      where: { kind: 'API_TOKEN', OR },
      include: { user: true },
      orderBy: { id: 'desc' },
    });
    return rows.map((row) => ({ ...row, role: roleOf(row) }));
  }

  @Needs('ANALYST')
  @Mutation(() => NewApiToken, {
    description: 'Makes a bearer token. It ends with the user or the token that made it.',
  })
  async createApiToken(
    @Arg('name', () => String, { description: 'What it is for.' }) name: string,
    @RoleArg() role: Role,
    @Ctx() { db, userId, parentId, role: held }: Context,
  ): Promise<NewApiToken> {
    requireRole(held, role);
    const { row, secret } = await issueCredential(db, 'API_TOKEN', checkName("A token's name", name), {
      role,
      userId,
      parentId,
    });
    return { token: row, secret };
  }

  @Needs('ANALYST')
  @Mutation(() => ID, {
    description: 'Ends a token, and the sessions, links and tokens that were made with it. Returns its id.',
  })
  async revokeApiToken(
    @IdArg('The token.') id: string,
    @Ctx() { db, role, userId }: Context,
  ): Promise<string> {
    const token = found(await db.credential.findFirst({ where: { id, kind: 'API_TOKEN' } }), 'token', id);
    if (token.userId === null) requireRole(role, token.role);
    else if (token.userId !== userId) requireRole(role, 'ADMINISTRATOR');
    await db.credential.deleteMany({ where: { id } });
    return id;
  }

  @Needs('ANALYST')
  @Mutation(() => String, {
    description: 'Makes a link that signs one browser in. It works once, within 24 hours.',
  })
  createSignInLink(
    @RoleArg() role: Role,
    @Ctx() { db, serverUrl, userId, parentId, role: held }: Context,
  ): Promise<string> {
    requireRole(held, role);
    return createSignInLink(db, serverUrl, { role, userId, parentId });
  }
}
