import assert from 'node:assert/strict';
import { debug, type Client, type DebugOptions } from '../../support/client';

/** Statements are parted by " | ". "task 14" calls one, "d1=5" sets a register, and a label ends with a colon. */
export function sourceOf(code: string, data = '') {
  const expand = (statement: string) => {
    if (statement.startsWith('*')) return statement;
    const [, label = '', rest] = /^(\w+: )?(.*)/.exec(statement)!;
    const plain = rest.replace(/^task (\d+)/, 'move.b #$1,d0\n trap #15').replace(/^([ad]\d)=(\S+)/, 'move.l #$2,$1');
    return `${label} ${plain}`;
  };
  const statements = `org $1000 | start: nop | ${code} | simhalt ; @end${data && ` | ${data}`} | end start`;
  return `${statements.split(' | ').map(expand).join('\n')}\n`;
}

export const start = (code: string, data = '', options: DebugOptions = {}) =>
  debug(sourceOf(code, data), { fileName: 'main.x68', board: 'easy68k', ...options });

/** Runs to its last SIMHALT. */
export async function run(code: string, data = '', { keys, ...options }: DebugOptions = {}) {
  const client = await start(code, data, options);
  if (keys) await client.type(keys as string);
  await ends(client);
  return client;
}

export async function ends(client: Client) {
  const { reason, line, description } = await client.stopped();
  assert.deepEqual([reason, line], ['end', client.line('end')], description);
}

export const registers = (client: Client, names: string) =>
  Promise.all(names.split(' ').map((name) => client.number(name)));

export async function pictureOf(client: Client) {
  const { width, height, data, frontPanel } = await client.request('mon68/screen');
  const bytes = Buffer.from(data, 'base64');
  /** As a task gives it: $BBGGRR. */
  const at = (x: number, y: number) => bytes.readUIntLE(3 * (y * width + x), 3);
  /** The top left corner, with # for white, . for black and o for the rest. */
  const corner = (columns: number, rows: number) =>
    Array.from({ length: rows }, (_, y) =>
      Array.from({ length: columns }, (_, x) => ({ 0: '.', 0xffffff: '#' })[at(x, y)] ?? 'o').join(''),
    ).join(' ');
  return { width, height, data, frontPanel, at, corner };
}
