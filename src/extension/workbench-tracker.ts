import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { parseMemoryReference } from '../dap/references';
import { dollarHex } from '../text/hex';

/** Time for the workbench to take in the call stack that it has just been sent. */
const SETTLE_MS = 20;

/** Does for the workbench two things that the protocol asks of it and that it does not do itself. */
export class WorkbenchTracker implements vscode.DebugAdapterTracker {
  private isFrameToBeShown = false;

  onDidSendMessage(message: DebugProtocol.Event & DebugProtocol.Response): void {
    if (message.event === 'stopped') this.isFrameToBeShown = message.body.preserveFocusHint === true;
    if (message.command === 'stackTrace' && this.isFrameToBeShown) this.showFrame();
    if (message.event === 'breakpoint' && message.body.reason === 'new') this.listBreakpoint(message.body.breakpoint);
  }

  /**
   * A stop either takes the keyboard from the terminal or, with `preserveFocusHint`, is not shown at all. This command
   * selects the stopped session's top frame and leaves the keyboard where it is.
   */
  private showFrame(): void {
    this.isFrameToBeShown = false;
    setTimeout(() => void vscode.commands.executeCommand('workbench.action.debug.focusProcess', null), SETTLE_MS);
  }

  /** The workbench takes no new breakpoint without a source line. One named by its address stands in. */
  private listBreakpoint({ source, instructionReference }: DebugProtocol.Breakpoint): void {
    if (source || !instructionReference) return;
    const { threadId, address } = parseMemoryReference(instructionReference);
    if (threadId === 1) vscode.debug.addBreakpoints([new vscode.FunctionBreakpoint(dollarHex(address, 4))]);
  }
}
