import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import type { EmulatedDebuggee } from '../emulated/emulated-debuggee';
import type { Profile } from '../emulated/profile/profile';
import { cpuProfileOf } from '../launch/profile-files';
import { Heat } from './heat';

const REFRESH_MS = 300;

/** Keeps the latest profiled run on show, as it goes and after it has ended. */
export class Profiling implements vscode.Disposable {
  private readonly heat = new Heat();
  private profile: Profile | undefined = undefined;
  private watched: { run: EmulatedDebuggee; timer: NodeJS.Timeout; position?: number } | undefined = undefined;
  private folder: string | undefined = undefined;
  private opened = 0;
  private readonly commands = [
    vscode.commands.registerCommand('mon68.showRoutines', () => this.showRoutines()),
    vscode.commands.registerCommand('mon68.clearProfile', () => this.clear()),
  ];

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
    if (this.folder) fs.rmSync(this.folder, { recursive: true, force: true });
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
    if (!profile !== !this.profile) void vscode.commands.executeCommand('setContext', 'mon68.hasProfile', !!profile);
    this.profile = profile;
    if (profile) this.heat.show(profile);
    else this.heat.clear();
  }

  /** Each has a name of its own, because the viewer does not read a file again. */
  private async showRoutines(): Promise<void> {
    this.refresh();
    if (!this.profile) return;
    this.folder ??= fs.mkdtempSync(path.join(os.tmpdir(), 'mon68-'));
    const file = path.join(this.folder, `cycles-${++this.opened}.cpuprofile`);
    fs.writeFileSync(file, cpuProfileOf(this.profile));
    await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(file), vscode.ViewColumn.Beside);
  }
}
