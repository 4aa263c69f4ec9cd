import type { Network } from '@alisio/neural';
import type { History } from '../../history/history.ts';
import type { WindSource } from '../../weather/winds.ts';
import type { Fitted } from '../model.ts';
import type { Scaling } from '../short-term/scaling.ts';
import type { Calibration } from './combination.ts';
import type { Recipe } from './recipe.ts';
import type { Standard } from './standards.ts';

/** What every model that forecasts from the weather has. */
export interface WeatherFit extends Fitted {
  /** The forecast without which a step falls back. */
  readonly wind: WindSource;
  readonly fallback: Fitted;
}

export type PartName = 'forest' | 'boosting' | 'network';

export interface Part {
  readonly name: PartName;
  readonly weight: number;
  /** Its pinball loss out of sample, in the series' unit. */
  readonly loss: number;
  readonly rule: unknown;
}

export interface DayAheadFit extends WeatherFit {
  readonly recipe: Recipe;
  readonly standards: readonly Standard[];
  readonly scaling: Scaling;
  /** The length of a fold's blocks, and the longest lead that it learnt from, in milliseconds. */
  readonly block: number;
  readonly longestLead: number;
  readonly parts: readonly Part[];
  readonly calibration: Calibration;
  readonly recent: Network | null;
}

export function describeNeighbours(model: string, { neighbours }: History): string[] {
  return neighbours.length > 0 ? [`${model} takes no neighbours' measurements, so they were not used.`] : [];
}
