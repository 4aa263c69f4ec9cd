import type { Role } from '@alisio/db';
import { ID, InputType, ObjectType } from 'type-graphql';
import { RoleEnum } from '../access/types.ts';
import { Defaulted, NonNull, Nullable } from '../graphql/fields.ts';
import { DateTime } from '../graphql/scalars.ts';

@ObjectType({
  description: 'A person who signs in by password or link. Their sessions, tokens and links end with them.',
})
export class User {
  @NonNull(() => ID, "The user's id.") id!: string;
  @NonNull(() => String, 'Unique among users.') name!: string;
  @NonNull(() => RoleEnum, 'The most that their sessions and tokens may do.') role!: Role;
  @Nullable(() => DateTime, 'When they last signed in.') signedInAt!: Date | null;
  @NonNull(() => DateTime, 'When they were added.') createdAt!: Date;
}

@ObjectType({ description: 'A user, and a way in for them.' })
export class Invitation {
  @NonNull(() => User, 'The user.') user!: User;
  @NonNull(() => String, 'It signs one browser in as them. It works once, within 24 hours.') link!: string;
}

@InputType({ description: 'A new user.' })
export class CreateUserInput {
  @NonNull(() => String, 'Unique among users.') name!: string;
  @Defaulted(() => RoleEnum, 'ANALYST', 'What they may do.') role!: Role;
}

@InputType({ description: 'Changes to a user. What is left out stays.' })
export class UpdateUserInput {
  @Nullable(() => String, 'Unique among users.') name?: string | null;
  @Nullable(() => RoleEnum, 'It holds from their next request on.') role?: Role | null;
}
