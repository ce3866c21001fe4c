import type { Target } from '../../emulated/target';
import { PRINTER } from '../../machine/machine';
import { bytesOf } from '../../text/bytes';
import { tapeTextOf } from '../board-options';
import type { LaunchConfig } from '../launch-config';
import { GrowingFile } from './growing-file';
import type { OutputContext } from './saver';

/** The launch attributes that name a file for what an output port sends, with that port. */
const PORTS = { printer: PRINTER, hostOutput: 'host', tape: 'tape' } as const;
type PortAttribute = keyof typeof PORTS;

/** The files that a run's output ports go to. Each stays as it is until its port sends something. */
export class PortFiles {
  private constructor(private readonly files: ReadonlyMap<string, GrowingFile>) {}

  static async open(config: LaunchConfig, { board, machine }: Target, context: OutputContext): Promise<PortFiles> {
    const files = new Map<string, GrowingFile>();
    const wound = (tape: Uint8Array): Uint8Array => bytesOf(tapeTextOf(tape));
    for (const [name, port] of Object.entries(PORTS) as [PortAttribute, string][]) {
      if (config[name] === undefined) continue;
      if (!machine.outputs.some((output) => output.name === port))
        throw new Error(`The board ${board.id} has no "${name}" option.`);
      const isTape = name === 'tape';
      // A tape that is only played need not be writable.
      const path = await context.uses.claim(`"${name}"`, config[name], { mayBeReadOnly: isTape });
      files.set(
        port,
        isTape ? new GrowingFile(path, context, wound, wound) : new GrowingFile(path, context, () => new Uint8Array()),
      );
    }
    return new PortFiles(files);
  }

  /** Returns whether this port has a file. */
  write(port: string, output: string): boolean {
    this.files.get(port)?.add(output);
    return this.files.has(port);
  }

  async flush(): Promise<void> {
    await Promise.all([...this.files.values()].map((file) => file.flush()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.files.values()].map((file) => file.close()));
  }
}
