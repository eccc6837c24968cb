import { describe } from "vitest";
import { vocabularyFrom } from "../../src/core/vocabulary/settings.js";
import { Model } from "../../src/core/model/model.js";
import { applied } from "../../src/edits/edit.js";
import { completeFileComment, newFileComment } from "../../src/edits/file-comment.js";
import { modelOf } from "../support/lint.js";
import { testInsertions } from "./support.js";

describe("@file goes into a file's comment", () => {
  const complete = (code) => {
    const model = modelOf(code);
    return applied(completeFileComment(model.markedDocs[0], model), code);
  };
  const BELOW = '\n\nimport "a";';
  testInsertions(complete, [
    ["before a description", `/**\n * «@file »Payments.\n * @NoTests\n */${BELOW}`],
    ["before a tag on the first line", `/** «@file »@NoTests */${BELOW}`],
    ["above a tag", `/**\n * «@file\n * »@NoTests\n */${BELOW}`],
    ["above a fence", `/**\n * «@file\n * »~~~\n * pay\n * ~~~\n * @NoTests\n */${BELOW}`],
    ["without a star where there are none", `/**\n  «@file\n  »@NoTests\n*/${BELOW}`],
  ]);
});

describe("a component's file comment goes", () => {
  /** Adds one to a component, of which only `pay();` is parsed, as its script. */
  const add = (text) => {
    const start = text.indexOf("pay();");
    const { parsed } = modelOf(`${" ".repeat(start)}pay();`);
    return applied([newFileComment(["@NoTests"], new Model({ ...parsed, text }, vocabularyFrom()))], text);
  };
  const ADDED = "«\n/**\n * @file\n * @NoTests\n */\n»\npay();\n";
  testInsertions(add, [
    ["into its script", `\n<template />\n<script setup a="x>y" b='x>y'>${ADDED}</script>\n<script></script>`],
    ["into its front matter", `\n ---${ADDED}---`],
  ]);
});
