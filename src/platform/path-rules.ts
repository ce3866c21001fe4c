import { attempt } from '../text/errors';
import { isVirtualPath } from '../text/paths';

const WINDOWS_ROOT = /^(?:[\\/]{2}[^\\/]+[\\/]+[^\\/]+[\\/]?|[a-z]:[\\/]?|[\\/])/i;
/** On a virtual file system, a path is a URI. */
const URI_ROOT = /^[a-z][a-z\d+.-]+:(\/\/[^/]*)?\//i;

/** Whether a path is on a file system that only the editor can reach. */
export function isUri(path: string): boolean {
  return URI_ROOT.test(path);
}

/** How a system spells paths, and which spellings name one file. None of it looks at a disk. */
export class PathRules {
  readonly separator: string;

  constructor(readonly system: 'posix' | 'macos' | 'windows') {
    this.separator = system === 'windows' ? '\\' : '/';
  }

  /** `name` as seen from the absolute `folder`, with `.` and `..` worked out. */
  resolve(folder: string, name: string): string {
    const [base, own] = [this.split(folder), this.split(name)];
    const isOnSameDrive = own.root.endsWith(':') && this.fold(base.root) === this.fold(`${own.root}\\`);
    const isRelative = own.root === '' || isOnSameDrive;
    const isFromTop = own.root === '\\' || (own.root === '/' && isUri(folder));
    const root = isRelative || isFromTop ? base.root : own.root.replace(/:$/, ':\\');
    const parts: string[] = [];
    for (const part of isRelative ? [...base.parts, ...own.parts] : own.parts) {
      if (part === '..') parts.pop();
      else parts.push(part);
    }
    return root + parts.join(isVirtualPath(root) ? '/' : this.separator);
  }

  /** A root that is not empty ends in a separator, unless it is a drive alone, as in `C:name`. */
  split(path: string): { root: string; parts: string[] } {
    const uriRoot = URI_ROOT.exec(path)?.[0];
    const isWindows = this.system === 'windows' && !uriRoot;
    const written = uriRoot ?? (isWindows ? WINDOWS_ROOT : /^\//).exec(path)?.[0] ?? '';
    const parts = path.slice(written.length).split(isWindows ? /[\\/]/ : '/');
    return {
      root: isWindows ? written.replaceAll('/', '\\').replace(/^(\\\\.*[^\\])$/, '$1\\') : written,
      parts: parts.filter((part) => part !== '' && part !== '.'),
    };
  }

  isAbsolute(path: string): boolean {
    return /[\\/]$/.test(this.split(path).root);
  }

  parentOf(path: string): string {
    return this.resolve(path, '..');
  }

  /** Equal for all the spellings of one absolute path. */
  fold(path: string): string {
    if (this.system === 'posix') return path;
    return this.system === 'macos' ? path.normalize().toLowerCase() : path.replaceAll('/', '\\').toLowerCase();
  }

  /** Whether an absolute path is the folder, or lies anywhere under it. */
  isInside(folder: string, path: string): boolean {
    const [outer, inner] = [folder, path].map((each) => this.split(this.resolve(each, '.')));
    const isSame = (first: string, second: string | undefined): boolean =>
      second !== undefined && this.fold(first) === this.fold(second);
    return isSame(outer.root, inner.root) && outer.parts.every((part, index) => isSame(part, inner.parts[index]));
  }

  toUri(path: string): string {
    if (isVirtualPath(path)) return path;
    const slashed = this.system === 'windows' ? path.replaceAll('\\', '/') : path;
    const escaped = slashed.replace(/[%#?\\\0- ]/g, encodeURIComponent);
    const isUnc = this.system === 'windows' && slashed.startsWith('//');
    return new URL(isUnc ? `file:${escaped}` : `file:///${escaped.replace(/^\//, '')}`).href;
  }

  /** Any URI but that of a file here stays a URI, with no more escapes than it needs. */
  fromUri(uri: string): string {
    if (isUri(uri) && !/^file:/i.test(uri))
      return uri.replace(
        /(%(?!23|3f)[\da-f]{2})+/gi,
        (escaped) => attempt(() => decodeURIComponent(escaped)) ?? escaped,
      );
    const [, host, encoded] = /^file:(?:\/\/([^/]*))?(\/[^?#]*)/i.exec(uri) ?? [];
    const path = encoded && attempt(() => decodeURIComponent(encoded));
    const server = host === 'localhost' ? '' : host;
    if (!path) return uri;
    if (this.system !== 'windows') return server ? uri : path;
    const whole = server ? `//${attempt(() => decodeURIComponent(server)) ?? server}${path}` : path;
    return whole.replace(/^\/(?=[a-z]:)/i, '').replaceAll('/', '\\');
  }
}
