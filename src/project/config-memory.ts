import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { cached, isObject } from "../collections.js";
import { foldersFrom } from "../core/packages/package-json.js";
import { finderOf } from "./files/folders.js";
import { readJson } from "./files/read.js";
import { writeWhole } from "./files/write.js";
import { ownFolderOf } from "./git/checkout.js";
import { repositoryOf } from "./git/git.js";
import { setupFrom } from "./setup.js";
import { LOCK_FILES } from "./files/locks.js";

/** What one loading of an ESLint config showed, and all that it depended on. */
interface Memory {
  /** Whether the config has no settings or options for the commands, and so can only exempt files. */
  readonly onlyExempts: boolean;
  readonly paths: readonly string[];
  readonly variables: readonly string[];
  readonly digest: string;
}

/** These decide which file an import leads to. */
const INSTALLATION = [
  ...LOCK_FILES.map(([, name]) => name),
  "package.json",
  ".pnp.cjs",
  "node_modules",
  "node_modules/.package-lock.json",
  "node_modules/.modules.yaml",
];
// A terminal, an editor and an agent each have an environment of their own.
const MOST_MEMORIES = 4;
// A config may set variables as it loads.
const environment = { ...process.env };

const hashOf = (value: unknown) => createHash("sha256").update(JSON.stringify(value)).digest("hex");

function stampOf(path: string): { stamp: unknown; time?: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return { stamp: path.endsWith("/") ? readdirSync(path) : "folder" };
    return { stamp: stats && [stats.ino, stats.size, stats.ctimeMs], time: stats?.ctimeMs };
  } catch {
    return { stamp: "unreadable" };
  }
}

function digestOf({ paths, variables }: Pick<Memory, "paths" | "variables">): string {
  const stamps = paths.map((path) => stampOf(path).stamp);
  return hashOf([process.version, process.cwd(), stamps, variables.map((name) => environment[name])]);
}

function memoriesOf(config: string): { file?: string; memories: Memory[] } {
  const top = repositoryOf(dirname(config));
  const file = top && join(ownFolderOf(top), `config-${hashOf(config).slice(0, 16)}.json`);
  try {
    return {
      file,
      memories: file ? (readJson(file) as Memory[]).filter(({ paths, variables }) => paths && variables) : [],
    };
  } catch {
    return { file, memories: [] };
  }
}

/** Whether a config can only exempt files. Unknown if it was never loaded, or if anything that it used has changed. */
export const onlyExempts = cached(
  (config: string) => memoriesOf(config).memories.find((each) => each.digest === digestOf(each))?.onlyExempts,
);

/** Loads a config, and remembers its kind. `load` gives the file that was run in its place, which is usually itself. */
export async function learn(config: string, load: () => Promise<string>): Promise<void> {
  let isPlain = false;
  try {
    const trace = await (
      await import("./load-trace.js")
    ).traced(async () => {
      isPlain = (await blocksOf(await load())).every(saysNothing);
    });
    const { file, memories } = memoriesOf(config);
    const manifestOf = finderOf(["package.json"]);
    const own = [...trace.paths].filter((path) => !path.includes("node_modules"));
    const paths = [
      ...new Set([
        config,
        ...trace.paths,
        ...own.flatMap((path) => manifestOf(dirname(path)) ?? []),
        ...[...foldersFrom(dirname(config))].flatMap((folder) => INSTALLATION.map((name) => join(folder, name))),
      ]),
    ];
    const used = { paths, variables: [...trace.variables] };
    const memory = { ...used, digest: digestOf(used), onlyExempts: isPlain && trace.isComplete };
    // A file that changed while this process ran may have been read before that.
    if (file === undefined || paths.some((path) => (stampOf(path).time ?? 0) >= performance.timeOrigin)) return;
    mkdirSync(dirname(file), { recursive: true });
    writeWhole(file, JSON.stringify([memory, ...memories].slice(0, MOST_MEMORIES)));
  } catch {
    // Without a memory the next run is only slower. A config that does not load is reported when it is used.
  }
}

/** ESLint tells only what a config says of one file, so the whole list is imported, the way that ESLint does it. */
async function blocksOf(file: string): Promise<unknown[]> {
  const url = `${pathToFileURL(file).href}?mtime=${statSync(file).mtime.getTime()}`;
  type Jiti = { createJiti: (from: string) => { import: (path: string) => Promise<unknown> } };
  const loaded: unknown = await (file.endsWith("ts")
    ? (createRequire(file)("jiti") as Jiti).createJiti(file).import(file)
    : import(url));
  return [await (isObject(loaded) && "default" in loaded ? loaded.default : loaded)].flat(Infinity);
}

function saysNothing(block: unknown): boolean {
  if (!isObject(block)) return false;
  const { settings, date, ignored } = setupFrom(true, block);
  return settings?.stagean === undefined && date === undefined && Object.values(ignored).flat().length === 0;
}
