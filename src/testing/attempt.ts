import type { SourceLocation } from '../assembler/program';
import { evaluateNumber } from '../debugger/expressions/evaluate';
import { quoteBytes } from '../debugger/expressions/format';
import { PROGRAM_ENDED, type Stop } from '../debugger/stop';
import type { EmulatedThread } from '../emulated/emulated-thread';
import type { Director, Stage } from '../emulated/run/staging';
import { withoutPadding } from '../launch/console-text';
import { messageOf } from '../text/errors';
import { inputOf, mismatchOf, type Mismatch } from './clauses';
import { clausesOf, type Clause, type Test } from './comments';
import { addressCalled } from './labels';
import { readString } from './operands';

export interface Failure extends Mismatch, SourceLocation {}

export interface Verdict {
  /** `error` means that the test could not be run at all. */
  outcome: 'passed' | 'failed' | 'error';
  failures: Failure[];
  /** What the program printed. */
  output: string;
  cycles?: number;
}

/** A program that never stops printing must not fill the computer's memory. */
const MOST_OUTPUT = 1 << 20;
const OUTPUT_IN_A_MESSAGE = 200;

export function errorVerdict(failures: Failure[]): Verdict {
  return { outcome: 'error', failures, output: '' };
}

/** One run of one test: it sets the machine up, collects the output, and judges the end. */
export class Attempt implements Director {
  /** Its `@cycles`, once it is set up. */
  budget: number | undefined = undefined;
  private thread: EmulatedThread | undefined = undefined;
  private routine: number | undefined = undefined;
  private start = { cycles: 0, sent: 0 };
  private printed = '';
  private printedBeforeMonitor: string | undefined = undefined;
  private refusals: Failure[];

  constructor(readonly test: Test) {
    this.refusals = test.problems.map(({ line, message }) => ({ file: test.file, line, message }));
  }

  get callsRoutine(): boolean {
    return clausesOf(this.test, 'call').length > 0;
  }

  /** Set if the test itself is at fault. */
  get refusal(): Verdict | undefined {
    return this.refusals.length > 0 ? errorVerdict(this.refusals) : undefined;
  }

  setUp({ thread, perform, call }: Stage): string | undefined {
    const each = (tag: Clause['tag'], action: (text: string) => void): void => {
      for (const clause of clausesOf(this.test, tag)) {
        if (this.refusals.length > 0) return;
        this.refusals = this.failuresOf(clause, (text) => void action(text));
      }
    };
    each('given', (text) => perform(inputOf(text, thread)));
    each('type', (text) => perform({ kind: 'keys', text: readString(text), isPaced: true }));
    each('cycles', (text) => (this.budget = evaluateNumber(text, thread)));
    each('call', (text) => call((this.routine = addressCalled(text, thread))));
    this.thread = thread;
    this.start = { cycles: thread.cycles, sent: thread.machine.consoleOutput.state.sent };
    const [first] = this.refusals;
    return first && `${first.file}:${first.line}: ${first.message}`;
  }

  print(text: string): void {
    if (this.thread && this.printed.length < MOST_OUTPUT) this.printed += text;
  }

  leftProgram(): void {
    if (this.thread) this.printedBeforeMonitor = this.ownOutput;
  }

  /** For a stop after which the program cannot go on. */
  judgeStop({ thread, reason, description, address }: Stop): Verdict {
    const stopped = thread as EmulatedThread;
    if (reason === 'exception' && this.cycles === 0 && this.routine === stopped.address) {
      const [{ line }] = clausesOf(this.test, 'call');
      const message = `There is no routine to call at ${stopped.describeAddress(this.routine)}.`;
      if (stopped.lineAt(this.routine)?.kind !== 'code') return errorVerdict([{ file: this.test.file, line, message }]);
    }
    if (reason === 'exception') return this.fail(description ?? 'The program crashed.', stopped, address);
    if (!this.callsRoutine || stopped.call.hasRoutineReturned) return this.judge();
    const how = description === PROGRAM_ENDED || !description ? 'It ended the whole program' : description;
    return this.fail(`${this.subject} did not return. ${how}.`, stopped, address);
  }

  /** For a machine on which nothing more will happen. A whole program that has had its say may end by asking for more. */
  judgeRest(isAwaitingKey: boolean): Verdict {
    const isDialogue = this.test.clauses.some(({ tag }) => tag === 'type' || tag === 'prints');
    if (isAwaitingKey && isDialogue && this.thread && !this.callsRoutine) return this.judgeAtKey();
    return this.fail(
      isAwaitingKey
        ? `${this.subject} is waiting for a key, and the test has no more to @type.`
        : `${this.subject} hangs: it is in a loop or a wait that nothing will end.`,
    );
  }

  judgeOverrun(limit: number): Verdict {
    return this.fail(`${this.subject} was still running after ${limit.toLocaleString('en')} cycles.`);
  }

  private get subject(): string {
    return clausesOf(this.test, 'call').at(0)?.operand.text ?? 'The program';
  }

  private get cycles(): number | undefined {
    return this.thread && this.thread.cycles - this.start.cycles;
  }

  /** The debugger may have added a line break before it. */
  private get ownOutput(): string {
    const count = (this.thread?.machine.consoleOutput.state.sent ?? 0) - this.start.sent;
    return this.printed.slice(Math.max(0, this.printed.length - count));
  }

  private get output(): string {
    return asLines((this.thread?.link?.inMonitor ? this.printedBeforeMonitor : undefined) ?? this.ownOutput);
  }

  private judge(): Verdict {
    const { output, budget = Infinity } = this;
    const cycles = this.cycles!;
    const check = ({ tag }: Clause, text: string): Mismatch | undefined => {
      if (tag === 'expect') return mismatchOf(text, this.thread!);
      if (tag === 'prints') return missingText(asLines(readString(text)), output);
      if (tag !== 'cycles' || cycles <= budget) return undefined;
      const message = `${this.subject} took ${cycles} cycles, and may take at most ${budget}.`;
      return { message, expected: `at most ${budget} cycles`, actual: `${cycles} cycles` };
    };
    const failures = this.test.clauses.flatMap((clause) => this.failuresOf(clause, (text) => check(clause, text)));
    return { outcome: failures.length > 0 ? 'failed' : 'passed', failures, output, cycles };
  }

  /** Too few keys are the likeliest reason for what is missing. */
  private judgeAtKey(): Verdict {
    const verdict = this.judge();
    if (verdict.outcome === 'passed') return verdict;
    const { failures } = this.fail('The program was waiting here for another key. In @type, Return is \\r.');
    return { ...verdict, failures: [...verdict.failures, ...failures] };
  }

  private failuresOf({ line, operand }: Clause, check: (text: string) => Mismatch | undefined): Failure[] {
    const place = { file: this.test.file, line };
    try {
      const mismatch = check(operand.text);
      return mismatch ? [{ ...mismatch, ...place }] : [];
    } catch (error) {
      return [{ message: messageOf(error), ...place }];
    }
  }

  /** On the line where the program is, or the one that called the monitor. */
  private fail(message: string, thread = this.thread, address?: number): Verdict {
    const addresses = thread ? [address ?? presentAddress(thread), ...thread.calls.map(({ site }) => site)] : [];
    const { file, line } =
      [...addresses, ...(this.routine === undefined ? [] : [this.routine])]
        .map((each) => (thread!.inFirmware(each) ? undefined : thread!.locationAt(each & thread!.space.lastAddress)))
        .find(Boolean) ?? this.test;
    return { outcome: 'failed', failures: [{ message, file, line }], output: this.output, cycles: this.cycles };
  }
}

function presentAddress({ processor, address }: EmulatedThread): number {
  return processor.isWaiting ? processor.cpu.instructionAddress : address;
}

/** Boards end their lines in different ways, and a test should not have to know which. */
function asLines(text: string): string {
  return withoutPadding(text).replace(/\r+\n|\n\r|\r/g, '\n');
}

function missingText(wanted: string, output: string): Mismatch | undefined {
  if (output.includes(wanted)) return undefined;
  const quote = (text: string): string => quoteBytes(Array.from(text, (character) => character.charCodeAt(0)));
  const shown = (output.length > OUTPUT_IN_A_MESSAGE ? '…' : '') + quote(output.slice(-OUTPUT_IN_A_MESSAGE));
  const message = `Expected the output to contain ${quote(wanted)}, but ${output ? `it is ${shown}` : 'nothing was printed'}.`;
  return { message, expected: wanted, actual: output };
}
