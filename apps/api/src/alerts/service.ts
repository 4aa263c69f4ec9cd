import { type AlertKind, type AlertRow, asJson, type FarmRow, type Queries } from '@alisio/db';
import { found } from '../checks.ts';
import { log } from '../log.ts';

export interface Cause {
  readonly message: string;
  readonly details: unknown;
}

/** Opens an alert, or brings the open one of its kind up to date. Call it while holding the farm's lock. */
export async function raiseAlert(
  tx: Queries,
  farm: FarmRow,
  kind: AlertKind,
  { message, details }: Cause,
  at: Date,
): Promise<void> {
  const data = { message, details: asJson(details) };
  if ((await tx.alert.updateMany({ where: { farmId: farm.id, kind, resolvedAt: null }, data })).count > 0)
    return;
  await tx.alert.create({ data: { ...data, farmId: farm.id, kind, raisedAt: at } });
  log.warn({ farm: farm.name, kind, details }, 'alert raised');
}

export async function resolveAlert(tx: Queries, farm: FarmRow, kind: AlertKind, at: Date): Promise<void> {
  await tx.alert.updateMany({ where: { farmId: farm.id, kind, resolvedAt: null }, data: { resolvedAt: at } });
}

export async function acknowledgeAlert(db: Queries, id: string): Promise<AlertRow> {
  await db.alert.updateMany({ where: { id, acknowledgedAt: null }, data: { acknowledgedAt: new Date() } });
  return found(await db.alert.findUnique({ where: { id } }), 'alert', id);
}
