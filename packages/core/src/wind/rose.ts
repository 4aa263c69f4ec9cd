import { checkWholeNumber } from '../errors.ts';
import { finiteOrNull, range } from '../numeric/statistics.ts';
import { isKnown } from '../series/series.ts';

/** The lower edges of the classes of speed, in m/s. The last is open. */
export const SPEED_CLASSES = [0, 3, 6, 9, 12, 15];

export interface Sector {
  /** Its middle, in degrees that the wind comes from. */
  readonly direction: number;
  /** These are shares of all the directions counted. */
  readonly share: number;
  readonly sharesBySpeed: readonly number[];
  readonly meanSpeed: number | null;
}

export interface WindRose {
  readonly count: number;
  readonly sectors: readonly Sector[];
}

/** The first sector is centred on north. With speeds, only the steps that have both count. */
export function windRoseOf(
  directions: Float64Array,
  speeds: Float64Array | undefined,
  sectors: number,
): WindRose {
  const width = 360 / checkWholeNumber('The number of sectors', sectors, 4, 72);
  const tallies = range(sectors).map(() => ({
    count: 0,
    speeds: 0,
    bySpeed: speeds ? SPEED_CLASSES.map(() => 0) : [],
  }));
  let count = 0;
  directions.forEach((direction, index) => {
    const speed = speeds?.[index] ?? 0;
    if (!isKnown(direction + speed)) return;
    const tally = tallies[Math.round(direction / width) % sectors];
    count++;
    tally.count++;
    tally.speeds += speed;
    if (speeds)
      tally.bySpeed[
        Math.max(
          0,
          SPEED_CLASSES.findLastIndex((edge) => speed >= edge),
        )
      ]++;
  });
  return {
    count,
    sectors: tallies.map((tally, sector) => ({
      direction: sector * width,
      share: tally.count / count || 0,
      sharesBySpeed: tally.bySpeed.map((inClass) => inClass / count || 0),
      meanSpeed: speeds ? finiteOrNull(tally.speeds / tally.count) : null,
    })),
  };
}
