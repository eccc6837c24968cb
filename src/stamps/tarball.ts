import { Parser, type ReadEntry } from "tar";
import { causeOf, Failure } from "../project/files/errors.js";
import { checkSize, LARGEST_FILE, readBytes } from "../project/files/read.js";

const SLICE = 1 << 14;

/** The files in a tarball from `npm pack`, by their path in the package. Nothing is extracted to disk. */
export function readTarball(path: string): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let unpacked = 0;
  let isWhole = false;
  let fault: unknown;

  const take = (entry: ReadEntry) => {
    // npm drops the first part of every path, whatever it is.
    const parts = entry.path.split("/").slice(1);
    const name = parts.join("/");
    if (entry.type === "Directory") return;
    if (entry.type !== "File") throw new Failure(`${entry.path} is not a regular file`);
    if (parts.length === 0 || parts.some((part) => /^\.{0,2}$|\\/.test(part))) {
      throw new Failure(`${entry.path} is not a plain path inside the package`);
    }
    if (files.has(name)) throw new Failure(`${entry.path} is in it twice`);
    checkSize((unpacked += entry.size), LARGEST_FILE, "unpack");
    const chunks: Buffer[] = [];
    entry.on("data", (chunk: Buffer) => chunks.push(chunk)).on("end", () => files.set(name, Buffer.concat(chunks)));
  };

  const parser = new Parser({ strict: true });
  parser.on("entry", (entry: ReadEntry) => {
    try {
      take(entry);
    } catch (error) {
      fault ??= error;
    }
    entry.resume();
  });
  parser.on("ignoredEntry", (entry: ReadEntry) => (fault ??= new Failure(`${entry.path} is not a regular file`)));
  parser.on("error", (error: Error) => (fault ??= new Failure(`not a whole tarball (${error.message})`)));
  parser.on("eof", () => (isWhole = true));

  try {
    const bytes = readBytes(path);
    // Small slices let an archive that unpacks to far too much be stopped early.
    for (let start = 0; start < bytes.length && !fault; start += SLICE) {
      parser.write(bytes.subarray(start, start + SLICE));
    }
    if (!fault) parser.end();
  } catch (error) {
    fault ??= error;
  }
  if (fault || !isWhole) throw new Failure(`--packed ${path}: ${fault ? causeOf(fault) : "not a whole tarball"}.`);
  return files;
}
