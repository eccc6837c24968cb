const SCRIPTS = ["js", "jsx", "cjs", "mjs", "ts", "tsx", "cts", "mts"];

export const SOURCE_EXTENSIONS = [...SCRIPTS, "vue", "svelte", "astro"];

export const extensionOf = (path: string) => path.slice(path.lastIndexOf(".") + 1);

/** Whether a file is plain JavaScript or TypeScript. */
export function isScript(path: string): boolean {
  return SCRIPTS.includes(extensionOf(path));
}

export function isSourceFile(path: string): boolean {
  return SOURCE_EXTENSIONS.includes(extensionOf(path));
}
