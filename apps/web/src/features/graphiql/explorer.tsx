'use client';

import dynamic from 'next/dynamic';

// The editor needs a browser, and is too large to load with any other page.
export const Explorer = dynamic(() => import('./editor.tsx'), { ssr: false });
