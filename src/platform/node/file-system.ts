import fs from 'node:fs';
import path from 'node:path';
import { attempt, codeOf } from '../../text/errors';
import { fault } from '../file-error';
import type { FileReader, FileSystem, FileWriter } from '../file-system';
import { PathRules } from '../path-rules';

const MOST_LINKS = 40;
/** These are to be added to even when the shell has sent them to a file. */
const OWN_STREAMS = /^\/dev\/(?:stdout|stderr|fd\/\d+)$/;
const WINDOWS_DEVICES = /^\\\\\.\\|\\(?:nul|con|prn|aux|com\d|lpt\d)$/i;
const isWindows = process.platform === 'win32';

const reader: FileReader = {
  stat(file) {
    if ((isWindows ? WINDOWS_DEVICES : OWN_STREAMS).test(file)) return { kind: 'stream', size: 0, changedAt: 0 };
    // Windows' file numbers are too large for a number.
    const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    return (
      stats && {
        kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'stream',
        size: Number(stats.size),
        changedAt: Number(stats.mtimeNs / 1000n) / 1000,
        identity: stats.ino === 0n ? undefined : `${stats.dev} ${stats.ino}`,
        hasOtherNames: stats.nlink > 1n,
      }
    );
  },
  read: (file) => fs.readFileSync(file),
  list: (folder) =>
    fs
      .readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
  realPath: (file) => realPath(file, 0),
  fetching: async (compute) => compute(),
};

function realPath(file: string, links: number): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    if (codeOf(error) === 'ELOOP' || links > MOST_LINKS) throw fault('ELOOP');
  }
  // Nothing is there, or it is on a drive that cannot say, as some of Windows' cannot.
  const parent = path.dirname(file);
  if (parent === file) return file;
  const folder = realPath(parent, links);
  const target = attempt(() => fs.readlinkSync(file));
  return target ? realPath(path.resolve(folder, target), links + 1) : path.join(folder, path.basename(file));
}

async function withFile(
  file: string,
  flags: string,
  use: (handle: fs.promises.FileHandle) => Promise<void>,
): Promise<void> {
  const handle = await fs.promises.open(file, flags);
  try {
    await use(handle);
    // Some network drives cannot be asked to.
    await handle.sync().catch((error) => ['EINVAL', 'ENOTSUP'].includes(codeOf(error)!) || Promise.reject(error));
  } finally {
    await handle.close();
  }
}

const writer: FileWriter = {
  /** The mode is asked too, because an administrator may write to anything. */
  async isReadOnly(file) {
    const { mode } = await fs.promises.stat(file);
    return (
      (mode & 0o222) === 0 ||
      fs.promises.access(file, fs.constants.W_OK).then(
        () => false,
        () => true,
      )
    );
  },

  create: (file, bytes, like) =>
    withFile(file, 'wx', async (handle) => {
      if (like !== undefined) {
        const { mode, uid, gid } = await fs.promises.stat(like);
        // Not every disk has owners and modes, and not everyone may give a file away.
        await handle.chown(uid, gid).catch(() => handle.chown(-1, gid).catch(() => {}));
        await handle.chmod(mode).catch(() => {});
      }
      await handle.writeFile(bytes);
    }),

  rename: (from, to) => fs.promises.rename(from, to),
  remove: (file) => fs.promises.unlink(file),

  overwrite: (file, bytes) =>
    withFile(file, 'r+', async (handle) => {
      await handle.writeFile(bytes);
      await handle.truncate(bytes.length);
    }),

  async openStream(file) {
    // These two may be sockets, which cannot be opened again.
    const own = { '/dev/stdout': process.stdout, '/dev/stderr': process.stderr }[file];
    if (own) {
      const write = (bytes: Uint8Array): Promise<void> =>
        new Promise((resolve, reject) => own.write(bytes, (error) => (error ? reject(error) : resolve())));
      return { write, close: async () => {} };
    }
    const isDevice = isWindows && WINDOWS_DEVICES.test(file);
    const device = isDevice && !file.startsWith('\\\\.\\') ? `\\\\.\\${path.basename(file)}` : file;
    const handle = await fs.promises.open(device, isDevice ? 'r+' : 'a');
    return { write: (bytes) => handle.writeFile(bytes), close: () => handle.close() };
  },
};

export const nodeFileSystem: FileSystem = {
  paths: new PathRules(isWindows ? 'windows' : process.platform === 'darwin' ? 'macos' : 'posix'),
  currentFolder: () => process.cwd(),
  reader,
  writer,
};
