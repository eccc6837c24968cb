import { randomUUID } from "node:crypto";
import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { once } from "../../collections.js";
import { Failure } from "./errors.js";

/** Refuses a read-only file. The system would not: a rename replaces such a file, and root may write to any. */
export function checkWritable(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) return;
  const hasWriteBit = (stats.mode & 0o222) !== 0;
  if (!hasWriteBit) throw Object.assign(new Failure("it is read-only"), { code: "READ_ONLY", path });
}

/** Replaces a file whole or not at all. A link stays a link, and the file keeps its mode and owner. */
export function writeWhole(path: string, content: string): void {
  checkWritable(path);
  const old = statSync(path, { throwIfNoEntry: false });
  // A device or pipe, such as /dev/stdout, must be written to and not replaced.
  if (old && !old.isFile()) return writeFileSync(path, content);
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.stagean-${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush: true, mode: old?.mode });
    if (old) {
      // Only root may give a file away.
      const isRoot = process.getuid?.() === 0;
      if (isRoot) chownSync(temporary, old.uid, old.gid);
      chmodSync(temporary, old.mode);
    }
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

let toStdout: (text: string) => unknown = (text) => process.stdout.write(text);

/** Writes a command's own output. */
export function print(text: string): void {
  toStdout(text);
}

/** From now on, what anyone else writes to standard output goes to stderr. A config can print at any time once it ran. */
export const reserveStdout = once(() => {
  toStdout = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
});
