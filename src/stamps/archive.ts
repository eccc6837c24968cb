import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached, groupBy } from "../collections.js";
import { foldersFrom } from "../core/packages/package-json.js";
import { causeOf } from "../project/files/errors.js";
import { readRecord, RECORD_FOLDERS, type Shelf, type StampRecord } from "./records.js";

export interface Filed {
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
  readonly keptIn = cached((root: string) =>
    groupBy(
      this.#shelves.flatMap((shelf) => this.#read(root, shelf)),
      ({ record }) => join(root, record.path),
    ),
  );

  recordsOf(file: string): Filed[] {
    return [...foldersFrom(dirname(file))].flatMap((root) => this.keptIn(root).get(file) ?? []);
  }

  #read(root: string, shelf: Shelf): Filed[] {
    const folder = join(root, RECORD_FOLDERS[shelf]);
    let names: string[] = [];
    try {
      if (existsSync(folder)) names = readdirSync(folder).filter((name) => !name.startsWith("."));
    } catch (error) {
      this.#onFault(folder, causeOf(error));
    }
    return names.sort().flatMap((name) => {
      const file = join(folder, name);
      const record = readRecord(file, root);
      if (typeof record !== "string") return { file, shelf, record };
      this.#onFault(file, `corrupt record: ${record}`);
      return [];
    });
  }
}
