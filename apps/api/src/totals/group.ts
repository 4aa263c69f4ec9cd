import type { Database, FarmRow } from '@alisio/db';
import { loadPortfolio } from '../portfolios/service.ts';
import { existingFarmIds } from '../runs/service.ts';

/** The farms that meet every condition given. */
export interface Group {
  readonly farmIds?: readonly string[];
  readonly portfolioId?: string;
  readonly subsystem?: string;
  readonly state?: string;
  readonly simulated?: boolean;
}

/** By name. An id that does not exist is an error, lest a total quietly lack a farm. */
export async function farmsOf(db: Database, { farmIds, portfolioId, ...exact }: Group): Promise<FarmRow[]> {
  const id = farmIds && { in: await existingFarmIds(db, farmIds) };
  const portfolios = portfolioId ? { some: { id: (await loadPortfolio(db, portfolioId)).id } } : undefined;
  return db.farm.findMany({ where: { ...exact, id, portfolios }, orderBy: { name: 'asc' } });
}
