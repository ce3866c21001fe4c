import assert from 'node:assert/strict';
import { assemble } from '../../src/assembler/assemble';

export function hexOf(segments) {
  return segments
    .map(
      ({ address, bytes }, index) =>
        `${index > 0 || address !== 0x1000 ? `@${address.toString(16)} ` : ''}${Buffer.from(bytes).toString('hex').toUpperCase()}`,
    )
    .join(' ');
}

/** Assembles lines, separated by " / ", at $1000. The first is line 2. */
export function build(lines, options = {}) {
  return assemble(` ORG $1000\n${lines.split(' / ').join('\n')}\n`, { cpu: '6809', ...options });
}

export function errorsOf(program) {
  return program.diagnostics.filter(({ severity }) => severity === 'error');
}

export function bytesOf(program) {
  assert.deepEqual(errorsOf(program), []);
  return hexOf(program.segments);
}

/** One test for each `[source, bytes]`. */
export function assembles(options, cases) {
  for (const [source, bytes] of cases) it(source.trim(), () => assert.equal(bytesOf(build(source, options)), bytes));
}

/** One test for each `[source, 'line:column', message]`, of its only diagnostic. */
export function reports(severity, options, cases) {
  for (const [source, place, message] of cases) {
    it(`${severity}: ${source.trim()}`, () => {
      const { diagnostics } = build(source, options);
      assert.deepEqual(
        diagnostics.map((each) => `${each.severity} ${each.line}:${each.column}`),
        [`${severity} ${place}`],
        JSON.stringify(diagnostics),
      );
      assert.match(diagnostics[0].message, message);
    });
  }
}

/** Options that read from a record of paths. */
export function inMemory(files) {
  return {
    readFile: (path) => (Object.hasOwn(files, path) ? files[path] : undefined),
    listDirectory(directory) {
      const prefix = directory === '.' ? '' : directory.replace(/\/?$/, '/');
      return Object.keys(files)
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length).split('/')[0]);
    },
  };
}
