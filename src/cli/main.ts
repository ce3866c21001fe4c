import { version } from '../../package.json';
import { AssemblyError } from '../launch/diagnostics';
import { messageOf } from '../text/errors';
import { didYouMean } from '../text/suggest';
import { describeFlags, parseFlags, UsageError, type Command } from './command';
import { printMessage, watchOutputs } from './surroundings';

/** Each is loaded only when it is wanted, so that the others start sooner. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['run', async () => (await import('./run')).runCommand],
  ['test', async () => (await import('./test')).testCommand],
  ['asm', async () => (await import('./asm')).asmCommand],
  ['disasm', async () => (await import('./disasm')).disasmCommand],
  ['dap', async () => (await import('./dap')).dapCommand],
  ['lsp', async () => (await import('./lsp')).lspCommand],
]);

async function usage(): Promise<string> {
  const commands = await Promise.all([...COMMANDS].map(async ([name, load]) => [name, await load()] as const));
  const lines = commands.map(
    ([name, { operand = '', summary }]) => `  mon68 ${`${name} ${operand}`.padEnd(14)} ${summary}`,
  );
  return `Usage:\n${lines.join('\n')}\n\n"mon68 COMMAND --help" lists a command's flags, and "mon68 --version" gives the version.`;
}

async function main([name, ...rest]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return console.log(version);
  if (name === '--help' || name === '-h' || name === 'help') return console.log(await usage());
  if (name === undefined) throw new UsageError(await usage());
  const command = await COMMANDS.get(name)?.();
  if (!command)
    throw new UsageError(
      `There is no command "${name}".${didYouMean(name, [...COMMANDS.keys(), '--help', '--version'])}\n\n${await usage()}`,
    );
  if (rest.includes('--help') || rest.includes('-h')) {
    return console.log(
      `Usage: mon68 ${name} ${command.operand ?? ''}\n${command.summary}\n\n${describeFlags(command)}`.trimEnd(),
    );
  }
  await command.run(parseFlags(command, rest));
}

watchOutputs();

main(process.argv.slice(2)).catch((error: unknown) => {
  // Each of an assembly's errors has been printed already.
  if (!(error instanceof AssemblyError)) printMessage(messageOf(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
