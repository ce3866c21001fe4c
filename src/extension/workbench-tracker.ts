import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { parseMemoryReference } from '../dap/references';
import { dollarHex } from '../text/hex';

/** Time for the workbench to take in the call stack that it has just been sent. */
const SETTLE_MS = 20;
const RETRY_MS = 250;
const MOST_TRIES = 8;

/** Does for the workbench two things that the protocol asks of it and that it does not do itself. */
export class WorkbenchTracker implements vscode.DebugAdapterTracker {
  private isFrameToBeShown = false;
  private timer: NodeJS.Timeout | undefined;

  onDidSendMessage(message: DebugProtocol.Event & DebugProtocol.Response): void {
    if (message.event === 'stopped' || message.event === 'continued' || message.event === 'terminated') {
      clearTimeout(this.timer);
      this.isFrameToBeShown = message.body?.preserveFocusHint === true;
    }
    if (message.command === 'stackTrace' && this.isFrameToBeShown) {
      this.isFrameToBeShown = false;
      this.timer = setTimeout(() => this.showFrame(1), SETTLE_MS);
    }
    if (message.event === 'breakpoint' && message.body.reason === 'new') this.listBreakpoint(message.body.breakpoint);
  }

  /**
   * A stop either takes the keyboard from the terminal or, with `preserveFocusHint`, is not shown at all. This command
   * selects the stopped session's top frame and leaves the keyboard where it is. When stops come quickly, the call
   * stack that was just sent may be an earlier stop's, and the command finds no frame yet.
   */
  private showFrame(tries: number): void {
    if (tries > 1 && vscode.debug.activeStackItem instanceof vscode.DebugStackFrame) return;
    void vscode.commands.executeCommand('workbench.action.debug.focusProcess', null);
    if (tries < MOST_TRIES) this.timer = setTimeout(() => this.showFrame(tries + 1), RETRY_MS);
  }

  /** The workbench takes no new breakpoint without a source line. One named by its address stands in. */
  private listBreakpoint({ source, instructionReference }: DebugProtocol.Breakpoint): void {
    if (source || !instructionReference) return;
    const { threadId, address } = parseMemoryReference(instructionReference);
    if (threadId === 1) vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint(dollarHex(address, 4))]);
  }
}
