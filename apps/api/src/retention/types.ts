import { InputType, Int, ObjectType } from 'type-graphql';
import { Nullable } from '../graphql/fields.ts';

const FORECASTS =
  "Days for which forecasts in steps under a day, and chances of ramps, are kept. The daily job's and each model's newest always stay.";
const VERSIONS =
  "Days for which model versions are kept. A champion, past or present, a model's newest and any with a forecast always stay.";

@ObjectType({ description: 'How long things are kept. Null is for ever.' })
export class Retention {
  @Nullable(() => Int, FORECASTS) shortTermForecastDays!: number | null;
  @Nullable(() => Int, VERSIONS) modelVersionDays!: number | null;
}

@InputType({ description: 'Changes to the retention. What is left out stays, and null is for ever.' })
export class RetentionInput {
  @Nullable(() => Int, FORECASTS) shortTermForecastDays?: number | null;
  @Nullable(() => Int, VERSIONS) modelVersionDays?: number | null;
}
