import type { AssembledLine, ColumnRange, Diagnostic, SourceLocation } from '../../assembler/program';
import { findOverlaps, fittingBoards, standardProcessor } from '../../launch/check-fit';
import { withoutRanges } from '../../launch/room';
import { dollarHex } from '../../text/hex';
import type { Analysis } from '../model/analysis';

const MOST_WARNINGS = 100;

/** What is wrong with a program only because of the board that it runs on. */
export function monitorWarnings(analysis: Analysis): Diagnostic[] {
  // After an error, a code or an address may be only a stand-in.
  const faulty = new Set(
    analysis.program.diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ file, line }) => `${line} ${file}`),
  );
  return [...unknownCodes(analysis), ...overlaps(analysis), ...analysis.choice.warnings].filter(
    ({ file, line }) => !faulty.has(`${line} ${file}`),
  );
}

function unknownCodes(analysis: Analysis): Diagnostic[] {
  const { calls, monitor } = analysis;
  const hasOwnServices = calls.some(({ symbol }) => symbol?.addsServices);
  return calls
    .filter(({ symbol, kind }) => !symbol && !(hasOwnServices && kind === 'service'))
    .slice(0, MOST_WARNINGS)
    .map(({ kind, value, call, code }) => {
      const message = `${monitor!.name} has no ${kind} ${value} (${dollarHex(value, 2)})`;
      const isAccidental = code.isCode && code.address! > call.address!;
      return isAccidental
        ? warningOn(
            analysis,
            call,
            `${message}. It takes the byte after this instruction as the code`,
            'unknown-service',
          )
        : warningOn(analysis, code, message, 'unknown-service');
    });
}

function overlaps(analysis: Analysis): Diagnostic[] {
  const { program, board } = analysis;
  const { origin, fitted, standard } = analysis.choice;
  if (origin !== undefined) return [];
  const { boards } = analysis.workspace;
  const { processor, monitor } = standardProcessor(standard, program);
  const found = findOverlaps(withoutRanges(program, fitted), processor, monitor);
  const others = found.length > 0 ? fittingBoards(program, board, boards) : [];
  const advice = others.length > 0 ? `. It would fit ${others.join(' or ')}` : '';
  return found.map(({ description, placement = { file: analysis.root, line: 1 } }) =>
    warningOn(analysis, placement, `On ${board.id}, ${description}${advice}`, 'board-overlap'),
  );
}

function warningOn(
  analysis: Analysis,
  place: SourceLocation & Pick<AssembledLine, 'expandedFrom'>,
  message: string,
  code: string,
): Diagnostic {
  const { file, line } = place.expandedFrom?.[0] ?? place;
  const { mnemonic, operand } = analysis.lineAt({ file, line }) ?? {};
  const range: ColumnRange = { column: mnemonic?.column ?? 1, endColumn: (operand ?? mnemonic)?.endColumn ?? 2 };
  return { severity: 'warning', message, file, line, ...range, code };
}
