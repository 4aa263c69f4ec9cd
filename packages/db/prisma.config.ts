import { defineConfig } from 'prisma/config';

// `prisma generate` downloads a native schema engine that it never uses, and so fails offline.
// Naming any existing program as that engine stops the download.
if (process.argv.includes('generate')) process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ datasource: { url: process.env.DATABASE_URL } });
