import { AlisioError, checkTimeZone } from '@alisio/core';
import {
  asJson,
  type Database,
  fromJson,
  type Queries,
  type SyncRow,
  type SyncRunRow,
  type SyncStatus,
} from '@alisio/db';
import { latestTime, nextTime } from '../schedules/cron.ts';
import { changeSelection, choosesFarms, type Selection, usualSelection } from './selection.ts';

const source = 'ons';
/** Every day, and before Thursday's weekly run. */
const USUAL_TIMING = { cron: '0 4 * * *', timeZone: 'America/Sao_Paulo' };

export const UNFINISHED_SYNC: SyncStatus[] = ['QUEUED', 'RUNNING'];

export type SyncSettings = Omit<SyncRow, 'selection'> & { readonly selection: Selection };

/** Off, until the user turns it on. */
export async function loadSync(db: Queries): Promise<SyncSettings> {
  const row = await db.sync.findUnique({ where: { source } });
  return row
    ? { ...row, selection: fromJson<Selection>(row.selection) }
    : { source, selection: usualSelection(), ...USUAL_TIMING, nextRunAt: null };
}

function checkChoosesFarms(selection: Selection): Selection {
  if (choosesFarms(selection)) return selection;
  throw new AlisioError('BAD_INPUT', 'Choose the farms (--farm) or the subsystems (--subsystem) to fetch.');
}

export interface SyncChanges {
  readonly selection?: Partial<Selection>;
  readonly enabled?: boolean;
  readonly cron?: string;
  readonly timeZone?: string;
}

export async function updateSync(db: Queries, changes: SyncChanges): Promise<SyncSettings> {
  const current = await loadSync(db);
  const { enabled = current.nextRunAt !== null, cron = current.cron } = changes;
  const timing = { cron, timeZone: checkTimeZone(changes.timeZone ?? current.timeZone) };
  const selection = changeSelection(current.selection, changes.selection ?? {});
  const next = nextTime(timing, new Date());
  if (enabled) checkChoosesFarms(selection);
  const data = { ...timing, selection: asJson(selection), nextRunAt: enabled ? next : null };
  await db.sync.upsert({ where: { source }, create: { source, ...data }, update: data });
  return { source, ...data, selection };
}

/** One run, with the saved selection as far as this one leaves it open. It is not saved. */
export async function startSync(
  db: Queries,
  changes: Partial<Selection>,
  refetch: boolean,
): Promise<SyncRunRow> {
  const selection = checkChoosesFarms(changeSelection((await loadSync(db)).selection, changes));
  return db.syncRun.create({
    data: { source, selection: asJson(selection), refetch, leaseUntil: new Date() },
  });
}

/** After downtime it runs once, and it waits for a run that is unfinished. Of several servers, one wins the update. */
export async function fireDueSync(db: Database, now: Date): Promise<void> {
  const due = await db.sync.findFirst({ where: { source, nextRunAt: { lte: now } } });
  if (!due || (await db.syncRun.count({ where: { status: { in: UNFINISHED_SYNC } } })) > 0) return;
  await db.$transaction(async (tx) => {
    const { count } = await tx.sync.updateMany({
      where: { source, nextRunAt: due.nextRunAt },
      data: { nextRunAt: nextTime(due, now) },
    });
    if (count > 0)
      await tx.syncRun.create({
        data: {
          source,
          selection: asJson(due.selection),
          scheduledFor: latestTime(due, now),
          leaseUntil: now,
        },
      });
  });
}
