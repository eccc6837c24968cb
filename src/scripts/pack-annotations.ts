// Packs the built decorators as `stagean-annotations`, into the folder given as the argument or the current one.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { manifest } from "../own-package.js";

const npm = process.env.npm_execpath;
if (npm === undefined) throw new Error("Run this as `npm run pack:annotations`.");

const { version, license, engines } = manifest;
const description = "Stagean's stage and issue decorators, with run-time reflection. No dependencies.";
const packageJson = {
  name: "stagean-annotations",
  version,
  description,
  license,
  engines,
  type: "module",
  main: "./require.cjs",
  types: "./require.d.cts",
  exports: { ".": { import: "./index.js", default: "./require.cjs" } },
};

const folder = mkdtempSync(join(tmpdir(), "stagean-annotations-"));
try {
  cpSync(new URL("../annotations", import.meta.url), folder, { recursive: true });
  cpSync(new URL("../../LICENSE", import.meta.url), join(folder, "LICENSE"));
  cpSync(new URL("../../docs/decorators.md", import.meta.url), join(folder, "README.md"));
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(packageJson, undefined, 2)}\n`);
  const destination = resolve(process.argv[2] ?? ".");
  const args = [npm, "pack", "--loglevel=warn", "--pack-destination", destination];
  execFileSync(process.execPath, args, { cwd: folder, stdio: "inherit" });
} finally {
  rmSync(folder, { recursive: true });
}
