import type { AuditEntryRow } from '@alisio/db';
import { Args, Ctx, Query, Resolver } from 'type-graphql';
import { Needs } from '../access/roles.ts';
import { FilterArg } from '../graphql/arguments.ts';
import type { Context } from '../graphql/context.ts';
import { containing, given } from '../graphql/filters.ts';
import { type Connection, newestFirst, PageArgs } from '../graphql/pagination.ts';
import { AuditEntryConnection, AuditFilter } from './types.ts';

@Resolver()
export class AuditResolver {
  @Needs('ADMINISTRATOR')
  @Query(() => AuditEntryConnection, {
    description: 'Sign-ins, uploads and mutations, newest first. For administrators.',
  })
  auditLog(
    @Args(() => PageArgs) page: PageArgs,
    @FilterArg(() => AuditFilter) filter: AuditFilter | null,
    @Ctx() { db }: Context,
  ): Promise<Connection<AuditEntryRow>> {
    const { search, from, to, ...same } = given(filter);
    const OR = search ? [{ action: containing(search) }, { actor: containing(search) }] : undefined;
    return newestFirst(db.auditEntry, { ...same, OR, createdAt: { gte: from, lt: to } }, page);
  }
}
