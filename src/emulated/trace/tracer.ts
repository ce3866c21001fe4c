import { EVERY_ADDRESS } from '../../cpu/core-support';
import type { TracedInstruction } from '../../debugger/views/trace';
import type { Driver } from '../../machine/processor';
import type { EmulatedThread } from '../emulated-thread';

interface Started {
  traced: TracedInstruction;
  before: number[];
  time: number;
}

/** Takes the place of a processor's driver, and tells of each instruction of the program once. A service is one. */
export class Tracer implements Driver {
  private readonly inner: Driver;
  /** What comes before this position has been told of, and is being played again. */
  private frontier = 0;
  /** A call to the monitor, which has yet to give its results. */
  private service: Started | undefined = undefined;

  constructor(
    private readonly thread: EmulatedThread,
    private readonly tell: (traced: TracedInstruction) => void,
  ) {
    this.inner = thread.processor.driver;
    thread.processor.driver = this;
  }

  run(marks: Uint8Array): boolean {
    const { cpu } = this.thread.processor;
    while (this.inner.run(EVERY_ADDRESS)) {
      if (marks[cpu.pc & (marks.length - 1)] !== 0) return true;
      this.step();
    }
    return false;
  }

  step(): boolean {
    const { thread } = this;
    const { machine, processor } = thread;
    const { address } = processor;
    if (thread.runsFirmware || machine.position < this.frontier) return this.inner.step();
    const before = this.readRegisters();
    if (this.service) this.measure(this.service, before);
    this.flush();
    const isService = thread.serviceAt(address, true) !== undefined;
    const started = {
      traced: { thread, address, text: thread.instructionText(address), changes: [], cycles: 0 },
      before,
      time: machine.clock.now,
    };
    if (!this.inner.step()) return false;
    if (processor.cpu.fault !== undefined) return true;
    this.frontier = machine.position;
    this.measure(started, this.readRegisters());
    if (isService) this.service = started;
    else this.tell(started.traced);
    return true;
  }

  /** The run has been changed in its past, so what follows is new. */
  branch(): void {
    this.flush();
    this.frontier = 0;
  }

  /** Gives the processor its driver back. */
  remove(): void {
    const { thread, service } = this;
    if (service && thread.isLive && !thread.runsFirmware && thread.machine.position >= this.frontier)
      this.measure(service, this.readRegisters());
    this.flush();
    thread.processor.driver = this.inner;
  }

  private flush(): void {
    if (this.service) this.tell(this.service.traced);
    this.service = undefined;
  }

  private readRegisters(): number[] {
    const { model, processor } = this.thread;
    return model.registers.map(({ name }) => processor.cpu.getRegister(name));
  }

  private measure({ traced, before, time }: Started, after: readonly number[]): void {
    const { model, machine, processor } = this.thread;
    const stack = after[model.registers.findIndex(({ name }) => name === model.stackRegister)];
    traced.cycles = machine.timeOf(processor) - time;
    traced.changes = model.registers.flatMap((register, index) => {
      const { name, role, isComposite } = register;
      const isAlias = isComposite || (role === 'stack' && name !== model.stackRegister && after[index] === stack);
      return after[index] === before[index] || role === 'pc' || isAlias ? [] : { register, value: after[index] };
    });
  }
}
