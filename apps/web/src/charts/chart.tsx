import { plot, type PlotOptions } from '@observablehq/plot';
import { type ReactNode, useEffect, useRef } from 'react';

/** Draws a plot at the width of its place, and again when that changes. */
export function Chart({ label, options }: { label: string; options: PlotOptions }): ReactNode {
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = place.current;
    if (!element) return undefined;
    const draw = (): void =>
      element.replaceChildren(plot({ ...options, width: element.clientWidth, style: { fontSize: '12px' } }));
    const observer = new ResizeObserver(draw);
    observer.observe(element);
    return () => observer.disconnect();
  }, [options]);
  return (
    <div ref={place} className="chart" role="img" aria-label={label} style={{ height: options.height }} />
  );
}

export function Legend({
  items,
}: {
  items: readonly { label: string; colour: string; opacity?: number; area?: boolean }[];
}): ReactNode {
  return (
    <ul className="legend">
      {items.map(({ label, colour, opacity, area }) => (
        <li key={label}>
          <i style={{ background: colour, opacity, height: area ? 12 : 3 }} /> {label}
        </li>
      ))}
    </ul>
  );
}
