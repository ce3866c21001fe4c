import type { Host, Sound } from '../../emulated/host-link';
import { lengthOfWav } from '../../formats/wav';
import {
  LARGEST_PROGRAM_FILE,
  overwritten,
  type HostAnswer,
  type HostOrder,
  type HostQuestion,
} from '../../machine/host-port';
import { bytesOf, charactersOf } from '../../text/bytes';
import { asKeyBytes } from '../console-text';
import { Saver, type OutputContext } from './saver';

/** What a program asks of a file dialog. `path` is where it starts, and may name a file. */
export interface FileChoice {
  isSave: boolean;
  title: string;
  extensions: string[];
  path: string;
}

export type ChooseFile = (choice: FileChoice) => Promise<string | undefined>;

interface KnownFile {
  path: string;
  /** As the program has left it. Undefined once it is deleted. */
  text: string | undefined;
  isChanged: boolean;
  saver: Saver;
}

const LONGEST_NAME = 255;

/** The clock, files and sounds that a program may use: those in its own folder, and any that the user picks for it. */
export class ProgramHost implements Host {
  onSound: ((sound: Sound) => void) | undefined = undefined;
  private readonly known: KnownFile[] = [];
  /** By the name that the program was given. */
  private readonly picked = new Map<string, string>();
  private readonly sounds = new Map<string, Uint8Array>();

  constructor(
    private readonly folder: string,
    private readonly context: OutputContext,
    private readonly chooseFile: ChooseFile | undefined,
  ) {}

  async answer(question: HostQuestion): Promise<HostAnswer> {
    if (question.kind === 'time')
      return { outcome: 'done', milliseconds: Date.now() - new Date().setHours(0, 0, 0, 0) };
    if (question.kind === 'choose') return this.choose(question);
    const { files, uses } = this.context;
    const { kind, name } = question;
    await this.flush();
    const { path, info, use } = await files.fetching(() => {
      const path = this.find(name);
      return { path, info: files.stat(path), use: uses.useOf(path) };
    });
    if (info && info.kind !== 'file') throw new Error(`"${name}" is not a file.`);
    if (use && (kind === 'create' || kind === 'remove'))
      throw new Error(`The program may not change "${name}", which is ${use}.`);
    if (kind === 'create') {
      await files.write(path, '');
      return { outcome: 'done', key: this.remember(path, '') };
    }
    if (!info)
      return {
        outcome: 'failed',
        note: kind === 'open' || kind === 'sound' ? `There is no file "${name}" in the program's folder.` : undefined,
      };
    if (kind === 'sound') return this.loadSound(name, path);
    if (kind === 'remove') {
      await files.remove(path);
      this.remember(path, undefined);
      return { outcome: 'done' };
    }
    const outcome = use || (await files.isReadOnly(path)) ? 'readOnly' : 'done';
    if (kind === 'probe') return { outcome };
    if (info.size > LARGEST_PROGRAM_FILE)
      throw new Error(`"${name}" is larger than the ${LARGEST_PROGRAM_FILE >> 20} MB that a program may open.`);
    const text = charactersOf(await files.fetching(() => files.read(path)));
    return { outcome, key: this.remember(path, text), text };
  }

  obey(order: HostOrder): void {
    if (order.kind !== 'write')
      return this.onSound?.(order.kind === 'play' ? { ...order, bytes: this.sounds.get(order.name) } : order);
    const file = this.known[order.key];
    if (file.text === undefined) return;
    file.text = overwritten(file.text, order.offset, order.text);
    file.isChanged = true;
    file.saver.soon();
  }

  async flush(): Promise<void> {
    await Promise.all(this.known.map(({ saver }) => saver.now()));
  }

  /** Names are as on Windows: with either slash, and in any case. Throws for one that leads out of the folder. */
  private find(name: string): string {
    const picked = this.picked.get(name);
    if (picked) return picked;
    const { paths } = this.context.files;
    const files = this.context.files.confinedTo([this.folder]);
    const spelt = paths.resolve(this.folder, name.replaceAll('\\', '/'));
    const isForeign = paths.system !== 'windows' && /^[a-z]:/i.test(name);
    const inOwnCase = (folder: string, part: string): string => {
      const isExact = files.stat(paths.resolve(folder, part)) !== undefined;
      const entry = isExact
        ? undefined
        : files.list(folder)?.find((each) => each.name.toLowerCase() === part.toLowerCase());
      return paths.resolve(folder, entry?.name ?? part);
    };
    const parts = paths.split(spelt).parts.slice(paths.split(this.folder).parts.length);
    const path = !isForeign && paths.isInside(this.folder, spelt) ? parts.reduce(inOwnCase, this.folder) : undefined;
    if (path && files.mayFollow(path)) return path;
    throw new Error(
      `"${name}" is outside the program's folder. A program may use only the files there, and those that you pick in its dialog.`,
    );
  }

  private remember(path: string, text: string | undefined): number {
    const { files } = this.context;
    const key = this.known.findIndex((each) => files.isSame(each.path, path));
    if (key >= 0) {
      this.known[key].text = text;
      return key;
    }
    const save = async (): Promise<void> => {
      const { text: saved, isChanged } = file;
      if (!isChanged || saved === undefined) return;
      await files.write(path, bytesOf(saved));
      file.isChanged = file.text !== saved;
    };
    const file: KnownFile = { path, text, isChanged: false, saver: new Saver(this.context, save) };
    return this.known.push(file) - 1;
  }

  private async loadSound(name: string, path: string): Promise<HostAnswer> {
    const { files } = this.context;
    const bytes = await files.fetching(() => files.read(path));
    const milliseconds = lengthOfWav(bytes);
    if (milliseconds === undefined) throw new Error(`"${name}" is not a WAV file.`);
    this.sounds.set(name, bytes);
    return { outcome: 'done', milliseconds };
  }

  private async choose({
    isSave,
    title,
    patterns,
    name,
  }: Extract<HostQuestion, { kind: 'choose' }>): Promise<HostAnswer> {
    if (!this.chooseFile)
      return { outcome: 'failed', note: 'There is no file dialog here, so the program is told that you cancelled it.' };
    const extensions = [...patterns.matchAll(/\*\.(\w+)/g)].map(([, extension]) => extension);
    // The buffer is often space that was never filled in.
    const suggested = /^[\w .-]+$/.test(name) ? name : '.';
    const path = await this.chooseFile({
      isSave,
      title,
      extensions,
      path: this.context.files.paths.resolve(this.folder, suggested),
    });
    if (path === undefined) return { outcome: 'failed' };
    const text = asKeyBytes(path).slice(-LONGEST_NAME);
    this.picked.set(text, path);
    return { outcome: 'done', text };
  }
}
