import { Parser, type ReadEntry } from "tar";
import { causeOf, Failure } from "../project/files/errors.js";
import { checkSize, LARGEST_FILE, readBytes } from "../project/files/read.js";

const SLICE_SIZE = 16 * 1024;

/** The files in a tarball from `npm pack`, by their path in the package. Nothing is extracted to disk. */
export function readTarball(path: string): Map<string, Buffer> {
  try {
    return unpack(readBytes(path));
  } catch (error) {
    throw new Failure(`--packed ${path}: ${causeOf(error)}.`);
  }
}

/**
 * The bytes of each file in a tarball, by its path in the package. Throws if the tarball is cut short or too large, or
 * holds anything but plain files and folders.
 */
function unpack(tarball: Buffer): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  // An error must not be thrown through the parser's events, so it waits here until the parser returns.
  const errors: unknown[] = [];
  let unpackedSize = 0;
  let isWhole = false;

  const parser = new Parser({ strict: true });
  parser.on("entry", (entry: ReadEntry) => {
    try {
      if (entry.type === "Directory") return;
      const name = nameInPackage(entry);
      if (files.has(name)) throw new Failure(`${entry.path} is in it twice`);
      unpackedSize += entry.size;
      checkSize(unpackedSize, LARGEST_FILE, "unpack");
      const chunks: Buffer[] = [];
      entry.on("data", (chunk: Buffer) => chunks.push(chunk));
      entry.on("end", () => files.set(name, Buffer.concat(chunks)));
    } catch (error) {
      errors.push(error);
    } finally {
      // The parser goes on to the next entry only once this one's data has been read.
      entry.resume();
    }
  });
  parser.on("ignoredEntry", (entry: ReadEntry) => errors.push(new Failure(`${entry.path} is not a regular file`)));
  parser.on("error", (error: Error) => errors.push(new Failure(`not a whole tarball (${error.message})`)));
  parser.on("eof", () => (isWhole = true));

  // Small slices let an archive that unpacks to far too much be stopped early.
  for (let start = 0; start < tarball.length; start += SLICE_SIZE) {
    parser.write(tarball.subarray(start, start + SLICE_SIZE));
    if (errors.length > 0) throw errors[0];
  }
  parser.end();
  if (errors.length > 0) throw errors[0];
  if (!isWhole) throw new Failure("not a whole tarball");
  return files;
}

/**
 * An entry's path without its first part, which npm drops whatever it is. Throws unless it is a plain file and path.
 */
function nameInPackage({ path, type }: ReadEntry): string {
  if (type !== "File") throw new Failure(`${path} is not a regular file`);
  const [, ...parts] = path.split("/");
  const isOdd = (part: string) => part === "" || part === "." || part === ".." || part.includes("\\");
  if (parts.length === 0 || parts.some(isOdd)) throw new Failure(`${path} is not a plain path inside the package`);
  return parts.join("/");
}
