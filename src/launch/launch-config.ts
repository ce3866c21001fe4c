import { contributes } from '../../package.json';
import type { Board, DiskOption, Display } from '../boards/board';
import type { MonitorReports } from '../emulated/console/reports';
import { closest, didYouMean } from '../text/suggest';
import { findFault, type Schema } from './schema';

export type Speed = 'real' | 'max' | number;

export interface DiskConfig extends Pick<DiskOption, 'writable' | 'drive'> {
  path: string;
}

/** The manifest describes each attribute, for the editor, for the command line, and for checking them here. */
export interface LaunchConfig {
  program?: string;
  board?: string;
  cpu?: string | number;
  dialect?: string;
  includePaths?: string[];
  defines?: Record<string, string | number>;
  listing?: string;
  loadAddress?: string | number;
  entry?: string | number;
  otherProgram?: string;
  otherEntry?: string | number;
  test?: string;
  stopOnEntry?: boolean;
  speed?: Speed;
  monitorReports?: MonitorReports;
  stepIntoMonitor?: boolean;
  historyMegabytes?: number;
  console?: 'terminal' | 'debugConsole';
  roms?: Record<string, string>;
  disks?: (string | DiskConfig)[];
  acia?: string | number;
  connection?: string;
  baud?: number;
  ram?: number;
  printer?: string;
  hostInput?: string;
  hostOutput?: string;
  tape?: string;
  profile?: boolean | string;
  coverage?: string;
  trace?: string;
  display?: Display;
  noDebug?: boolean;
}

/** The editor's settings, which apply where neither the launch nor the file says otherwise. */
export type Settings = Pick<LaunchConfig, 'board' | 'dialect' | 'includePaths' | 'speed'>;

export const LAUNCH_ATTRIBUTES = contributes.debuggers[0].configurationAttributes.launch.properties as Record<
  string,
  Schema
>;

/** What editors put in a launch configuration for their own use. */
const EDITOR_ATTRIBUTES =
  /^(_.*|\$.*|\/\/.*|type|request|name|cwd|presentation|preLaunchTask|postDebugTask|(pre|post)RestartTask|internalConsoleOptions|debugServer|serverReadyAction|suppressMultipleSessionWarning|windows|osx|linux)$/;

/** Keeps only our own attributes. An unknown one is refused if it is surely a slip for one of those, and else ignored. */
export function checkLaunchConfig(
  given: Record<string, unknown>,
  warn: (message: string) => void = () => {},
): LaunchConfig {
  const names = Object.keys(LAUNCH_ATTRIBUTES);
  const config: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || EDITOR_ATTRIBUTES.test(name)) continue;
    if (names.includes(name)) checkAttribute(name, value);
    if (names.includes(name) || name === 'noDebug') {
      config[name] = value;
      continue;
    }
    const meant = name.length > 4 ? closest(name, names) : undefined;
    if (meant && Math.abs(meant.length - name.length) <= 1 && meant[0] === name[0].toLowerCase()) {
      throw new Error(`There is no launch attribute "${name}". Did you mean "${meant}"?`);
    }
    warn(`warning: there is no launch attribute "${name}", so it is ignored.${didYouMean(name, names)}`);
  }
  return config;
}

export function checkAttribute(name: string, value: unknown): void {
  const fault = findFault(value, LAUNCH_ATTRIBUTES[name], `"${name}"`);
  if (fault) throw new Error(fault);
}

export function cyclesPerSecond(speed: Speed, board: Board): number {
  return speed === 'real' ? board.clockHz : speed === 'max' ? Infinity : speed * 1e6;
}

/** Reads a number, `$1000`, `0x1000`, or a label of the program. `name` is what the message calls it. */
export function parseAddress(
  text: string | number,
  name: string,
  lastAddress: number,
  findLabel: (label: string) => number | undefined = () => undefined,
): number {
  const written = String(text).trim();
  const value = /^(\$[\da-f]+|0x[\da-f]+|\d+)$/i.test(written)
    ? Number(written.replace('$', '0x'))
    : findLabel(written);
  if (value === undefined)
    throw new Error(`${name} is ${JSON.stringify(text)}, which is no address (such as "$1000") and no known label.`);
  if (value < 0 || value > lastAddress) throw new Error(`${name} is ${JSON.stringify(text)}, which is outside memory.`);
  return value;
}
