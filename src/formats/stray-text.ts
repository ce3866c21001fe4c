/** Tells a record that is too damaged to be read from the prompts and remarks that may lie between records. */
import type { Diagnostic } from '../assembler/program';

export interface Suspicion {
  severity: Diagnostic['severity'];
  message: string;
}

/** The longest record, with a damaged start. */
const DIGITS = /[\da-f]{8,524}/gi;
/** A start such as "S1" may have become two hex digits. */
const DAMAGED_STARTS = [0, 1, 2];
const LOOKALIKES = [
  /[\da-f]{16}|^\s*[\da-f]{10,}\s*$/i,
  /^\s*(S\d|:).{0,4}[\da-f]{6}/i,
  /^\s*[S$;:]\S{0,2}[\da-f]{8,}\s*$/i,
  /^\s*(S[1-3]|:[\da-f])[\da-f]{0,3}\s*$/i,
];

/** @param isWhole whether some digits have the length and the checksum that they call for */
export function suspect(text: string, isWhole: (digits: string) => boolean): Suspicion | undefined {
  const holdsRecord = (some: string): boolean =>
    (some.match(DIGITS) ?? []).some((digits) => DAMAGED_STARTS.some((skip) => isWhole(digits.slice(skip))));
  const isRemark = /^\s*(;|\/\/)\s*[^\da-f]/i.test(text);
  if (holdsRecord(text)) {
    if (isRemark) return { severity: 'warning', message: 'This record is in a comment, so it is not loaded' };
    return { severity: 'error', message: 'This is a record whose first characters are damaged or missing' };
  }
  if (isRemark) return undefined;
  if (holdsRecord(text.replace(/[\s\p{C}]/gu, '')))
    return { severity: 'error', message: 'This record has blanks or invisible characters in it' };
  if (!LOOKALIKES.some((pattern) => pattern.test(text))) return undefined;
  return {
    severity: 'warning',
    message: 'This looks like a part of a record, but cannot be read, so it is not loaded',
  };
}
