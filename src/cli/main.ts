import { version } from '../../package.json';
import { AssemblyError } from '../launch/diagnostics';
import { messageOf } from '../text/errors';
import { didYouMean } from '../text/suggest';
import { asmCommand } from './asm';
import { describeFlags, parseFlags, UsageError, type Command } from './command';
import { dapCommand } from './dap';
import { disasmCommand } from './disasm';
import { lspCommand } from './lsp';
import { runCommand } from './run';
import { printMessage, watchOutputs } from './surroundings';
import { testCommand } from './test';

const COMMANDS = new Map<string, Command>([
  ['run', runCommand],
  ['test', testCommand],
  ['asm', asmCommand],
  ['disasm', disasmCommand],
  ['dap', dapCommand],
  ['lsp', lspCommand],
]);

function usage(): string {
  const lines = [...COMMANDS].map(
    ([name, { operand = '', summary }]) => `  mon68 ${`${name} ${operand}`.padEnd(14)} ${summary}`,
  );
  return `Usage:\n${lines.join('\n')}\n\n"mon68 COMMAND --help" lists a command's flags, and "mon68 --version" gives the version.`;
}

async function main([name, ...rest]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return console.log(version);
  if (name === '--help' || name === '-h' || name === 'help') return console.log(usage());
  if (name === undefined) throw new UsageError(usage());
  const command = COMMANDS.get(name);
  if (!command)
    throw new UsageError(
      `There is no command "${name}".${didYouMean(name, [...COMMANDS.keys(), '--help', '--version'])}\n\n${usage()}`,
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
