import { describe, expect, test } from "vitest";
import { setupFrom } from "../../src/project/setup.js";
import { read } from "../../src/report/reading.js";
import { casesFor } from "../support/cases.js";

const check = casesFor("no-untracked-placeholder", { file: "case.tsx" });
const page = (jsx, script = "") =>
  `export function Orders({ rest }) {\n${script}\nreturn <div>\n<h1>Orders</h1>\n${jsx}\n</div>;\n}`;
const inPage = (all) => all.forEach((each) => check([each].flat().join(" "), page(...[each].flat())));
const readingOf = (file, text) => read({ path: file, file, setup: setupFrom(true) }, text).reading;
const textsIn = (file, text) => readingOf(file, text).entries.map((entry) => entry.text);

describe("a control that nothing listens to", () => {
  inPage([
    '«<Button variant="outline">Export</Button>»',
    '«<button type="button" aria-label="Alerts"><Bell /></button>»',
    "<View>«<TouchableOpacity style={a}><Text>Go</Text></TouchableOpacity>»</View>",
    "{rows.map((row) => <li key={row.id}>{row.name}«<button>Edit</button>»</li>)}",
    '«<a href="#">Privacy</a>»',
    "<DropdownMenu><DropdownMenuContent>«<DropdownMenuItem>Edit</DropdownMenuItem>»</DropdownMenuContent></DropdownMenu>",
  ]);
});

describe("a control that something may make work", () => {
  inPage([
    "<form action={save}><div><button>Save</button></div></form>",
    '<Button type="submit">Send</Button><Button disabled>Sold out</Button>',
    '<Link href="/new"><Button>New</Button></Link><Button><a href="/help">Help</a></Button>',
    "<Options list={list}><Button>More</Button></Options>",
    "<DropdownMenu actions={actions}><Button>More</Button></DropdownMenu>",
    "<Popover trigger={<Button>Filter</Button>} />",
    "<div onClick={open}><button>Open</button></div>",
    '<button {...rest}>A</button><button ref={a}>B</button><button id="c">C</button><button data-d>D</button>',
    '<a href="#" onClick={next}>Next</a><a href="#prices">Prices</a><a href="#">Back to top</a>',
    '<p><input type="file" /><Button>Upload</Button></p>',
    ['<button className="copy">Copy</button>', 'useEffect(() => wire(document.querySelector(".copy")));'],
  ]);
  check("all that a component returns", "export const Save = () => <button>Save</button>;");
  check("a preview", "export const ThemePreview = () => <div><h1>A</h1><button>Primary</button></div>;");
});

describe("a handler that does no work", () => {
  inPage([
    '<Button «onClick={() => console.log("send")}»>Send</Button>',
    "<Pressable «onPress={() => {}}»><Text>Send</Text></Pressable>",
    ["<Button onClick={save}>Save</Button>", 'const save = «() => toast({ title: "Settings saved" })»;'],
    ["<form onSubmit={send} />", 'const send = «(e) => { e.preventDefault(); alert("Sent"); setName(""); }»;'],
  ]);

  test("is named by the words that people see", () => {
    const jsx = `<Pressable onPress={() => alert(lang === "de" ? "Fertig" : "Code sent")}><Text>{lang === "de" ? "Neu" : "Again"}</Text></Pressable>`;
    expect(textsIn("a.tsx", page(jsx))).toEqual(['"Neu" only says "Code sent"']);
  });
});

describe("a handler whose job is to tell", () => {
  inPage([
    '<Editor onSave={() => toast.success("Saved")} /><img onError={() => console.log("none")} />',
    '<Button onClick={() => alert("Press ? for shortcuts")}>Help</Button>',
    '<Button onClick={() => Alert.alert("Deleted", "", [{ onPress: () => undo() }])}>Delete</Button>',
    "<Button onClick={() => console.log(state)}>Log state</Button>",
    "<Button onClick={(e) => e.stopPropagation()}>More</Button>",
    '<form action={save}><button onClick={() => toast("Saved")}>Save</button></form>',
    ["<Button onClick={save}>Save</Button>", 'const save = () => { store(); toast("Saved"); };'],
  ]);
});

describe("a random number", () => {
  inPage([
    "<p>{«Math.round(Math.random() * 9)»}% up</p>",
    ["", "send({ version, errorRate: «Math.random() * 5» });"],
    ["", "send({ id: Math.random().toString(36), delay: 2 ** attempt + Math.random() * 100 });"],
    ["", "draw({ x: Math.random() * width, score: Math.random() });"],
    "<p>{tips[Math.floor(Math.random() * tips.length)]}</p>",
    "<i style={{ width: Math.random() * 9 }} />",
  ]);
  check("in a game", "export const roll = () => ({ score: 1 + Math.floor(Math.random() * 6) });");
});

describe("the dead controls of a component", () => {
  const buttons = ["Export", "Archive", "Copy", "Print", "Share"].map((label) => `<button>${label}</button>`);

  test("are one entry", () => {
    const [entry, other] = readingOf("a.tsx", page(buttons.join("\n"))).entries;
    expect(entry.text).toBe('Buttons that do nothing: "Export", "Archive" and 3 more');
    expect(entry.parts.map(({ line }) => line)).toEqual([5, 6, 7, 8, 9]);
    expect(other).toBeUndefined();
  });

  test("are dismissed one at a time", () => {
    const jsx = `{/* stagean-ignore: wired by the host */}\n${buttons[0]}\n${buttons[1]}`;
    const { entries, dismissed } = readingOf("a.tsx", page(jsx));
    expect([entries, dismissed].map((all) => all.map(({ text }) => text))).toEqual([
      ['A button that does nothing: "Archive"'],
      ['A button that does nothing: "Export"'],
    ]);
  });
});

const DEAD = 'A button that does nothing: "Export"';
test.each([
  ["vue", '<button>Export</button><button @click="go">Go</button>', [DEAD]],
  ["vue", `<button @click="console.log('x')">Send</button>`, ['"Send" only logs']],
  ["vue", '<button @click="say">Save</button>', ['"Save" only says "Saved"']],
  [
    "vue",
    '<button @click="count++">A</button><button @click="go(1); say()">B</button><button v-on="all">C</button>',
    [],
  ],
  ["svelte", "{#if a}<button>Export</button>{/if}<button on:click>Go</button><button {onclick}>Go</button>", [DEAD]],
  ["svelte", "<button onclick={() => console.log(1)}>Send</button>", ['"Send" only logs']],
  ["svelte", "<button on:click={say}>Save</button><button use:copy>Copy</button>", ['"Save" only says "Saved"']],
  ["astro", "<button>Export</button>", [DEAD]],
  ["astro", '<button class="menu-toggle">Menu</button>', []],
])("in %s markup, %s", (extension, markup, expected) => {
  const [script, body] = ['const say = () => alert("Saved");', `<div><h1>Orders</h1>${markup}</div>`];
  const text = {
    vue: `<script setup>${script}</script>\n<template>${body}</template>`,
    svelte: `<script>${script}</script>\n${body}`,
    astro: body,
  };
  expect(textsIn(`a.${extension}`, text[extension])).toEqual(expected);
});
