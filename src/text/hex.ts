/** Upper-case hex digits, at least `digits` of them. */
export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, '0');
}

/** A value as Motorola assemblers write it, such as `$1F`. */
export function dollarHex(value: number, digits: number): string {
  return `$${hex(value, digits)}`;
}

/** The same with a minus sign where it is negative, such as `-$04`. */
export function signedDollarHex(value: number, digits: number): string {
  return value < 0 ? `-${dollarHex(-value, digits)}` : dollarHex(value, digits);
}
