import type { Metadata } from 'next';

export { Fleet as default } from '../features/fleet/fleet.tsx';

export const metadata: Metadata = { title: 'Fleet · Alísio' };
