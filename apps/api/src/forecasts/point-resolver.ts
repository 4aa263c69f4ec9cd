import { chanceAbove, quantileAt, reserveFor } from '@alisio/core';
import { Arg, FieldResolver, Float, Resolver, Root } from 'type-graphql';
import { ForecastPoint, Reserve } from './types.ts';

@Resolver(() => ForecastPoint)
export class ForecastPointResolver {
  @FieldResolver(() => Float, {
    description: "Any quantile, read between and past those stored, in the series' unit (MW for power).",
  })
  quantile(
    @Root() { odds }: ForecastPoint,
    @Arg('level', () => Float, { description: 'Above 0 and below 1.' }) level: number,
  ): number {
    return quantileAt(odds, level);
  }

  @FieldResolver(() => Float, {
    description: "The chance, 0 to 1, that the interval's mean is more than a value.",
  })
  chanceAbove(
    @Root() { odds }: ForecastPoint,
    @Arg('value', () => Float, { description: "In the series' unit (MW for power)." }) value: number,
  ): number {
    return chanceAbove(odds, value);
  }

  @FieldResolver(() => Reserve, { description: 'The reserve that covers all but a risk.' })
  reserve(
    @Root() { odds }: ForecastPoint,
    @Arg('risk', () => Float, {
      defaultValue: 0.05,
      description: 'The chance that it does not suffice, above 0 and below 0.5.',
    })
    risk: number,
  ): Reserve {
    return reserveFor(odds, risk);
  }
}
