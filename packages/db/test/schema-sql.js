import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';

// Prisma's command line downloads its schema engine; the WebAssembly build of it works offline.
const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
const module = new WebAssembly.Module(readFileSync(join(folder, 'schema_engine_bg.wasm')));
const { exports } = new WebAssembly.Instance(module, { './schema_engine_bg.js': bindings });
bindings.__wbg_set_wasm(exports);
exports.__wbindgen_start();

/** The SQL that builds schema.prisma's tables in an empty database. */
export async function schemaAsSql(connectionString) {
  const content = readFileSync(join(import.meta.dirname, '../prisma/schema.prisma'), 'utf8');
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg({ connectionString }));
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [['schema.prisma', content]] },
    () => {},
    adapter,
  );
  const { stdout } = await engine.diff({
    from: { tag: 'empty' },
    to: { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] },
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}
