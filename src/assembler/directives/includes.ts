import { encodeText } from '../../text/decode';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { columns } from '../report';
import { quote, type Span } from '../scanner';
import { LimitError } from '../source-error';
import type { FoundFile } from '../source-files';
import { type Directives, readCount } from './directive';

function readFileName({ scanner }: Pass): string {
  const quoted = scanner.match(/"([^"]+)"|'([^']+)'|<([^>]+)>/y);
  if (quoted) return quoted[1] ?? quoted[2] ?? quoted[3];
  return scanner.match(/[^\s;,]+/y)?.[0] ?? scanner.failExpecting('the name of a file');
}

function findFile(pass: Pass): FoundFile & Span {
  const { scanner, line } = pass;
  const start = scanner.position;
  const name = readFileName(pass);
  const find = (wanted: string): FoundFile | undefined => pass.job.files.find(wanted, line.file, pass.includePaths);
  // asm6809 also quotes with slashes, and an unquoted name may have blanks.
  let file = find(name) ?? (/^\/.+\/$/.test(name) ? find(name.slice(1, -1)) : undefined);
  const end = scanner.position;
  if (!file && scanner.match(/ [^;"']*?\.\w+(?=[\s;]|$)/y)) file = find(line.text.slice(start, scanner.position));
  const refusal = pass.job.files.refusalOf(name);
  if (!file && refusal) pass.fail(refusal.reason, { start, end }, 'include-unreadable');
  if (!file) {
    const folder = pass.job.files.folderNearby(name);
    const hint = folder ? `. There is one in ${folder}: add that folder to "includePaths", or give it with -I` : '';
    pass.fail(`Cannot find the file ${quote(name)}${hint}`, { start, end }, 'include-not-found');
  }
  if (refusal && !refusal.isUnseen)
    pass.warn(`${refusal.reason}, so ${file.path} is used`, { start, end }, 'include-unreadable');
  if (!line.expandedFrom)
    pass.includes.push({ file: line.file, line: line.line, ...columns(start, scanner.position), path: file.path });
  return { ...file, start, end: scanner.position };
}

function include(pass: Pass): () => void {
  const found = findFile(pass);
  // Once more is allowed, since a file may guard itself with a conditional.
  const open = pass.input.frames.filter(({ kind, file }) => kind === 'file' && file.path === found.path);
  if (open.length > 1) throw new LimitError(`The include is circular: ${found.path} includes itself`);
  const file = pass.job.files.text(found);
  return () => {
    pass.input.push({ file, firstLine: 1, lines: file.lines }, 'file', { onEnd: () => pass.symbols.newBlock() });
    pass.symbols.newBlock();
  };
}

function includeBytes(pass: Pass): void {
  const { content } = findFile(pass);
  if (typeof content === 'string') pass.input.spend(0, content.length);
  const bytes = typeof content === 'string' ? encodeText(content, 'utf-8') : content;
  const start = pass.acceptComma() ? readCount(pass, bytes.length) : 0;
  const length = pass.acceptComma() ? readCount(pass, bytes.length - start) : LIMITS.emittedBytes + 1;
  pass.output.putBytes(bytes.subarray(start, start + length));
  pass.commit('data', 1);
}

export const INCLUDES: Directives = {
  'INCLUDE INCL USE LIB': include,
  'INCLUDEBIN INCBIN BIN BINARY': includeBytes,
  INCDIR(pass) {
    const path = readFileName(pass);
    if (pass.includePaths.includes(path)) return;
    if (pass.includePaths.push(path) > LIMITS.includeDepth)
      throw new LimitError(`There may be at most ${LIMITS.includeDepth} INCDIRs`);
  },
};
