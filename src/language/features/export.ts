import { formatListing } from '../../assembler/listing';
import { writeSRecords } from '../../formats/srecords';
import { formatDiagnostic, isError } from '../../launch/diagnostics';
import { baseName, withoutExtension } from '../../text/paths';
import type { View } from '../model/project';
import type { Exported, ExportFormat } from '../protocol';

/** A listing shows its errors, so only S-records are refused for one. */
export function exportProgram({ analysis: { program, root } }: View, format: ExportFormat): Exported {
  const sources = [root, ...(program.includes ?? []).map((each) => each.path)];
  if (format === 'listing') return { sources, text: formatListing(program) };
  const error = program.diagnostics.find(isError);
  if (error) return { sources, error: formatDiagnostic(error) };
  if (program.segments.length === 0) return { sources, error: `${root} makes no bytes.` };
  return {
    sources,
    text: writeSRecords(program.segments, { entry: program.entry, name: baseName(withoutExtension(root)) }),
  };
}
