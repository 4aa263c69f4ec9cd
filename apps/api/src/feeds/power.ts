import { AlisioError, mean, isKnown, type Rival, type WeatherRecord } from '@alisio/core';
import { levelNamed, listNames } from '@alisio/formats';

// A feed of power has the variable "mean", quantiles named as "q0.1" is, or both.

const CENTRAL = 'mean';

const sizeOf = ({ issues }: WeatherRecord): number =>
  mean(issues.flatMap(({ series }) => [...series.values.filter(isKnown)]));

/** In the wind trade P90 is often the value exceeded nine times in ten, which shows in its being the smaller. */
export function asPowerForecast(variables: readonly WeatherRecord[]): WeatherRecord[] {
  const central = variables.filter(({ name }) => levelNamed(name) === undefined);
  const quantiles = variables
    .flatMap((variable) => ({ variable, level: levelNamed(variable.name) ?? NaN }))
    .filter(({ level }) => isKnown(level))
    .sort((a, b) => a.level - b.level);
  const refuse = (cause: string): AlisioError =>
    new AlisioError(
      'BAD_INPUT',
      `${cause}, and there are ${listNames(variables.map(({ name }) => name))}. Choose the columns (--columns).`,
    );
  if (central.length > 1 || central.some(({ quantity }) => quantity === 'speed' || quantity === 'direction'))
    throw refuse(
      'A forecast of power has one column of power beside any quantiles, which are named as q0.1 or P90 are',
    );
  if (central.length === 0 && !quantiles.some(({ level }) => level === 0.5))
    throw refuse('A forecast of power needs a mean or a median');
  if (new Set(quantiles.map(({ level }) => level)).size < quantiles.length)
    throw refuse('Each quantile can have one column');
  const areExceeded =
    quantiles.length > 1 && sizeOf(quantiles[0].variable) > sizeOf(quantiles[quantiles.length - 1].variable);
  return [
    ...central.map((variable) => ({ ...variable, name: CENTRAL })),
    ...quantiles.map(({ variable, level }) => ({
      ...variable,
      name: `q${areExceeded ? Number((1 - level).toPrecision(12)) : level}`,
    })),
  ].map((variable) => ({ ...variable, quantity: 'power' }));
}

export function rivalOf(name: string, variables: readonly WeatherRecord[]): Rival {
  const quantiles = variables
    .flatMap(({ name: own, issues }) => (own === CENTRAL ? [] : { level: Number(own.slice(1)), issues }))
    .sort((a, b) => a.level - b.level);
  const central =
    variables.find((variable) => variable.name === CENTRAL) ?? quantiles.find(({ level }) => level === 0.5);
  return { name, central: central?.issues ?? [], quantiles };
}
