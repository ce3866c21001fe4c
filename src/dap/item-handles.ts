import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Thread } from '../debugger/thread';
import type { Item } from '../debugger/views/item';
import { memoryReference } from './references';

interface Container {
  thread: Thread;
  /** Worked out afresh each time, so a reference never shows stale values. */
  items(start: number, count: number): Item[];
}

/** Variable references. One place in the tree keeps one number for the whole run. */
export class ItemHandles {
  private readonly containers: Container[] = [];
  private readonly byKey = new Map<string, number>();

  add(key: string, container: Container): number {
    const reference = this.byKey.get(key) ?? this.containers.length + 1;
    this.byKey.set(key, reference);
    this.containers[reference - 1] = container;
    return reference;
  }

  get(reference: number): Container {
    const container = this.containers[reference - 1];
    if (!container) throw new Error(`There is no variables reference ${reference}.`);
    return container;
  }

  find(reference: number, name: string): Item {
    const { items } = this.get(reference);
    const index = /^\[(\d+)\]$/.exec(name)?.[1];
    const item = (index ? items(Number(index), 1) : items(0, Infinity)).find((each) => each.name === name);
    if (!item) throw new Error(`There is no variable "${name}" here.`);
    return item;
  }

  /** The fields that variables and evaluations share. `again` makes the item afresh. */
  describe(thread: Thread, key: string, item: Item, again: () => Item): Omit<DebugProtocol.Variable, 'name'> {
    const items: Container['items'] = (start, count) => again().children?.(start, count) ?? [];
    return {
      value: item.value,
      type: item.note,
      variablesReference: item.children ? this.add(key, { thread, items }) : 0,
      indexedVariables: item.count,
      memoryReference: item.address === undefined ? undefined : memoryReference(thread, item.address),
    };
  }
}
