import { formatListing } from '../assembler/listing';
import { formatOfName, OBJECT_FORMATS, writeObjectFile, type ObjectFormat } from '../formats/object-file';
import { isError, throwAtErrors } from '../launch/diagnostics';
import { FileUses } from '../launch/outputs/file-uses';
import { readProgram } from '../launch/read-program';
import { baseName, withoutExtension } from '../text/paths';
import { visible } from '../text/visible';
import { attributeFlags, printDiagnostics, SOURCE_ATTRIBUTES, type Command, type Values } from './command';
import { printMessage, workspace } from './surroundings';

const EXTENSIONS: Readonly<Record<ObjectFormat, string>> = {
  srec: '.s19',
  ihex: '.hex',
  decb: '.decb',
  flex: '.cmd',
  raw: '.bin',
};

export const asmCommand: Command = {
  summary: 'Assemble a file to S-records, or another kind of object file.',
  operand: 'FILE',
  flags: {
    output: {
      type: 'string',
      short: 'o',
      description: 'The file to write, or - for standard output. By default it is beside the source.',
    },
    format: {
      type: 'string',
      enum: [...OBJECT_FORMATS],
      description: "The kind of object file. By default the output's name decides.",
    },
    listing: {
      type: 'string',
      short: 'l',
      description: 'Also write a listing, to this file or - for standard output.',
    },
    ...attributeFlags(...SOURCE_ATTRIBUTES, 'loadAddress'),
  },

  async run({ output, format, listing, ...config }: Values<{ output?: string; format?: ObjectFormat }>) {
    const { files, folder } = workspace;
    const uses = new FileUses(files, folder);
    const noteInput = (path: string): void => uses.note(path, "the program's source");
    const { program, path: source, notice } = readProgram(config.program!, config, { ...workspace, noteInput });
    uses.noteSources(program);
    printDiagnostics(program.diagnostics);
    if (notice && !program.diagnostics.some(isError)) printMessage(notice);
    throwAtErrors(program.diagnostics);

    if (program.segments.length === 0) printMessage(`${source}: warning: this file makes no bytes`);

    const name = baseName(withoutExtension(source));
    format ??= formatOfName(output ?? '') ?? 'srec';
    const object = writeObjectFile(format, program.segments, { entry: program.entry, name });
    const outputs: { writer: string; file: string; content: string | Uint8Array }[] = [
      { writer: '--output', file: output ?? withoutExtension(source) + EXTENSIONS[format], content: object },
    ];
    if (listing !== undefined) {
      const text = formatListing(program);
      const content = listing === '-' && process.stdout.isTTY ? visible(text) : text;
      outputs.push({ writer: '--listing', file: listing, content });
    }
    // Neither is written if the other is refused.
    for (const each of outputs) if (each.file !== '-') each.file = await uses.claim(each.writer, each.file);
    for (const { file, content } of outputs) {
      if (file === '-') process.stdout.write(content);
      else await files.write(file, content);
    }
  },
};
