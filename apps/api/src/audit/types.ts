import { ID, InputType, ObjectType } from 'type-graphql';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime, Json } from '../graphql/scalars.ts';

@ObjectType({
  description: 'One thing that somebody did or tried to do. No part of the API changes or removes it.',
})
export class AuditEntry {
  @NonNull(() => ID, "The entry's id.") id!: string;
  @NonNull(() => String, "A mutation's name, or signIn, signOut, uploadFile, resetAdmin or restore.")
  action!: string;
  @NonNull(
    () => String,
    'The name that the user or token had then: "alisio" for the command, and empty for a stranger.',
  )
  actor!: string;
  @Nullable(() => ID, 'The user, who may since have been removed.') userId!: string | null;
  @Nullable(() => String, "The client's IP address.") address!: string | null;
  @NonNull(() => Json, 'The arguments, less secrets and long lists.') details!: unknown;
  @Nullable(
    () => String,
    "OK, or an error's code. Null while it is under way, or if the server died meanwhile.",
  )
  outcome!: string | null;
  @NonNull(() => DateTime, 'When it began.') createdAt!: Date;
}

export const AuditEntryConnection = connectionType(AuditEntry);

@InputType({ description: 'Narrows the audit log.' })
export class AuditFilter {
  @Nullable(() => String, 'Text in the action or the actor, in any letter case.') search?: string | null;
  @Nullable(() => String, 'Of this action.') action?: string | null;
  @Nullable(() => ID, 'By this user.') userId?: string | null;
  @Nullable(() => DateTime, 'From this moment on.') from?: Date | null;
  @Nullable(() => DateTime, 'Before this moment.') to?: Date | null;
}
