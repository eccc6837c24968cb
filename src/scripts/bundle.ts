// Replaces the entry points that tsc wrote with bundles, as loading a hundred modules takes longer than running them.
import { fileURLToPath } from "node:url";
import { build, type BuildOptions } from "esbuild";

const common: BuildOptions = {
  absWorkingDir: fileURLToPath(new URL("../..", import.meta.url)),
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  outbase: "src",
  outdir: "dist",
  logLevel: "warning",
};

await Promise.all([
  // Without white space, the plugin loads a tenth faster. Names stay and lines are short, so a stack trace can be read.
  build({ ...common, entryPoints: ["src/index.ts"], minifyWhitespace: true, lineLimit: 200 }),
  // Each command loads only its own part. The parts lie beside index.js, from where `own-package.ts` finds its files.
  build({ ...common, entryPoints: ["src/cli/main.ts"], splitting: true, chunkNames: "command-[hash]" }),
  // Jest cannot `require()` an ES module.
  build({ ...common, entryPoints: ["src/annotations/require.cts"], format: "cjs", outExtension: { ".js": ".cjs" } }),
]);
