import { AlisioError, mean, isKnown, type Rival, type WeatherRecord } from '@alisio/core';
import { levelNamed, listNames } from '@alisio/formats';

// A feed of power has the variable "mean", quantiles named as "q0.1" is, or both.

const CENTRAL = 'mean';
const MEDIAN = 'q0.5';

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
  const sizes = [...quantiles, ...central.map((variable) => ({ variable, level: 0.5 }))]
    .sort((a, b) => a.level - b.level)
    .map(({ variable, level }) => ({ level, size: sizeOf(variable) }));
  const [lowest, highest] = [sizes[0], sizes[sizes.length - 1]];
  const areExceeded = lowest.level < highest.level && lowest.size > highest.size;
  return [
    ...central.map((variable) => ({ ...variable, name: CENTRAL })),
    ...quantiles.map(({ variable, level }) => ({
      ...variable,
      name: `q${areExceeded ? Number((1 - level).toPrecision(12)) : level}`,
    })),
  ].map((variable) => ({ ...variable, quantity: 'power' }));
}

/** The mean and the median stand in for each other. */
export function rivalOf(name: string, variables: readonly WeatherRecord[]): Rival {
  const issuesOf = (wanted: string): WeatherRecord['issues'] | undefined =>
    variables.find((own) => own.name === wanted)?.issues;
  const central = issuesOf(CENTRAL) ?? issuesOf(MEDIAN) ?? [];
  const others = variables.filter((own) => ![CENTRAL, MEDIAN].includes(own.name));
  const quantiles = [
    { level: 0.5, issues: issuesOf(MEDIAN) ?? central },
    ...others.map((own) => ({ level: Number(own.name.slice(1)), issues: own.issues })),
  ];
  return { name, central, quantiles: quantiles.sort((a, b) => a.level - b.level) };
}
