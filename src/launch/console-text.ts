/** Drops what only a teletype or a tape reader could use: padding, rubouts, device controls. */
export function withoutPadding(output: string): string {
  return output.replace(/[\0\x11-\x14\x7f]/g, '');
}

/** For a terminal, which would take the bytes from $80 to $9F as commands too. */
export function forDisplay(output: string): string {
  return withoutPadding(output).replace(/[\x80-\x9f]/g, '');
}

/** Text from a file or a pipe as it would be typed: each line ends in CR. */
export function asTyped(text: string): string {
  return text.replace(/\r?\n/g, '\r');
}

/** Keys as bytes. One that has no byte becomes a question mark, rather than some other key. */
export function asKeyBytes(text: string): string {
  return text.replace(/[^\0-\xff]/gu, '?');
}
