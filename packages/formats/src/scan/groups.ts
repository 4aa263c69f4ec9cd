import { type Cell, copied, fold, textOf } from '../cells/cell.ts';
import type { Site } from '../layout/keys.ts';
import type { Layout } from '../layout/layout.ts';
import { LIMITS } from '../limits.ts';
import type { ReadOptions } from '../options.ts';
import { Fault } from '../source.ts';
import { FIRST_VALUE, type Group, type Tally } from './scanned.ts';
import type { Lane, SpoolWriter } from './spool.ts';

/** What the sheets of one file add to. */
export interface Gathering {
  readonly options: ReadOptions;
  readonly spool: SpoolWriter;
  readonly groups: Group[];
  readonly passedOver: Set<string>;
  /** The number of rows by reason. */
  readonly leftOut: Map<string, number>;
  series: number;
}

/** Where a row's values go; or why they go nowhere, which is empty where the user asked for other farms. */
export type Destination = { readonly lane: Lane; readonly tallies: readonly Tally[] } | string;

interface Known {
  readonly keys: readonly Cell[];
  readonly destination: Destination;
  next?: Known;
}

const MAX_PASSED_OVER = 30;

function isWanted(site: Partial<Site>, { only = [], subsystems = [] }: ReadOptions): boolean {
  const has = (wanted: readonly string[], ...texts: (string | undefined)[]): boolean =>
    texts.some((text) => text !== undefined && wanted.some((name) => fold(name) === fold(text)));
  return (
    only.length + subsystems.length === 0 ||
    has(only, site.name, site.code) ||
    has(subsystems, site.subsystem)
  );
}

/** Sorts the rows of one sheet into groups by their keys. */
export class Groups {
  private readonly layout: Layout;
  private readonly sheet: number;
  private readonly gathering: Gathering;
  private readonly byKey = new Map<string, Known>();
  private last?: Known;

  constructor(layout: Layout, sheet: number, gathering: Gathering) {
    this.layout = layout;
    this.sheet = sheet;
    this.gathering = gathering;
  }

  /** Rows mostly come farm after farm, or with the farms in one order each time, so the last successor is tried first. */
  destinationOf(cells: readonly Cell[]): Destination {
    const { last } = this;
    const known = last?.next && this.fits(last.next, cells) ? last.next : this.lookUp(cells);
    if (last) last.next = known;
    this.last = known;
    return known.destination;
  }

  private fits({ keys }: Known, cells: readonly Cell[]): boolean {
    const { columns } = this.layout.keys;
    for (let index = 0; index < columns.length; index++)
      if (cells[columns[index]] !== keys[index]) return false;
    return true;
  }

  private lookUp(cells: readonly Cell[]): Known {
    const keys = this.layout.keys.columns.map((column) => cells[column]);
    const key = keys.join('\t');
    let known = this.byKey.get(key);
    if (!known) {
      known = {
        keys: keys.map((cell) => (typeof cell === 'string' ? copied(cell) : cell)),
        destination: this.open(cells),
      };
      this.byKey.set(copied(key), known);
    }
    return known;
  }

  private open(cells: readonly Cell[]): Destination {
    const { keys, columns, source, heading } = this.layout;
    const { options, spool, groups, passedOver } = this.gathering;
    if ((this.gathering.series += Math.max(1, columns.length)) > LIMITS.series)
      throw new Fault(
        `its farms and columns make more than the limit of ${LIMITS.series} series. If its rows are all of one farm, set the layout (--layout) to wide.`,
      );
    const subject = keys.subjectOf(heading.header.map((_, column) => copied(textOf(cells[column]))));
    if (subject.leftOut !== undefined) return subject.leftOut;
    const { name, ...place } = { ...source.site, ...subject.site };
    const site = name === undefined ? undefined : { name, ...place };
    if (site && !isWanted(site, options)) {
      if (passedOver.size < MAX_PASSED_OVER) passedOver.add(site.name);
      return '';
    }
    const lane = spool.newLane(FIRST_VALUE + columns.length);
    const tallies = columns.map(() => ({ numbers: 0, nearNumbers: 0, texts: 0 }));
    groups.push({ ...subject, site, sheet: this.sheet, tallies, blocks: lane.blocks });
    return { lane, tallies };
  }
}
