import { AlisioError } from '@alisio/core';
import type { CredentialRow, UserRow } from '@alisio/db';
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { Needs } from '../access/roles.ts';

import { ApiToken } from '../access/types.ts';
import { found, ifGiven, withUniqueName } from '../checks.ts';
import { IdArg, InputArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { userById } from '../graphql/loaders.ts';
import { changePassword, checkUserName, invite, type Invited, resetPassword } from './service.ts';
import { CreateUserInput, Invitation, UpdateUserInput, User } from './types.ts';

async function loadUser(context: Context, id: string): Promise<UserRow> {
  return found(await userById(context, id), 'user', id);
}

function refuseOwn({ userId }: Context, id: string): void {
  if (id === userId)
    throw new AlisioError('BAD_INPUT', 'You cannot take away your own access. Ask another administrator.');
}

@Resolver(() => User)
export class UserResolver {
  @FieldResolver(() => Boolean, { description: 'Without one, they can sign in only by link.' })
  hasPassword(@Root() user: UserRow): boolean {
    return user.passwordHash !== null;
  }

  @Needs('VIEWER')
  @Query(() => User, {
    nullable: true,
    description: "Whoever asks; null with a token or link that is no user's.",
  })
  me(@Ctx() context: Context): Promise<UserRow | null> {
    return userById(context, context.userId);
  }

  @Needs('ADMINISTRATOR')
  @Query(() => [User], { description: 'The users, by name. For administrators.' })
  users(@Ctx() { db }: Context): Promise<UserRow[]> {
    return db.user.findMany({ orderBy: { name: 'asc' } });
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => Invitation, {
    description: 'Adds a user, with a link to pass on to them. For administrators.',
  })
  async createUser(
    @InputArg(() => CreateUserInput, 'The user.') input: CreateUserInput,
    @Ctx() context: Context,
  ): Promise<Invited> {
    const name = checkUserName(input.name);
    const created = context.db.user.create({ data: { name, role: input.role } });
    return invite(context.db, context.serverUrl, await withUniqueName('user', name, created));
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => Invitation, { description: 'Makes another sign-in link for a user. For administrators.' })
  async inviteUser(@IdArg('The user.') id: string, @Ctx() context: Context): Promise<Invited> {
    return invite(context.db, context.serverUrl, await loadUser(context, id));
  }

  @Needs('VIEWER')
  @Mutation(() => User, {
    description: 'Sets the password of whoever asks, and signs their other browsers out.',
  })
  setPassword(
    @Arg('password', () => String, { description: 'The new one, of 12 to 200 characters.' }) password: string,
    @Arg('currentPassword', () => String, { nullable: true, description: 'Needed once they have one.' })
    current: string | null,
    @Ctx() context: Context,
  ): Promise<UserRow> {
    return changePassword(context.db, context, password, current);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => Invitation, {
    description:
      "Clears a user's password and failed attempts, signs them out and makes them a link. For administrators.",
  })
  async resetPassword(@IdArg('The user.') id: string, @Ctx() context: Context): Promise<Invited> {
    refuseOwn(context, id);
    return resetPassword(context.db, context.serverUrl, await loadUser(context, id));
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => User, { description: 'Changes a user. For administrators.' })
  async updateUser(
    @IdArg('The user.') id: string,
    @InputArg(() => UpdateUserInput, 'What to change.') input: UpdateUserInput,
    @Ctx() context: Context,
  ): Promise<UserRow> {
    if (input.role && input.role !== 'ADMINISTRATOR') refuseOwn(context, id);
    const name = ifGiven(input.name, checkUserName);
    const changed = context.db.user.updateMany({
      where: { id },
      data: { name, role: input.role ?? undefined },
    });
    await withUniqueName('user', name, changed);
    return loadUser(context, id);
  }

  @Needs('ADMINISTRATOR')
  @Mutation(() => ID, {
    description:
      'Removes a user with their sessions, links and tokens, and returns the id. For administrators.',
  })
  async deleteUser(@IdArg('The user.') id: string, @Ctx() context: Context): Promise<string> {
    refuseOwn(context, id);
    found((await context.db.user.deleteMany({ where: { id } })).count, 'user', id);
    return id;
  }
}

@Resolver(() => ApiToken)
export class TokenOwnerResolver {
  @FieldResolver(() => User, { nullable: true, description: 'The user who made it, if it was one.' })
  owner(@Root() token: CredentialRow, @Ctx() context: Context): Promise<UserRow | null> {
    return userById(context, token.userId);
  }
}
