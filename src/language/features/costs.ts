import type { InlayHint, Range } from 'vscode-languageserver';
import { costOf, count, describeCycles, emittersIn, type Cost } from '../model/costs';
import type { View } from '../model/project';

/** At the ends of lines, where they push nothing out of its column. */
export function inlayHints({ analysis, file, project }: View, { start, end }: Range): InlayHint[] {
  const { inlayHints: wanted = 'off' } = project.settings.of(file);
  if (wanted === 'off') return [];
  return [...emittersIn(analysis, file)].flatMap(([line, emitters]) => {
    if (line <= start.line || line > end.line + 1) return [];
    const cost = costOf(emitters, analysis.model);
    const parts = [
      wanted !== 'bytes' && cost.instructions > 0 && describeCycles(cost),
      wanted !== 'cycles' && count(cost.bytes, 'byte'),
    ];
    const label = parts.filter(Boolean).join(', ');
    const position = { line: line - 1, character: analysis.lineAt({ file, line })!.text.length };
    return label ? { position, label, paddingLeft: true } : [];
  });
}

/** Each line counts once. A selection that ends at the start of a line leaves that line out. */
export function measure({ analysis, file }: View, ranges: readonly Range[]): Cost {
  const isSelected = (line: number): boolean =>
    ranges.some(
      ({ start, end }) => line >= start.line && (line < end.line || (line === end.line && end.character > 0)),
    );
  const emitters = [...emittersIn(analysis, file)].flatMap(([line, lines]) => (isSelected(line - 1) ? lines : []));
  return costOf(emitters, analysis.model);
}
