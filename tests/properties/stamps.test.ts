import fc from "fast-check";
import { expect, test } from "vitest";
import { fingerprintOf, isValid } from "../../src/core/stamps/fingerprint.js";
import { stampsOf } from "../../src/core/stamps/inline.js";
import { withStamp } from "../../src/stamps/stamp-inline.js";
import { modelOf } from "../support/lint.js";
import { holds, parses, programs } from "./programs.js";

const fingerprints = (code) => {
  const model = modelOf(code);
  return model.outline.elements.map((element) => fingerprintOf(element, model));
};

test("a change to a token or to a comment's words voids the stamps around it, and no others", () => {
  holds([programs, fc.nat()], (code, pick) => {
    const { ast, outline } = modelOf(code);
    const inComments = ast.comments.flatMap(({ range }) =>
      [...code.slice(...range).matchAll(/(?<=\s)[a-z]+/g)].map(({ index }) => range[0] + index),
    );
    const places = [...ast.tokens.map(({ range }) => range[0]), ...inComments];
    const place = places[pick % places.length];
    const swap =
      { ";": " ", "=": "+", "`": "`x", '"': '"x' }[code[place]] ?? (/\d/.test(code[place]) ? "7" : `x${code[place]}`);
    const mutant = code.slice(0, place) + swap + code.slice(place + 1);
    fc.pre(parses(mutant) && modelOf(mutant).outline.elements.length === outline.elements.length);

    const [before, after] = [fingerprints(code), fingerprints(mutant)];
    for (const [index, { range }] of outline.elements.entries()) {
      // A token just past an element can become its last one, as when a `;` goes.
      if (range[0] <= place && place < range[1]) {
        expect(after[index], mutant).not.toBe(before[index]);
      } else if (
        /\w/.test(code[place]) &&
        ast.comments.some((each) => each.range[0] < place && place < each.range[1])
      ) {
        expect(after[index], mutant).toBe(before[index]);
      }
    }
  });
});

test("re-indenting, line ends and a byte-order mark void nothing", () => {
  holds([programs, fc.constantFrom("", "\t", "      "), fc.constantFrom("\n", "\r\n", "\r")], (code, indent, eol) => {
    const literals = modelOf(code).ast.tokens.filter(({ type }) => type === "Template" || type === "String");
    const inLiteral = (offset) => literals.some(({ range }) => range[0] < offset && offset < range[1]);
    const respelt = code.replace(/(?:\r\n?|\n)([ \t]*)/g, (_, old, offset) => eol + (inLiteral(offset) ? old : indent));
    expect(fingerprints(`\uFEFF${respelt}`)).toEqual(fingerprints(code));
  });
});

test("a new stamp is valid, and voids no other", () => {
  const stamping = fc.array(fc.tuple(fc.nat(), fc.constantFrom("Cleared", "Tested"), fc.constantFrom("kim", "lee")), {
    minLength: 1,
    maxLength: 5,
  });
  holds(
    [programs, stamping],
    (original, steps) => {
      // An open backtick in a comment would pair with the stamp's own, which is refused with a message.
      fc.pre(modelOf(original).ast.comments.every(({ value }) => !value.replaceAll("`code`", "").includes("`")));
      let code = original;
      const size = modelOf(code).outline.elements.length;
      for (const [pick, quality, reviewer] of steps) {
        code = withStamp(code, pick % size, { quality, reviewer, time: "2027-01-05T09:30:00Z" }, (text) =>
          modelOf(text),
        );
      }
      const model = modelOf(code);
      const distinct = new Set(steps.map(([pick, ...rest]) => [pick % size, ...rest].join()));
      expect(
        stampsOf(model).filter((stamp) => isValid(stamp, model)),
        code,
      ).toHaveLength(distinct.size);
    },
    80,
  );
});
