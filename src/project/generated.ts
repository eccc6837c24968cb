/** Where frameworks and bundlers write. `build` and `out` are as often the project's own. */
const BUILD_FOLDER =
  /^(?:.*?\/)??(?:dist|_next|_nuxt|_astro|storybook-static|\.(?:next|nuxt|output|svelte-kit|astro|angular|docusaurus|expo|vercel|netlify|wrangler|turbo|vite|parcel-cache|open-next|vitepress\/cache))\//;

/** The build folder that a relative path is in, or the path itself if its name says that it is minified. */
export function generatedPartOf(path: string): string | undefined {
  return BUILD_FOLDER.exec(path)?.[0] ?? (/[._-]min\.[cm]?js$|\.min\.[^/]+$/.test(path) ? path : undefined);
}

/** Whether most of a JavaScript file is in long lines of code with no space in it. A long string or list is not. */
export function isMinified(path: string, text: string): boolean {
  if (!path.endsWith("js")) return false;
  const long = text
    .split("\n")
    .filter((line) => line.length > 500)
    .join("\n");
  return 2 * long.length > text.length && 150 * (long.match(/[;}][\w(]|\)\{\S|=>\S/g)?.length ?? 0) > long.length;
}
