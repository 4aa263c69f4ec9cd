import { ID, InputType, ObjectType } from 'type-graphql';
import { NonNull, Nullable } from '../graphql/fields.ts';
import { connectionType } from '../graphql/pagination.ts';
import { DateTime } from '../graphql/scalars.ts';

@ObjectType({ description: 'A named group of farms, to forecast as a `total`.' })
export class Portfolio {
  @NonNull(() => ID, "The portfolio's id.") id!: string;
  @NonNull(() => String, 'Unique among portfolios.') name!: string;
  @NonNull(() => DateTime, 'When it was added.') createdAt!: Date;
}

export const PortfolioConnection = connectionType(Portfolio);

@InputType({ description: 'A new portfolio.' })
export class CreatePortfolioInput {
  @NonNull(() => String, 'Unique among portfolios.') name!: string;
  @NonNull(() => [ID], 'Its farms.') farmIds!: string[];
}

@InputType({ description: 'Changes to a portfolio. A field left out stays as it is.' })
export class UpdatePortfolioInput {
  @Nullable(() => String, 'Unique among portfolios.') name?: string | null;
  @Nullable(() => [ID], 'All its farms.') farmIds?: string[] | null;
}
