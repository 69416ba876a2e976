/** Hands out names that differ from each other and from the reserved ones. */
export class FreshNames {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  /** As close to `wanted` as ASCII letters, digits and `_` allow. */
  like(wanted: string): string {
    const plain = wanted
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .replace(/\W/gu, "_")
      .replace(/^(?![A-Za-z])/, "v");
    if (this.taken.has(plain)) return this.numbered(`${plain}_`);
    this.taken.add(plain);
    return plain;
  }

  numbered(stem: string): string {
    let count = this.counts.get(stem) ?? 0;
    while (this.taken.has(`${stem}${++count}`));
    this.counts.set(stem, count);
    this.taken.add(`${stem}${count}`);
    return `${stem}${count}`;
  }
}
