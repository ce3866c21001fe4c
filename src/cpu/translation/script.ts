import { type DirectMemory, PageEntry } from '../cpu';

/** Leaves the running instruction to the interpreter. It must not have changed anything yet. */
export const GIVE_UP = 'break run;';

/** A write to the stack is seldom the first to its bytes, so as a `push` it leaves that case to the interpreter. */
export type Access = 'read' | 'write' | 'push';

const READERS: Readonly<Record<number, string>> = { 1: 'getUint8', 2: 'getUint16', 4: 'getInt32' };

let scripts = 0;

/**
 * The text of one generated function, and the values that it names. Its text is made of fixed fragments and of numbers
 * from decoded instructions, and never of anything that a user wrote.
 */
export class Script {
  private readonly names = new Map<unknown, string>();

  constructor(private readonly memory: DirectMemory) {}

  /** A name by which the text can use a value. */
  bind(value: object): string {
    return this.names.get(value) ?? this.names.set(value, `$${this.names.size}`).get(value)!;
  }

  /**
   * Sets the variable `offset` to where the bytes at the variable `address` are, or gives up if they are not plain.
   * An instruction locates its writes after its reads, because from then on they count as made.
   */
  locate(offset: string, address: string, size: number, access: Access): string {
    const { memory } = this;
    const isWrite = access !== 'read';
    const pages = this.bind(isWrite ? memory.writeOffsets : memory.readOffsets);
    const flags = (isWrite ? memory.writeGuards : memory.readGuards) * (0x01010101 >>> (32 - 8 * size));
    const isGuarded = `${this.bind(memory.guards)}.${READERS[size]}(${address}) & ${flags}`;
    const isCode = `${this.bind(memory.isCode)}.${READERS[size]}(${offset} + (${address} & 255) | 0)`;
    const isRefused = access === 'write' ? ` && !${this.bind(memory.admitWrite)}(${address}, ${size})` : '';
    return `${offset} = ${pages}[${address} >> 8];
      if (${offset} === ${PageEntry.Miss}${size > 1 ? ` || (${address} & 255) > ${256 - size}` : ''}) ${GIVE_UP}
      if (${offset} < 0) {
        ${offset} = ${PageEntry.Guarded} - ${offset} | 0;
        if (${isWrite ? `${isCode} || ` : ''}${isGuarded}${isRefused}) ${GIVE_UP}
      }
      ${offset} = ${offset} + (${address} & 255) | 0;`;
  }

  read(offset: string, size: number): string {
    const { bytes, view } = this.memory;
    return size === 1 ? `${this.bind(bytes)}[${offset}]` : `${this.bind(view)}.${READERS[size]}(${offset})`;
  }

  write(offset: string, size: number, value: string): string {
    const { bytes, view } = this.memory;
    if (size === 1) return `${this.bind(bytes)}[${offset}] = ${value};`;
    return `${this.bind(view)}.setInt${8 * size}(${offset}, ${value});`;
  }

  /** Undefined where the host forbids generated code. */
  compile<F>(functionText: string): F | undefined {
    // The engine treats the bound values as constants only if it has not seen the same text before.
    const text = `'use strict'; return (${functionText}); // ${scripts++}`;
    try {
      // eslint-disable-next-line no-new-func
      return new Function(...this.names.values(), text)(...this.names.keys());
    } catch (error) {
      if (error instanceof EvalError) return undefined;
      throw error;
    }
  }
}
