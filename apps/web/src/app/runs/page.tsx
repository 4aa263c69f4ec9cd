import type { Metadata } from 'next';

export { Runs as default } from '../../features/runs/runs.tsx';

export const metadata: Metadata = { title: 'Runs' };
