import type { NextConfig } from 'next';

const config: NextConfig = {
  // The API serves these files: one port, one origin.
  output: 'export',
  trailingSlash: true,
  // `npm run typecheck` does that, and `npm start` should not wait for it.
  typescript: { ignoreBuildErrors: true },
};

export default config;
