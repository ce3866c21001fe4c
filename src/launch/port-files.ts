import fs from 'node:fs';
import type { Target } from '../emulated/target';
import { PRINTER } from '../machine/machine';
import { decodeText, encodeText } from '../text/decode';
import { Capture } from './capture';
import type { FileUses } from './file-uses';
import { checkWritable, readFile } from '../platform/files';
import type { LaunchConfig } from './launch-config';

/** The launch attributes that name a file for what an output port sends, with that port. */
const PORTS = { printer: PRINTER, hostOutput: 'host', tape: 'tape' } as const;
type PortAttribute = keyof typeof PORTS;

/** A text file as the bytes that a port would receive, one character each. */
export function readPortText(file: string): string {
  const { text, encoding } = decodeText(readFile(file));
  return Buffer.from(encodeText(text, encoding)).toString('latin1');
}

/** A tape that has no file yet is blank. Its last line is ended, so that a recording starts on its own. */
export function readTape(file: string): string {
  return fs.existsSync(file) ? readPortText(file).replace(/(?<=[^\r\n])$/, '\r\n') : '';
}

/** The files that a run's output ports go to. Each stays as it is until its port sends something. */
export class PortFiles {
  private readonly files = new Map<string, { path: string; earlier: string; capture?: Capture }>();

  /** @param onError is told when a file cannot be written during the run. What is wrong already is thrown. */
  constructor(
    config: LaunchConfig,
    { board, machine }: Target,
    uses: FileUses,
    private readonly onError: (error: unknown) => void,
  ) {
    for (const [name, port] of Object.entries(PORTS) as [PortAttribute, string][]) {
      if (config[name] === undefined) continue;
      if (!machine.outputs.some((output) => output.name === port))
        throw new Error(`The board ${board.id} has no "${name}" option.`);
      const path = uses.claim(name, config[name]);
      // A tape that is only played need not be writable.
      if (name !== 'tape' || !fs.existsSync(path)) checkWritable(path);
      this.files.set(port, { path, earlier: name === 'tape' ? readTape(path) : '' });
    }
  }

  /** Returns whether this port has a file. */
  write(port: string, output: string): boolean {
    const file = this.files.get(port);
    if (!file) return false;
    (file.capture ??= new Capture(file.path, this.onError, file.earlier)).add(output);
    return true;
  }

  /** Writes all that is waiting. */
  flush(): void {
    for (const { capture } of this.files.values()) capture?.close();
  }
}
