import path from 'node:path';
import { formatListing } from '../assembler/listing';
import { formatOfName, OBJECT_FORMATS, writeObjectFile, type ObjectFormat } from '../formats/object-file';
import { fileKey, writeFileAtomically } from '../platform/files';
import { isError, throwAtErrors } from '../launch/diagnostics';
import { readProgram } from '../launch/read-program';
import { withoutExtension } from '../text/paths';
import { attributeFlags, printDiagnostics, SOURCE_ATTRIBUTES, type Command, type Values } from './command';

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

  run({ output, format, listing, ...config }: Values<{ output?: string; format?: ObjectFormat }>) {
    const { program, path: source, notice } = readProgram(config.program!, config, { folder: '.' });
    printDiagnostics(program.diagnostics);
    if (notice && !program.diagnostics.some(isError)) console.error(notice);
    throwAtErrors(program.diagnostics);

    if (program.segments.length === 0) console.error(`${source}: warning: this file makes no bytes`);

    const inputs = [source, ...(program.includes ?? []).map((each) => each.path)].map(fileKey);
    const write = (file: string, content: string | Uint8Array): void => {
      if (file === '-') return void process.stdout.write(content);
      if (inputs.includes(fileKey(path.resolve(file))))
        throw new Error(`${file} is the program's source. Name another file to write.`);
      writeFileAtomically(file, content);
    };
    const name = path.basename(withoutExtension(source));
    format ??= formatOfName(output ?? '') ?? 'srec';
    write(
      output ?? withoutExtension(source) + EXTENSIONS[format],
      writeObjectFile(format, program.segments, { entry: program.entry, name }),
    );
    if (listing !== undefined) write(listing, formatListing(program));
  },
};
