import { readSRecords, writeSRecords } from '../../formats/srecords';
import { LineFault, type Conversation } from '../conversation';

const TAPE_ON = /\x11/;

/** The data records for some bytes, with no header and no end. */
export function recordsOf(address: number, bytes: Uint8Array): string[] {
  return writeSRecords([{ address, bytes }]).match(/^S[123]\w+/gm)!;
}

/** The bytes of a punched tape, which must be whole and right. */
export function bytesOfTape(text: string, address: number, count: number): Uint8Array {
  const { segments, diagnostics } = readSRecords(
    `${(text.match(/S[123][\dA-F]+/g) ?? []).join('\n')}\nS9030000FC\n`,
    'tape',
  );
  const [segment] = segments;
  const isWhole = segment?.address === address && segment.bytes.length >= count;
  if (!isWhole || diagnostics.some(({ severity }) => severity === 'error'))
    throw new LineFault('a record that it sent was damaged');
  return segment.bytes.subarray(0, count);
}

/**
 * Feeds a 6809 monitor's loader, which has been started. After a bad record the rest would be taken for commands, so it
 * stops at the first sound. It stops reading at "S9", so nothing more of that record is sent.
 * @param cycles the most that the loader takes for a character
 */
export async function feedLoader(
  talk: Conversation,
  records: readonly string[],
  cycles: number,
  prompt: RegExp,
): Promise<void> {
  await talk.expect(TAPE_ON);
  for (const record of records) {
    await talk.pour(record, cycles);
    if (talk.hasSpoken) throw new LineFault('its loader refused a record');
  }
  await talk.pour('S9', cycles);
  if (/[?X\x07]/.test(await talk.expect(prompt))) throw new LineFault('its loader refused a record');
}
