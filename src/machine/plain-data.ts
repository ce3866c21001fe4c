type Fields = Record<string, unknown>;

/** A deep copy of objects, arrays and typed arrays. Quicker than `structuredClone`, and strings are shared. */
export function copyData<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Uint8Array).slice() as T;
  if (Array.isArray(value)) return value.map(copyData) as T;
  const copy: Fields = {};
  for (const key in value) copy[key] = copyData(value[key]);
  return copy as T;
}

export function sameData(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== 'object' || typeof second !== 'object' || first === null || second === null) return false;
  if (ArrayBuffer.isView(first)) {
    const [items, others] = [first, second] as Uint8Array[];
    return items.length === others.length && items.every((item, index) => item === others[index]);
  }
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => sameData((first as Fields)[key], (second as Fields)[key]))
  );
}
