import { ID, ObjectType } from 'type-graphql';
import { NonNull } from '../graphql/fields.ts';
import { DateTime } from '../graphql/scalars.ts';

@ObjectType({ description: 'A bearer token for a program. Only its hash is stored.' })
export class ApiToken {
  @NonNull(() => ID, "The token's id, which is not its secret.") id!: string;
  @NonNull(() => String, 'What it is for.') name!: string;
  @NonNull(() => DateTime, 'When it was made.') createdAt!: Date;
}

@ObjectType({ description: 'A token that has just been made.' })
export class NewApiToken {
  @NonNull(() => ApiToken, 'The token, as it will be listed.') token!: ApiToken;
  @NonNull(() => String, 'Send it as `Authorization: Bearer SECRET`. It is shown only this once.')
  secret!: string;
}
