/** The words of some names, in lower case: `MOCK_USER` and `mockUser` both give "mock" and "user". */
export function wordsInName(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}
