import fs from 'node:fs';
import type { AssembleOptions, Program } from '../assembler/program';
import type { CpuName } from '../cpu/cpu';
import { listingNamesFor, readListing } from '../formats/listings/read-listing';
import { formatOfName, readObjectFile, textFormatOf } from '../formats/object-file';
import { extensionOf } from '../text/paths';
import { readFile } from './files';

export interface ObjectOptions extends Pick<AssembleOptions, 'readFile' | 'listDirectory' | 'includePaths'> {
  /** The processor that was asked for, and the one to assume if nothing shows which it is. */
  cpu?: CpuName;
  usualCpu?: CpuName;
  listing?: string;
  loadAddress?: number;
}

const WIDE_ASSEMBLERS = /vasm|easy68k/i;

export function isObjectFile(path: string, content: Uint8Array): boolean {
  return formatOfName(path) !== undefined || textFormatOf(content) !== undefined;
}

/** An object file, with source lines and symbols from its listing if it has one. */
export function readObject(path: string, content: Uint8Array, options: ObjectOptions): Program {
  const { segments, entry, diagnostics } = readObjectFile(content, path, { address: options.loadAddress });
  for (const diagnostic of diagnostics)
    if (diagnostic.code === 'needs-address') diagnostic.message += ': give "loadAddress"';
  const listingPath = options.listing ?? listingNamesFor(path).find((name) => fs.existsSync(name));
  const listing =
    listingPath && segments.length > 0 ? readListing(readFile(listingPath), listingPath, segments, options) : undefined;
  const isWide =
    segments.some(({ address, bytes }) => address + bytes.length > 0x10000) ||
    /^\.(s28|s37|s68|h68)$/.test(extensionOf(path)) ||
    WIDE_ASSEMBLERS.test(listing?.assembler ?? '');
  return {
    cpu: options.cpu ?? (isWide ? '68000' : (options.usualCpu ?? '6809')),
    segments,
    entry,
    diagnostics: [...diagnostics, ...(listing?.diagnostics ?? [])],
    symbols: listing?.symbols ?? [],
    placements: listing?.placements ?? [],
  };
}
