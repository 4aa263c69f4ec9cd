import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// An install from a git URL runs no other script of ours before it packs the clone. But `npm ci` and
// `npx alisio` run this one too, and must not build.

// npm sets this only for a package that it fetches. The build's own install must not inherit it, or would build again.
const { npm_package_resolved: source, ...env } = process.env;

// Without that flag, npm links its temporary clone into the global folder, and then deletes it.
const isGitClone = env._PACOTE_NO_PREPARE_ !== undefined;
if (isGitClone && env.npm_config_global === 'true' && env.npm_config_install_links !== 'true') {
  process.stderr.write('To install globally from git, add --install-links.\n');
  process.exit(1);
}

if (source && !existsSync('apps/cli/dist/bundle/main.js'))
  execSync('npm run prepack', { env, stdio: 'inherit' });
