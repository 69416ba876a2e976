/** Lists of integers in two arrays, which cross to another process far faster than one array for each. */
export interface PackedLists {
  readonly items: Int32Array;
  /** Where each list ends. */
  readonly ends: Int32Array;
}

export function packLists(lists: readonly (readonly number[])[]): PackedLists {
  let length = 0;
  const ends = Int32Array.from(lists, (list) => (length += list.length));
  const items = new Int32Array(length);
  for (const [index, list] of lists.entries()) items.set(list, ends[index] - list.length);
  return { items, ends };
}

export function unpackLists({ items, ends }: PackedLists): number[][] {
  let at = 0;
  return Array.from(ends, (end) => {
    const list: number[] = [];
    while (at < end) list.push(items[at++]);
    return list;
  });
}
