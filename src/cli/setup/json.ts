import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { withoutBom } from "../../project/files/read.js";

/** Sets one value in JSON, and leaves the rest as it was written. An index of -1 adds to a list. */
export function withJsonValue(json: string, path: (string | number)[], value: unknown): string {
  const { modify, applyEdits } = createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc;
  const text = withoutBom(json);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: indent[0] === " ",
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  return json.slice(0, json.length - text.length) + applyEdits(text, modify(text, path, value, { formattingOptions }));
}
