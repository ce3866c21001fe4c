export const UPLOAD = 'upload';

/** Shows in the editor how far an upload to a real board has got. */
export class UploadProgress {
  private isShown = false;

  constructor(private readonly send: (event: string, body: object) => void) {}

  show(fraction: number): void {
    if (fraction >= 1) return this.end();
    const body = { progressId: UPLOAD, percentage: Math.round(100 * fraction) };
    if (this.isShown) this.send('progressUpdate', body);
    else this.send('progressStart', { ...body, title: 'Uploading to the board', cancellable: true });
    this.isShown = true;
  }

  end(): void {
    if (this.isShown) this.send('progressEnd', { progressId: UPLOAD });
    this.isShown = false;
  }
}
