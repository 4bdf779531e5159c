/** Something that a `WorkList` can hold. */
interface Listable {
  /** Belongs to the list. */
  isListed: boolean;
}

/** Items in order of arrival, each at most once. A `Set` would rebuild its table again and again as they come and go. */
export class WorkList<Item extends Listable> {
  /** Items may be added while it is being walked. */
  items: Item[] = [];

  add(item: Item): void {
    if (item.isListed) return;
    item.isListed = true;
    if (this.items.length === 0) this.items = [item];
    else this.items.push(item);
  }

  /** Empties the list, and returns what it held. */
  take(): readonly Item[] {
    const { items } = this;
    for (const item of items) item.isListed = false;
    if (items.length > 0) this.items = [];
    return items;
  }

  /** Empties the list, along with what `visit` adds. An item leaves once its visit has ended. */
  drain(visit: (item: Item) => void): void {
    const { items } = this;
    let visited = 0;
    try {
      for (; visited < items.length; visited++) {
        visit(items[visited]);
        items[visited].isListed = false;
      }
    } finally {
      if (visited > 0) this.items = items.slice(visited);
    }
  }
}
