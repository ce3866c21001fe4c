import type { Program } from '../../assembler/program';
import type { Files } from '../../platform/files';

interface Use {
  path: string;
  use: string;
}

/** What each file is used for, so that nothing is written over a file that is read, or written already. */
export class FileUses {
  private uses: Use[] = [];

  constructor(
    private readonly files: Files,
    private readonly folder: string,
  ) {}

  /** @param use ends the sentence "The file is also…" */
  note(name: string, use: string): void {
    const path = this.files.resolve(this.folder, name);
    if (!this.uses.some((each) => each.path === path)) this.uses.push({ path, use });
  }

  noteSources({ placements, symbols }: Program): void {
    for (const file of new Set([...placements, ...symbols].map(({ file }) => file))) this.note(file, 'a source file');
  }

  /** Returns the full path of a file that `writer` is to write. Throws if it has another use, or cannot be written. */
  async claim(writer: string, name: string, { mayBeReadOnly = false } = {}): Promise<string> {
    const { files } = this;
    const { path, other, info } = await files.fetching(() => {
      const path = files.resolve(this.folder, name);
      return { path, other: this.useOf(path), info: files.stat(path) };
    });
    // Any number may send to a terminal, or to nowhere.
    if (other && info?.kind !== 'stream')
      throw new Error(`${writer} would write to ${path}, which is also ${other}. Give it another file.`);
    if (!mayBeReadOnly || !info) await files.checkWritable(path);
    this.note(path, writer);
    return path;
  }

  useOf(path: string): string | undefined {
    const isSame = this.files.matcherFor(path);
    return this.uses.find((each) => isSame(each.path))?.use;
  }

  release(writer: string): void {
    this.uses = this.uses.filter(({ use }) => use !== writer);
  }
}
