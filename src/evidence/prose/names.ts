/** The words of some names, in lower case: `MOCK_USER` and `mockUser` both give "mock" and "user". */
export function wordsInName(name: string): string[] {
  // A word is a run of capitals, or small letters after at most one capital.
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}
