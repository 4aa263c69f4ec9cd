import type { Metadata } from 'next';

export { FarmPage as default } from '../../features/farm/farm.tsx';

export const metadata: Metadata = { title: 'Farm' };
