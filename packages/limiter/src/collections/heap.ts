/** Something that a `Heap` can hold. Its `order` must not change while it is held. */
export interface Ordered {
  readonly order: number;
  /** Belongs to the heap. */
  position: number;
}

/** Gives the item with the lowest `order`. Adding or removing any item takes logarithmic time. */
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
    const takeFrom = (other: number): void => {
      (items[position] = items[other]).position = position;
      position = other;
    };
    while (position > 0 && items[(position - 1) >> 1].order > item.order) takeFrom((position - 1) >> 1);
    for (let child; (child = 2 * position + 1) < items.length; takeFrom(child)) {
      if (child + 1 < items.length && items[child + 1].order < items[child].order) child++;
      if (items[child].order >= item.order) break;
    }
    (items[position] = item).position = position;
  }
}
