import type { Database, PortfolioRow } from '@alisio/db';
import { checkName, found, ifGiven, withUniqueName } from '../checks.ts';
import { linksToFarms } from '../runs/service.ts';

export interface PortfolioChanges {
  readonly name?: string | null;
  readonly farmIds?: readonly string[] | null;
}

const checkPortfolioName = (text: string): string => checkName("A portfolio's name", text);

export async function loadPortfolio(db: Database, id: string): Promise<PortfolioRow> {
  return found(await db.portfolio.findUnique({ where: { id } }), 'portfolio', id);
}

export async function createPortfolio(
  db: Database,
  input: { name: string; farmIds: readonly string[] },
): Promise<PortfolioRow> {
  const name = checkPortfolioName(input.name);
  const farms = { connect: await linksToFarms(db, input.farmIds) };
  return withUniqueName('portfolio', name, db.portfolio.create({ data: { name, farms } }));
}

export async function updatePortfolio(
  db: Database,
  id: string,
  changes: PortfolioChanges,
): Promise<PortfolioRow> {
  await loadPortfolio(db, id);
  const name = ifGiven(changes.name, checkPortfolioName);
  const farms = changes.farmIds ? { set: await linksToFarms(db, changes.farmIds) } : undefined;
  return withUniqueName('portfolio', name, db.portfolio.update({ where: { id }, data: { name, farms } }));
}

export async function deletePortfolio(db: Database, id: string): Promise<void> {
  found((await db.portfolio.deleteMany({ where: { id } })).count, 'portfolio', id);
}
