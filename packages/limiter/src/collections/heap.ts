interface Rank {
  readonly priority: number;
  readonly order: number;
}

/** A higher `priority` goes first, and then a lower `order`. */
export function precedes(one: Rank, other: Rank): boolean {
  return one.priority === other.priority ? one.order < other.order : one.priority > other.priority;
}

/** Something that a `Heap` can hold. Its rank must not change while it is held. */
export interface Ordered extends Rank {
  /** Belongs to the heap. */
  position: number;
}

/** Gives the item that precedes all others. Adding or removing any item takes logarithmic time. */
export class Heap<Item extends Ordered> {
  private readonly items: Item[] = [];

  get first(): Item | undefined {
    return this.items[0];
  }

  add(item: Item): void {
    this.place(item, this.items.length);
  }

  remove(item: Item): void {
    const last = this.items.pop()!;
    if (last !== item) this.place(last, item.position);
  }

  /** Puts an item in an empty position, and moves it up or down to where it belongs. */
  private place(item: Item, position: number): void {
    const { items } = this;
    while (position > 0 && precedes(item, items[(position - 1) >> 1]))
      position = this.fill(position, (position - 1) >> 1);
    for (let child; (child = 2 * position + 1) < items.length; position = this.fill(position, child)) {
      if (child + 1 < items.length && precedes(items[child + 1], items[child])) child++;
      if (!precedes(items[child], item)) break;
    }
    (items[position] = item).position = position;
  }

  /** Moves an item into an empty position, and returns the one that it leaves empty. */
  private fill(empty: number, from: number): number {
    (this.items[empty] = this.items[from]).position = empty;
    return from;
  }
}
