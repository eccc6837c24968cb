/**
 * Block and modifier tags of JSDoc, TSDoc, TypeDoc and TypeScript. Inside a line, only these end an annotation's text.
 */
export const STANDARD_TAGS: ReadonlySet<string> = new Set(
  `abstract access alias alpha arg argument async augments author beta borrows callback category class classdesc const
  constant constructor constructs copyright decorator default defaultValue defaultvalue deprecated desc description emits
  enum event eventProperty example exception experimental exports extends external file fileoverview fires func function
  generator global group hidden hideconstructor host ignore implements import inheritDoc inheritdoc inner instance
  interface internal kind label lends license link listens member memberof method mixes mixin module name namespace
  overload override overview package packageDocumentation param preserve private privateRemarks prop property protected
  public readonly remarks requires return returns satisfies sealed see since static summary template this throws todo
  tutorial type typedef typeParam var variation version virtual yield yields`.split(/\s+/),
);

/** Tags that make a doc comment before the first statement the file's own. */
export const FILE_TAGS: ReadonlySet<string> = new Set(["file", "fileoverview", "module", "packageDocumentation"]);

/** Tags whose text describes the element as untagged text would. */
export const DESCRIPTION_TAGS: ReadonlySet<string> = new Set(
  "description desc summary remarks classdesc file fileoverview overview packageDocumentation".split(" "),
);

/** Tags that give a licence, or that instruct a compiler about the whole file. */
export const HEADER_TAGS: ReadonlySet<string> = new Set(
  "license preserve copyright jsx jsxFrag jsxImportSource jsxRuntime flow format prettier".split(" "),
);

/** Tags that a licence header may have as well, since they say nothing of a declaration. */
export const CREDIT_TAGS: ReadonlySet<string> = new Set("author version since see link name description".split(" "));

/** Whether a tag is ours to move or remove. A project may map a standard tag such as `@beta` to a stage, but other tools still read it. */
export function isOurs(name: string): boolean {
  return !STANDARD_TAGS.has(name);
}
