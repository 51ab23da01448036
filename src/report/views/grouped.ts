/** The items under each of their keys, in the order that the keys first appear. */
export function grouped<Item, Key>(items: Item[], keysOf: (item: Item) => Key[]): [Key, [Item, ...Item[]]][] {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return [...groups];
}
