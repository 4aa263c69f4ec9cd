import { readFileSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import api from '../api/rolldown.config.js';
import { licences } from './licences.js';

// The command with every workspace in it. A clone runs this bundle, and the package ships it.

const BUNDLE = 'dist/bundle';
const ADDRESS = /new URL\(['"](\.[^'"]*)['"], import\.meta\.url\)/g;
const { dependencies } = JSON.parse(readFileSync('../../package.json', 'utf8'));

/** A script found by path, for a thread or a process, joins the bundle. Other files stay where they are. */
const followAddresses = {
  name: 'follow-addresses',
  transform: {
    filter: { code: 'import.meta.url', id: { exclude: '**/node_modules/**' } },
    handler(code, id) {
      return code.replaceAll(ADDRESS, (_, address) => {
        const target = resolve(dirname(id), address);
        const isScript = target.endsWith('.js');
        if (isScript) this.emitFile({ type: 'chunk', id: target, fileName: basename(target) });
        const path = isScript ? `./${basename(target)}` : relative(BUNDLE, target).replaceAll('\\', '/');
        return `new URL("${path}${address.endsWith('/') ? '/' : ''}", import.meta.url)`;
      });
    },
  },
};

export default {
  input: 'dist/main.js',
  // What stays outside must be among the root's dependencies, which are all that an install gets.
  external: [...Object.keys(dependencies), ...api.external.filter((name) => typeof name === 'string')],
  plugins: [followAddresses, licences],
  platform: 'node',
  logLevel: 'warn',
  output: { dir: BUNDLE, cleanDir: true, keepNames: true },
};
