import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Profile } from '../emulated/profile/profile';
import { Heat } from './heat';
import type { Reports } from './reports';
import { uriOf } from './uris';

const REFRESH_MS = 300;
const NUMBER_WIDTH = 13;

/** Keeps the latest profiled run on show, as it goes and after it has ended. */
export class Profiling implements vscode.Disposable {
  private readonly heat = new Heat();
  private profile: Profile | undefined = undefined;
  private watched: { run: EmulatedDebuggee; timer: NodeJS.Timeout; position?: number } | undefined = undefined;
  private readonly commands = [
    vscode.commands.registerCommand('mon68.showRoutines', () => this.showRoutines()),
    vscode.commands.registerCommand('mon68.clearProfile', () => this.clear()),
  ];

  constructor(private readonly reports: Reports) {}

  /** Returns what to call when the run is over. */
  watch(run: EmulatedDebuggee): () => void {
    this.clear();
    this.watched = { run, timer: setInterval(() => this.refresh(), REFRESH_MS) };
    return () => {
      if (this.watched?.run !== run) return;
      this.refresh();
      this.stopWatching();
    };
  }

  dispose(): void {
    this.stopWatching();
    for (const each of [this.heat, ...this.commands]) each.dispose();
  }

  private refresh(): void {
    const { watched } = this;
    if (!watched || watched.run.isSearching || watched.position === watched.run.machine.position) return;
    watched.position = watched.run.machine.position;
    this.setProfile(watched.run.profile());
  }

  private clear(): void {
    this.stopWatching();
    this.setProfile(undefined);
  }

  private stopWatching(): void {
    clearInterval(this.watched?.timer);
    this.watched = undefined;
  }

  private setProfile(profile: Profile | undefined): void {
    if (!profile !== !this.profile) {
      const files = profile?.files.map(({ file }) => uriOf(file).fsPath) ?? [];
      void vscode.commands.executeCommand('setContext', 'mon68.hasProfile', !!profile);
      void vscode.commands.executeCommand('setContext', 'mon68.profiledFiles', files);
    }
    this.profile = profile;
    if (profile) this.heat.show(profile);
    else this.heat.clear();
  }

  private async showRoutines(): Promise<void> {
    this.refresh();
    if (!this.profile) return;
    const { routines } = this.profile;
    const all = routines.reduce((sum, { self }) => sum + self, 0);
    const width = Math.max('Routine'.length, ...routines.map(({ name }) => name.length));
    const row = (name: string, ...numbers: (string | number)[]): string =>
      `${name.padEnd(width)}${numbers.map((each) => each.toLocaleString('en').padStart(NUMBER_WIDTH)).join('')}`;
    await this.reports.show('Cycles by Routine', [
      { text: row('Routine', 'Calls', 'Own cycles', 'Share', 'With callees') },
      ...routines.map(({ name, calls, self, total, file, line }) => ({
        text: row(name, calls, self, `${((100 * self) / all).toFixed(1)}%`, total),
        link: file && line && !file.startsWith('mon68:') ? { file, line, length: name.length } : undefined,
      })),
    ]);
  }
}
