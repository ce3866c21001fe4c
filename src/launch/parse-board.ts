import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import schema from '../boards/described/board-file.schema.json';
import { checkDescription } from '../boards/described/check-description';
import {
  BOARD_FILE_VERSION,
  DescriptionError,
  nameOfKey,
  type BoardDescription,
  type Key,
} from '../boards/described/description';
import type { CpuName } from '../cpu/cpu';
import { decodeText } from '../text/decode';
import { didYouMean } from '../text/suggest';
import { findFault, type Schema } from './schema';

const LARGEST_FILE = 100_000;
const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'JSON needs plain double quotes round a key, a name or an address such as "$A000"',
  PropertyNameExpected: 'A key in double quotes is missing',
  ValueExpected: 'A value is missing',
  ColonExpected: 'A colon is missing',
  CommaExpected: 'A comma is missing before this',
  CloseBraceExpected: 'A "}" is missing',
  CloseBracketExpected: 'A "]" is missing',
  EndOfFileExpected: 'There is more after the last "}"',
  UnexpectedEndOfString: 'A closing quote is missing',
  InvalidEscapeCharacter: 'In JSON a backslash is written twice. A path may use "/" instead',
  InvalidUnicode: 'In JSON a backslash is written twice. A path may use "/" instead',
};

/** Checks a board file's value, or the library's. Throws a `DescriptionError`. */
export function toDescription(value: unknown): BoardDescription {
  const { version } = Object(value) as BoardDescription;
  // A later version may have keys that this one does not know.
  if (version !== undefined && version !== BOARD_FILE_VERSION) {
    const advice = typeof version === 'number' && version > BOARD_FILE_VERSION ? ' It needs a newer Mon68.' : '';
    throw new DescriptionError(['version'], `must be ${BOARD_FILE_VERSION}, not ${JSON.stringify(version)}.${advice}`);
  }
  checkShape(value, schema as unknown as Schema, []);
  const given = value as BoardDescription;
  const description = { ...given, cpu: String(given.cpu) as CpuName };
  checkDescription(description);
  return description;
}

function checkShape(value: unknown, shape: Schema, key: Key): void {
  const { items, properties } = shape;
  if (items && Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkShape(item, items, [...key, index]);
  } else if (properties && value && typeof value === 'object' && !Array.isArray(value)) {
    const members = new Map(Object.entries(value).filter(([, item]) => item !== undefined));
    const known = Object.keys(properties).filter((name) => name !== '$schema');
    for (const [name, item] of members) {
      if (!Object.hasOwn(properties, name))
        throw new DescriptionError(
          [...key, name],
          `is no key.${didYouMean(name, known)} The keys here are ${known.join(', ')}.`,
        );
      checkShape(item, properties[name], [...key, name]);
    }
    const missing = shape.required?.find((name) => !members.has(name));
    if (missing)
      throw new DescriptionError(key, `needs "${missing}"${missing === 'version' ? `: ${BOARD_FILE_VERSION}` : ''}.`);
  } else {
    const fault = findFault(value, { ...shape, title: shape.pattern && shape.title }, '');
    if (fault) throw new DescriptionError(key, fault.trim());
  }
}

/** The text of a board file: JSON, in which comments and a last comma are allowed. Its errors give the line and column. */
export class BoardText {
  private readonly text: string;
  private readonly root: Node;

  constructor(
    private readonly path: string,
    content: string | Uint8Array,
  ) {
    if (content.length > LARGEST_FILE) throw new Error(`${path} is too long to be a board file.`);
    this.text = decodeText(content).text;
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    if (this.text.trim() === '') throw this.errorAt(0, 'The board file is empty.');
    if (errors.length > 0 || !root) {
      const [{ error, offset }] = errors;
      throw this.errorAt(offset, `${SYNTAX_FAULTS[printParseErrorCode(error)] ?? 'This is not JSON'}.`);
    }
    this.root = root;
    this.refuseRepeats(root, []);
  }

  /** Gives the description to `work`, and puts any fault that either finds in it at its place in the file. */
  use<T>(work: (description: BoardDescription) => T): T {
    try {
      return work(toDescription(getNodeValue(this.root)));
    } catch (error) {
      if (!(error instanceof DescriptionError)) throw error;
      const node = findNodeAtLocation(this.root, [...error.key]) ?? this.root;
      throw this.errorAt((node.parent?.type === 'property' ? node.parent : node).offset, error.message);
    }
  }

  private refuseRepeats({ type, children = [] }: Node, key: Key): void {
    const seen = new Set<string>();
    for (const [index, child] of children.entries()) {
      const [name, value] = type === 'object' ? [child.children![0].value, child.children![1]] : [index, child];
      if (seen.has(name)) throw this.errorAt(child.offset, `${nameOfKey([...key, name])} is given twice.`);
      seen.add(name);
      this.refuseRepeats(value, [...key, name]);
    }
  }

  private errorAt(offset: number, message: string): Error {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return new Error(`${this.path}:${lines.length}:${lines.at(-1)!.length + 1}: ${message}`);
  }
}
