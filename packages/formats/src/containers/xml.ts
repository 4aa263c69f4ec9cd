import { Parser } from 'saxen';
import { LIMITS } from '../limits.ts';
import { asDamage, type Content } from './content.ts';

/** Tags come without their namespace. */
export interface XmlListener {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Tells the listener of a workbook's XML, and pauses after each chunk. */
export async function* walkXml(content: Content, listener: XmlListener): AsyncGenerator<void> {
  let withoutTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes, decode) => {
      withoutTag = 0;
      listener.open?.(localName(name), (wanted) => {
        const all = attributes() || {};
        const value =
          wanted === 'id' ? Object.entries(all).find(([key]) => key.endsWith(':id'))?.[1] : all[wanted];
        return value && decode(value);
      });
    })
    .on('text', (text, decode) => listener.text?.(decode(text)))
    .on('closeTag', (name) => listener.close?.(localName(name)))
    .on('error', (error) => {
      throw error;
    });
  const decoder = new TextDecoder();
  try {
    for await (const part of content.stream()) {
      if ((withoutTag += part.length) > LIMITS.rowBytes) throw new Error('a cell has no end');
      parser.write(decoder.decode(part, { stream: true }));
      yield;
    }
    parser.end();
  } catch (error) {
    throw asDamage('workbook', error);
  }
}

export async function readXml(content: Content | undefined, listener: XmlListener): Promise<void> {
  if (!content) return;
  const walk = walkXml(content, listener);
  while (!(await walk.next()).done);
}
