import type { Processor } from '../../machine/processor';
import type { Board, DiskOption, Monitor } from '../board';
import type { Clues } from '../evidence/clues';
import type { MonitorBridge, Prompt, Services } from '../monitor-bridge';
import { entryCalledBy, JSR_EXTENDED } from '../shared/extended-calls';
import { flexEntries, WARMS } from './entries';
import { FlexSystem } from './flex-system';

/** Whether a program calls FLEX, and is not FLEX itself. */
export function callsFlex(clues: Clues): boolean {
  return clues.possibleStarts.some((address) => {
    const entry = entryCalledBy(flexEntries, (index) => clues.byteAt(address + index));
    return entry !== undefined && !clues.isLoaded(entry.value);
  });
}

/** The same board, on which FLEX is booted before the program is called. Undefined if it has no disk to boot. */
export function underFlex(board: Board, disks: readonly Pick<DiskOption, 'drive'>[], now: Date): Board | undefined {
  const hasFloppy = disks.some(({ drive = 0 }) => drive === 0);
  const keys = hasFloppy
    ? board.flex?.floppy
    : disks.some(({ drive }) => drive === 'ide')
      ? board.flex?.ide
      : undefined;
  const [{ cpu, monitor }] = board.processors;
  if (keys === undefined || !monitor) return undefined;
  const connect: Monitor['connect'] = (machine, processor) =>
    withFlex(
      monitor.connect(machine, processor),
      processor,
      machine.add(new FlexSystem(machine, processor, keys, now)),
    );
  return { ...board, processors: [{ cpu, monitor: { ...monitor, connect } }] };
}

/** To the debugger, FLEX is more of the monitor: its code is passed over, and its entry points are services. */
function withFlex(bridge: MonitorBridge, processor: Processor, system: FlexSystem): MonitorBridge {
  const { space, cpu } = processor;
  const own = { services: bridge.services, prompt: bridge.prompt! };
  const services: Services = {
    isSwiHooked: () => own.services.isSwiHooked(),
    serviceAt(address, atPc) {
      const entry = entryCalledBy(flexEntries, (index) => space.peek(address + index));
      if (!entry) return own.services.serviceAt(address, atPc);
      const text = `${space.peek(address) === JSR_EXTENDED ? 'JSR' : 'JMP'} ${entry.name}`;
      return { name: entry.name, text, size: 3, leaves: entry.value === WARMS };
    },
  };
  const prompt: Prompt = {
    promptAddresses: own.prompt.promptAddresses,
    resumeAddresses: own.prompt.resumeAddresses,
    arrivalAddresses: [...own.prompt.arrivalAddresses, WARMS],
    returnAddress: own.prompt.returnAddress,
    arrival: () =>
      cpu.pc === WARMS
        ? system.arriveAtWarmStart(own.prompt, bridge.contains(cpu.instructionAddress))
        : own.prompt.arrival(),
    resumeKind() {
      system.noteResume();
      return own.prompt.resumeKind();
    },
    isSwitchedOut: () => own.prompt.isSwitchedOut?.() ?? false,
    enter: (entry) => own.prompt.enter(entry),
    leave: () => own.prompt.leave(),
    prepareCall: (entry) => own.prompt.prepareCall(entry),
    getSavedRegister: (name) => own.prompt.getSavedRegister(name),
    setSavedRegister: (name, value) => own.prompt.setSavedRegister(name, value),
    hasUserHooks: () => own.prompt.hasUserHooks(),
  };
  return {
    firmware: bridge.firmware,
    table: bridge.table,
    services,
    prompt,
    system,
    contains: (address) => bridge.contains(address) || system.contains(address),
    describe: () => bridge.describe(),
  };
}
