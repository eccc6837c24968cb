import childProcess from "node:child_process";
import fs from "node:fs";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** What the code that this process has loaded depended on. */
export interface LoadTrace {
  /** A folder that was listed ends in `/`. */
  readonly paths: Set<string>;
  readonly variables: Set<string>;
  /** False once it has done something that no file or variable accounts for. */
  isComplete: boolean;
}

const READS = /^(?:readFile|readdir|opendir|open|exists|l?stat|access|createReadStream)(?:Sync)?$/;
const UNTRACEABLE = /^(?:exec|execFile|spawn|fork|glob|fetch)(?:Sync)?$/;

// A module is run once, so what a second config gets from it was read while the first one loaded.
const trace: LoadTrace = { paths: new Set(), variables: new Set(), isComplete: true };

/** Runs a function that loads code, and notes the modules, files and environment variables that it used. */
export async function traced(load: () => Promise<unknown>): Promise<LoadTrace> {
  const undo: (() => void)[] = [];
  const replace = (holder: object, name: string, handler: ProxyHandler<object>) => {
    const real = Reflect.get(holder, name) as object;
    Reflect.set(holder, name, new Proxy(real, handler));
    undo.push(() => Reflect.set(holder, name, real));
  };
  const watch = (holder: object, names: RegExp, note: (name: string, first: unknown) => void) => {
    for (const name of Object.keys(holder).filter((each) => names.test(each))) {
      replace(holder, name, {
        apply(real, self, args: unknown[]): unknown {
          note(name, args[0]);
          return Reflect.apply(real as () => unknown, self, args);
        },
      });
    }
  };
  const noted = (name: string | symbol) => (typeof name === "string" && trace.variables.add(name), name);

  for (const holder of [fs, fs.promises]) {
    watch(holder, READS, (name, first) => {
      const path = first instanceof URL ? fileURLToPath(first) : first;
      if (typeof path === "string") trace.paths.add(resolve(path) + (name.includes("dir") ? "/" : ""));
    });
  }
  for (const holder of [fs, fs.promises, childProcess, globalThis]) {
    watch(holder, UNTRACEABLE, () => (trace.isComplete = false));
  }
  replace(process, "env", {
    get: (env, name): unknown => Reflect.get(env, noted(name)),
    has: (env, name) => Reflect.has(env, noted(name)),
    set: (env, name, value) => Reflect.set(env, name, value),
  });
  syncBuiltinESMExports();
  try {
    await load();
  } finally {
    for (const each of undo) each();
    syncBuiltinESMExports();
  }
  for (const path of await loadedModules()) trace.paths.add(path);
  return trace;
}

/** Node has no list of its ES modules, but its debugger has one of all scripts. */
async function loadedModules(): Promise<string[]> {
  const session = new (await import("node:inspector")).Session();
  const names = Object.keys(createRequire(import.meta.url).cache);
  session.connect();
  session.on("Debugger.scriptParsed", ({ params: { url } }) =>
    names.push(url.startsWith("file:") ? fileURLToPath(url) : url),
  );
  session.post("Debugger.enable");
  session.disconnect();
  return names.filter((name) => isAbsolute(name));
}
