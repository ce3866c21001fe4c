import { codeOf, messageOf } from '../text/errors';

export const LARGEST_FILE = 128 << 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using it',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EIO: 'the disk or the network has failed',
  ELOOP: 'its links go round in a circle',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  EPIPE: 'its reader has closed it',
  READ_ONLY: 'it is read-only, so permission is denied',
  NOT_A_FILE: 'it is not an ordinary file',
  TOO_LARGE: `it is larger than ${LARGEST_FILE >> 20} MB`,
  KEEPS_CHANGING: 'something else keeps changing it',
  RESTRICTED: 'it is outside the workspace, which is in Restricted Mode',
};

export function fault(code: string): Error {
  return Object.assign(new Error(CAUSES[code] ?? code), { code });
}

/** Names the file and the cause, and keeps the cause's `code`. */
export function failure(verb: 'read' | 'write', file: string, error: unknown): Error {
  const code = codeOf(error);
  const cause = CAUSES[code ?? ''] ?? messageOf(error);
  return Object.assign(new Error(`Cannot ${verb} ${file}: ${cause}.`, { cause: error }), { code });
}
