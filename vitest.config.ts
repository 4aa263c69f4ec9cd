import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Neither UTC nor Brazil, so that any reliance on the machine's zone shows.
    env: { TZ: 'Asia/Kathmandu' },
    // The default leaves one core idle, and the end-to-end tests mostly wait.
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true },
    // Built packages run as Node runs them: with its copy of graphql, and far faster than through Vite.
    server: { deps: { external: [/\/dist\//] } },
    include: ['{apps,packages}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
  },
});
