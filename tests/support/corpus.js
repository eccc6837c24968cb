import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, scratch } from "./project.js";

export const PACKAGES = ["rxjs", "zod", "effect"];

/** The TypeScript sources that these packages ship, as `[path, text]`. */
export function corpus(packages = PACKAGES) {
  return packages.flatMap((name) => {
    const folder = join(ROOT, "node_modules", name, "src");
    const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".ts"));
    return paths.sort().map((path) => [join(name, path), readFileSync(join(folder, path), "utf8")]);
  });
}

export function edited(files, edit) {
  return files.map(([path, text], index) => [path, edit(text, index)]);
}

/**
 * Gives every exported function and class a tag, in its doc comment or a new one. `tagFor` is told the running number.
 */
export function annotated(text, tagFor = () => "@DraftCode Handle the empty case.") {
  let count = 0;
  const exported =
    /(\*\/\n+)?^(export (?:default |abstract |async |declare )*(?:function|class)\b|export const \w+ = (?:async )?[(<])/gm;
  return text.replace(exported, (_, closing, code, offset) => {
    const tag = tagFor((count += 1));
    const isDoc = closing && text.startsWith("/**", text.lastIndexOf("/*", offset - 1));
    return isDoc ? `\n * ${tag}\n */\n${code}` : `${closing ?? ""}/** ${tag} */\n${code}`;
  });
}

/** A folder with these files and an ESLint config, whose blocks can use `stagean` and `tseslint` from the checkout. */
export function linkedProject(files, blocks = "") {
  const config = `
    import stagean from ${JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")))};
    import tseslint from "typescript-eslint";
    export default [
      {
        files: ["**/*.ts"],
        languageOptions: { parser: tseslint.parser },
        linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: false },
      },
      ${blocks}
    ];`;
  const folder = scratch({ ...Object.fromEntries(files), "eslint.config.mjs": config });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}
