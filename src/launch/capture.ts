import { withoutPadding } from './console-text';
import { writeFileAtomically } from '../platform/files';

const SAVE_DELAY_MS = 200;
const LARGEST_CAPTURE = 64 << 20;

/** Output on its way to a file, which is rewritten whole soon after each burst. */
export class Capture {
  private timer: NodeJS.Timeout | undefined;

  /** @param text what the file is to begin with */
  constructor(
    readonly file: string,
    private readonly onError: (error: unknown) => void,
    private text: string = '',
  ) {}

  /** Empties the file now, and throws if it cannot be written. */
  static start(file: string, onError: (error: unknown) => void): Capture {
    writeFileAtomically(file, '');
    return new Capture(file, onError);
  }

  add(output: string): void {
    if (this.text.length > LARGEST_CAPTURE) return;
    this.text += withoutPadding(output);
    if (this.text.length > LARGEST_CAPTURE)
      this.onError(new Error(`${this.file} has reached ${LARGEST_CAPTURE >> 20} MB, and takes no more.`));
    this.timer ??= setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  close(): void {
    if (this.timer) this.save();
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      writeFileAtomically(this.file, Buffer.from(this.text, 'latin1'));
    } catch (error) {
      this.onError(error);
    }
  }
}
