import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { foldersInPackage, packageOf, textAt } from "./package-json.js";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx", ".mts", ".mjs", ".cts", ".cjs", ".vue", ".svelte"];

const RELATIVE = /^\.\.?(?:\/|$)/;
/** The start of `@/shop/cart`, `~/shop/cart`, `#shop/cart` or `$lib/cart`. */
const ALIAS_SIGN = /^[@~#$]\/?/;
/** The folders of a project that such an alias usually stands for. */
const ALIASED_FOLDERS = ["src", "app", "."];
const DEPENDENCY_KEYS = ["dependencies", "devDependencies", "peerDependencies"];

/** The file of its own package that a file imports by some specifier, if that can be told without its bundler. */
export function importedFile(specifier: string, importer: string): string | undefined {
  if (RELATIVE.test(specifier)) return moduleAt(resolve(dirname(importer), specifier));

  // Anything else may be an alias, such as `@/shop/cart`. It is tried in the usual folders, from the top of the package
  // down.
  const path = specifier.replace(ALIAS_SIGN, "");
  const isPackageName = !specifier.includes("/");
  if (isPackageName || isOfDependency(specifier, importer)) return undefined;
  for (const folder of foldersInPackage(dirname(importer)).toReversed()) {
    for (const aliased of ALIASED_FOLDERS) {
      const found = moduleAt(join(folder, aliased, path));
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

/** Whether a specifier such as `firebase/auth` starts with a package that the importer's package.json lists. */
function isOfDependency(specifier: string, importer: string): boolean {
  // The name of a scoped package, such as `@scope/name`, has two parts.
  const partsInName = specifier.startsWith("@") ? 2 : 1;
  const name = specifier.split("/", partsInName).join("/");
  const manifest = packageOf(importer);
  return DEPENDENCY_KEYS.some((key) => textAt(manifest?.json, key, name) !== undefined);
}

/** The file that a path stands for, where it may lack an extension, name a folder, or say `.js` for a `.ts` file. */
function moduleAt(path: string): string | undefined {
  const candidates = [
    path,
    // `.js`, `.mjs`, `.cjs` and `.jsx` become `.ts`, `.mts`, `.cts` and `.tsx`.
    path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
    path.replace(/\.js$/, ".tsx"),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ];
  return candidates.find(isFileOnDisk);
}

function isFileOnDisk(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    // A part of the path is a file, or may not be read.
    return false;
  }
}
