import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached, groupBy } from "../collections.js";
import { foldersFrom } from "../core/packages/package-json.js";
import { causeOf } from "../project/files/errors.js";
import { readRecord, RECORD_FOLDERS, type Shelf, type StampRecord } from "./records.js";

export interface StoredRecord {
  /** The record's own file. */
  readonly file: string;
  readonly shelf: Shelf;
  readonly record: StampRecord;
}

/** The records of every `.stagean` that speaks of a file. In a workspace, the root and each package may have one. */
export class Archive {
  readonly #shelves: readonly Shelf[];
  readonly #onFault: (path: string, message: string) => void;

  constructor(shelves: readonly Shelf[], onFault: (path: string, message: string) => void) {
    this.#shelves = shelves;
    this.#onFault = onFault;
  }

  /** The records kept in one folder, by the file that each is of. */
  readonly keptIn = cached((root: string) => {
    const records = this.#shelves.flatMap((shelf) => this.#read(root, shelf));
    return groupBy(records, ({ record }) => join(root, record.path));
  });

  /** A file's records, from every folder above it. */
  recordsOf(file: string): StoredRecord[] {
    return [...foldersFrom(dirname(file))].flatMap((root) => this.keptIn(root).get(file) ?? []);
  }

  /** The records on one shelf of a folder's `.stagean`: the checkout's, or a tarball's. A corrupt one is reported. */
  #read(root: string, shelf: Shelf): StoredRecord[] {
    const records: StoredRecord[] = [];
    for (const file of this.#filesIn(join(root, RECORD_FOLDERS[shelf]))) {
      const record = readRecord(file, root);
      if (typeof record === "string") this.#onFault(file, `corrupt record: ${record}`);
      else records.push({ file, shelf, record });
    }
    return records;
  }

  /** The files in a folder, less hidden ones such as `.DS_Store`. */
  #filesIn(folder: string): string[] {
    if (!existsSync(folder)) return [];
    try {
      const names = readdirSync(folder).filter((name) => !name.startsWith("."));
      return names.sort().map((name) => join(folder, name));
    } catch (error) {
      this.#onFault(folder, causeOf(error));
      return [];
    }
  }
}
