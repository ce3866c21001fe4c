import { isScriptName } from '../../formats/builds/find-build';
import { isSourceName } from '../../formats/listings/find-sources';
import { listingNamesFor } from '../../formats/listings/read-listing';
import { formatOfName } from '../../formats/object-file';
import type { Files, Observer } from '../../platform/files';
import { baseName } from '../../text/paths';

/** The files that assembling a program has looked for, found or not, and the folders that it has looked through. */
export class Dependencies {
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly files: Files,
  ) {}

  readonly observe: Observer = (path, use) => {
    if (use === 'follow') return;
    const noted = use === 'list' ? this.folders : this.paths;
    const isNew = noted.size < noted.add(fold(path)).size;
    if (isNew) noted.add(fold(this.files.key(path)));
  };

  /** @param hasComeOrGone whether it was made or deleted, in which case it may be a whole folder */
  include(path: string, hasComeOrGone: boolean): boolean {
    const { paths } = this.files;
    return [path, this.files.key(path)].map(fold).some((changed) => {
      if (this.paths.has(changed)) return true;
      if (!hasComeOrGone) return false;
      if (this.folders.has(paths.parentOf(changed)) && this.mayBeHint(changed)) return true;
      return [...this.paths, ...this.folders].some((each) => paths.isInside(changed, each));
    });
  }

  private mayBeHint(path: string): boolean {
    const isListing = listingNamesFor(this.root).map(fold).includes(path);
    return isListing || isSourceName(path) || formatOfName(path) !== undefined || isScriptName(baseName(path));
  }
}

/** An include is found in any case, on every system. */
function fold(path: string): string {
  return path.normalize().toLowerCase();
}
