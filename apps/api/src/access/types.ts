import type { Role } from '@alisio/db';
import { ID, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull } from '../graphql/fields.ts';
import { DateTime } from '../graphql/scalars.ts';

export const RoleEnum = enumType<Role>(
  'Role',
  'What a token or a session may do. Later releases may add roles.',
  {
    VIEWER: ['VIEWER', 'Queries, subscriptions, exports and metrics, and their own password.'],
    ANALYST: ['ANALYST', 'Also uploads, tokens and every mutation that is not for administrators.'],
    ADMINISTRATOR: [
      'ADMINISTRATOR',
      "Also users, webhooks, the audit log, retention, and administrators' tokens and sign-in links.",
    ],
  },
);

@ObjectType({ description: 'A bearer token for a program. Only its hash is stored.' })
export class ApiToken {
  @NonNull(() => ID, "The token's id, which is not its secret.") id!: string;
  @NonNull(() => String, 'What it is for.') name!: string;
  @NonNull(() => RoleEnum, 'What it may do.') role!: Role;
  @NonNull(() => DateTime, 'When it was made.') createdAt!: Date;
}

@ObjectType({ description: 'A token that has just been made.' })
export class NewApiToken {
  @NonNull(() => ApiToken, 'The token, as it will be listed.') token!: ApiToken;
  @NonNull(() => String, 'Send it as `Authorization: Bearer SECRET`. It is shown only this once.')
  secret!: string;
}
