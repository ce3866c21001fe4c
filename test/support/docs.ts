import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './files';

export const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8');
export const allOf = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
export const blocksOf = (text: string, language: string) =>
  allOf(text, new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'));

/** The tutorial's programs, as its reader has them. */
export function tutorialPrograms() {
  const page = read('docs/tutorial.md');
  const [first, faulty] = blocksOf(page, 'asm');
  const changes = [...blocksOf(page, 'diff')[0].matchAll(/^-(.*)\n\+(.*)/gm)].map(([, from, to]) => ({ from, to }));
  return { first, faulty, changes, mended: changes.reduce((text, { from, to }) => text.replace(from, to), faulty) };
}
