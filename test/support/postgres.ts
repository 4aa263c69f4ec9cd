import { delimiter } from 'node:path';
import { systemPrograms } from '../../packages/db/src/embedded/system.ts';

/** The folder of this machine's own PostgreSQL 18, if it has one. */
export const SYSTEM_POSTGRES = await systemPrograms({});

/** With this PATH, a server takes the programs that came from npm. */
export const PATH_WITHOUT_POSTGRES = process.env.PATH.split(delimiter)
  .filter((folder) => folder !== SYSTEM_POSTGRES)
  .join(delimiter);
