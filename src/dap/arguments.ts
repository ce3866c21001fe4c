/** A request's arguments, read with checks whose messages name the argument. */
export class Arguments {
  readonly values: Record<string, unknown>;

  constructor(
    values: unknown,
    private readonly prefix: string = '',
  ) {
    if (values !== undefined && values !== null && (typeof values !== 'object' || Array.isArray(values))) {
      throw new Error(`${prefix ? `"${prefix.slice(0, -1)}"` : 'The arguments'} must be an object.`);
    }
    this.values = (values ?? {}) as Record<string, unknown>;
  }

  has(name: string): boolean {
    return this.values[name] !== undefined && this.values[name] !== null;
  }

  string(name: string): string {
    return this.checked(name, 'text', (value) => typeof value === 'string');
  }

  optionalString(name: string): string | undefined {
    return this.has(name) ? this.string(name) : undefined;
  }

  integer(name: string, fallback?: number): number {
    if (!this.has(name) && fallback !== undefined) return fallback;
    return this.checked(name, 'a whole number', Number.isSafeInteger);
  }

  count(name: string, fallback?: number): number {
    if (!this.has(name) && fallback !== undefined) return fallback;
    return this.checked(
      name,
      'a whole number, 0 or more',
      (value) => Number.isSafeInteger(value) && (value as number) >= 0,
    );
  }

  flag(name: string): boolean {
    return this.values[name] === true;
  }

  object(name: string): Arguments {
    return new Arguments(
      this.checked(name, 'an object', (value) => typeof value === 'object' && value !== null),
      `${this.prefix}${name}.`,
    );
  }

  list(name: string): unknown[] {
    return this.checked(name, 'a list', Array.isArray);
  }

  objects(name: string): Arguments[] {
    return this.list(name).map((item, index) => new Arguments(item, `${this.prefix}${name}[${index}].`));
  }

  private checked<T>(name: string, wanted: string, isRight: (value: unknown) => boolean): T {
    const value = this.values[name];
    if (isRight(value)) return value as T;
    const found = value === undefined ? 'is missing' : `is ${JSON.stringify(value).slice(0, 80)}`;
    throw new Error(`The argument "${this.prefix}${name}" must be ${wanted}, but ${found}.`);
  }
}
