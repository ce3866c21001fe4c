/** Path arithmetic that needs no file system, and takes either kind of slash. */

export function baseName(path: string): string {
  return path.slice(directoryOf(path).length);
}

/** With its closing slash; empty for a bare name. */
export function directoryOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case, with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function isAbsolutePath(path: string): boolean {
  return /^([\\/]|[a-z]:[\\/])/i.test(path);
}

/** `name` as seen from `directory`, in the directory's kind of slash, with `.` and `..` worked out. */
export function joinPath(directory: string, name: string): string {
  const slash = /^([a-z]:)?[^/]*\\/i.test(directory) || /^[a-z]:\\/i.test(name) ? '\\' : '/';
  const whole = isAbsolutePath(name) || directory === '' ? name : directory + slash + name;
  const root = /^(\\\\(?=[^\\/])|[a-z][\w+.-]+:\/\/+|[a-z]:[\\/]|[\\/])?/i.exec(whole)![0];
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (root === '\\' ? slash : root) + parts.join(slash);
}

/** A name such as `untitled:1` or `mon68:assist09.inc`, which is no path. A drive letter is not a scheme. */
export function isVirtualPath(name: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(name);
}
