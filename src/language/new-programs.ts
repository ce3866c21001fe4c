import type { Board, Monitor } from '../boards/board';
import { boards } from '../boards/boards';
import { includeNameOf } from '../boards/equates';
import type { CpuName } from '../cpu/cpu';

interface NewProgram {
  board: Board;
  cpu: CpuName;
  text: string;
}

/** A program to start from, for each kind of processor of each board. */
export function newPrograms(): NewProgram[] {
  return boards.flatMap((board) => {
    const kinds = board.processors.filter(({ cpu }, index, all) => all.findIndex((each) => each.cpu === cpu) === index);
    return kinds.map(({ cpu, monitor }) => {
      const heading = `; mon68: board=${board.id}${kinds.length > 1 ? ` cpu=${cpu}` : ''}`;
      const include = monitor ? [statement(`include "${includeNameOf(board)}"`), ''] : [];
      const lines = [
        heading,
        '',
        ...include,
        statement('org $2000'),
        '',
        ...bodyOf(cpu, monitor),
        '',
        statement('end start'),
        '',
      ];
      return { board, cpu, text: lines.join('\n') };
    });
  });
}

function bodyOf(cpu: CpuName, monitor: Monitor | undefined): string[] {
  if (!monitor) return [statement('nop', 'start'), statement('rts')];
  const terminator = monitor.symbols.some(({ name }) => name === 'EOT') ? 'EOT' : '0';
  const data = cpu === '68000' ? [`dc.b 'Hello, world!',${terminator}`] : ['fcc "Hello, world!"', 'fcb EOT'];
  const block = (lines: readonly string[], label: string): string[] =>
    lines.map((line, index) => statement(line, index ? '' : label));
  return [...block([...monitor.greeting, monitor.ending ?? 'rts'], 'start'), '', ...block(data, 'text')];
}

function statement(text: string, label = ''): string {
  return label.padEnd(8) + text.replace(/^(\S+) /, (_, mnemonic: string) => mnemonic.padEnd(8));
}
