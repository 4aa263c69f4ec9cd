import type * as core from '@alisio/core';
import { Float, Int, ObjectType } from 'type-graphql';
import { enumType } from '../graphql/enums.ts';
import { NonNull, Nullable } from '../graphql/fields.ts';

const UNIT = "in the values' unit";

@ObjectType({ description: 'Descriptive statistics of the known values.' })
export class Description implements core.Description {
  @NonNull(() => Int, 'The number of known values.') count!: number;
  @NonNull(() => Int, 'The number missing between the first and the last.') missing!: number;
  @NonNull(() => Float, `The mean, ${UNIT}.`) mean!: number;
  @Nullable(() => Float, `With divisor n − 1, ${UNIT}.`) standardDeviation!: number | null;
  @NonNull(() => Float, `The least, ${UNIT}.`) minimum!: number;
  @NonNull(() => Float, `The 25% quantile, ${UNIT}.`) lowerQuartile!: number;
  @NonNull(() => Float, `The 50% quantile, ${UNIT}.`) median!: number;
  @NonNull(() => Float, `The 75% quantile, ${UNIT}.`) upperQuartile!: number;
  @NonNull(() => Float, `The greatest, ${UNIT}.`) maximum!: number;
  @Nullable(() => Float, 'Without unit; 0 for a normal distribution.') skewness!: number | null;
  @Nullable(() => Float, 'Without unit; 3 for a normal distribution.') kurtosis!: number | null;
}

@ObjectType({ description: 'A test whose statistic is chi-squared.' })
export class ChiSquaredTest implements core.TestResult {
  @NonNull(() => Float, 'Without unit.') statistic!: number;
  @NonNull(() => Int, 'Of its distribution.') degreesOfFreedom!: number;
  @NonNull(() => Float, 'The chance, 0 to 1, of so large a statistic if the hypothesis holds.')
  pValue!: number;
}

const UnitRootFormEnum = enumType<core.UnitRootForm>(
  'UnitRootForm',
  "What a Dickey-Fuller test's regression holds beside the lags.",
  {
    none: ['NONE', 'Nothing.'],
    constant: ['CONSTANT', 'A constant.'],
    trend: ['TREND', 'A constant and a straight line in time.'],
  },
);

@ObjectType({
  description: 'The augmented Dickey-Fuller test. A small p-value speaks for a stationary series.',
})
export class UnitRootTest implements core.UnitRootTest {
  @NonNull(() => UnitRootFormEnum, 'Its form.') form!: core.UnitRootForm;
  @NonNull(() => Int, 'The number of lagged changes.') lags!: number;
  @NonNull(() => Float, 'The t ratio of the lagged value.') statistic!: number;
  @NonNull(() => Float, "By MacKinnon's approximation, 0 to 1.") pValue!: number;
}

@ObjectType({ simpleResolvers: true, description: 'How values follow earlier ones.' })
export class Correlation implements core.Correlation {
  @NonNull(() => Int, 'Steps apart.') lag!: number;
  @NonNull(() => Float, 'The autocorrelation, without unit.') acf!: number;
  @NonNull(() => Float, 'The partial autocorrelation, without unit.') pacf!: number;
}

@ObjectType({
  description: 'The shares of the variance in a classical additive decomposition. They add up to one.',
})
export class ComponentShares implements core.ComponentShares {
  @NonNull(() => Float, 'Of the moving mean over one season, 0 to 1.') trend!: number;
  @NonNull(() => Float, 'Of the mean by step of the season, 0 to 1.') season!: number;
  @NonNull(() => Float, 'Of the rest, 0 to 1.') noise!: number;
}

@ObjectType({
  description:
    'What a series or its residuals are like. A test is left out where the values are too few or constant.',
})
export class Diagnostics implements core.Diagnostics {
  @NonNull(() => Description, 'Its descriptive statistics.') description!: Description;
  @Nullable(() => ChiSquaredTest, 'The test that it is normal.') jarqueBera!: ChiSquaredTest | null;
  @NonNull(() => [UnitRootTest], 'In its three forms.') dickeyFuller!: readonly UnitRootTest[];
  @NonNull(() => [Correlation], 'From lag 1 to two seasons, or half the values.')
  correlations!: readonly Correlation[];
  @NonNull(() => Float, 'White noise has 95% of its correlations within plus or minus this, without unit.')
  correlationBound!: number;
  @Nullable(
    () => ChiSquaredTest,
    'The test that it is white noise, on a fifth as many lags as values, up to two seasons.',
  )
  ljungBox!: ChiSquaredTest | null;
  @Nullable(() => ComponentShares, 'It needs two seasons.') components!: ComponentShares | null;
}
