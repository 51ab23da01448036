import type { Drive } from "../facts/core/drive.js";

/** A drive with its facts in every load case is large, so a search keeps only the latest. Any other is read again. */
export class RecentDrives<Key> {
  private readonly drives = new Map<Key, Drive | undefined>();

  constructor(private readonly most: number) {}

  get(key: Key, read: () => Drive | undefined): Drive | undefined {
    const drive = this.drives.get(key) ?? read();
    this.drives.delete(key);
    this.drives.set(key, drive);
    const [oldest = key] = this.drives.keys();
    if (this.drives.size > this.most) this.drives.delete(oldest);
    return drive;
  }
}
