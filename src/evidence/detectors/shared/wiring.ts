import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import { lastStartingBy, type Node } from "../../../core/outline/source.js";
import { calledName, stringOf, tagOf } from "../../../core/outline/syntax.js";
import { anyOf, pattern } from "../../code/wording.js";
import { attributesOf, attributeText, catchesClicks, classesOf, hasAttribute, LINK } from "./controls.js";
import type { Exception } from "./detector.js";
import {
  componentAround,
  isAloneInComponent,
  isInClickable,
  isInForm,
  isInLabel,
  isInReadingForm,
  isInUnknownElement,
  parentsOf,
  shownIn,
  visibleIn,
} from "./surroundings.js";

// The ways in which a control without a handler of its own can still work.

export type ControlKind = "button" | "link" | "field";

/** What an exception is told of a control. Its `place` is that same element, with the way up to those around it. */
export interface Control {
  /** The element, such as `<button>Save</button>`. */
  readonly control: TSESTree.JSXElement;
  readonly kind: ControlKind;
}

/** A listener, a `ref`, a directive, or an attribute that a script may look for. */
const MAY_WIRE = pattern`^${anyOf(`on.+, ref, (?:data|hx|x|v)-.+, (?:use|bind):.+, aria-(?:haspopup|expanded|controls), popovertarget`)}$`;
/** Those of them that are known to have another job. */
const NEVER_WIRES = pattern`^${anyOf(`on(?:submit|change|input), v-(?:if|else|else-if|show|for|slot.*), data-(?:test.*|cy|aos.*|slot)`)}$`;
// Further out, a `ref` or a hover is there for a whole card or section.
const PARENTS_THAT_MAY_WIRE = 2;
/** In some libraries these have parts, and in others their one child opens them. */
const OPENED_BY_CHILD = /^(?:DropdownMenu|Dialog|Sheet)$/;
/** A class of Tailwind's such as `md:group-hover:block`. */
const SHOWN_ON_HOVER =
  /^(?:\w+:)?(?:group|peer)-(?:hover|focus\S*?)(?:\/\w+)?:(?:block|flex|grid|visible|opacity-100|scale-100)$/;
const FINDS_ELEMENT = /^(?:querySelector|getElements?By|closest$|matches$|\$$)/;
const FORM_HOOK = /^useForm(?:Status|Context|ikContext)$/;

/** An exception's example: a component that runs some code, and shows some JSX beside a heading. */
const inPage = (jsx: string, code = "") =>
  `function Page() {\n  ${code}\n  return <div><h1>Orders</h1>${jsx}</div>;\n}`;

export const WIRINGS: readonly Exception<Control>[] = [
  {
    name: "JSX that is passed on, and may end up inside anything",
    applies: (_, { place }) => !componentAround(place),
    example: "const columns = [{ cell: () => <p>More: <button>Open</button></p> }];",
  },
  {
    name: "all that a component returns",
    applies: (_, { place }) => isAloneInComponent(place),
    example: "const Save = () => <button>Save</button>;",
  },
  {
    name: "a badge without words, in a wrapper of its own",
    applies({ control, kind }, { place: placeOfControl, model }) {
      if (kind !== "button") return false;
      if (!isAloneInComponent(placeOfControl, { wrappedIn: ["div", "span"] })) return false;
      const hasWords = nodesInside(control, model).some(isWords);
      return !hasWords;
    },
    example: "const Plays = ({ count }) => <div><Button><Play />{count}</Button></div>;",
  },
  {
    name: "inside a component that is not known to be mere layout",
    applies: (_, { place }) => isInUnknownElement(place),
    example: inPage("<Options list={list}><Button>More</Button></Options>"),
  },
  {
    name: "a button in a label, whose field takes the click",
    applies: ({ kind }, { place }) => kind !== "field" && isInLabel(place),
    example: inPage('<label htmlFor="photo"><Button>Choose</Button></label>'),
  },
  {
    name: "a button in a form",
    applies: ({ kind }, { place }) => kind === "button" && isInForm(place),
    example: inPage('<Box component="form"><button>Sign in</button></Box>'),
  },
  {
    name: "a field in a form that may read it",
    applies: ({ kind }, { place }) => kind === "field" && isInReadingForm(place),
    example: inPage('<form action={find}><div><p><input placeholder="Search" /></p></div></form>'),
  },
  {
    name: "in a component that asks about the form around it",
    applies({ kind }, { place, model }) {
      // A form makes buttons and fields work, and does nothing for a link.
      if (kind === "link") return false;
      const component = componentAround(place);
      return component !== undefined && usesFormHook(model)(component);
    },
    example: inPage("<button>Send</button>", "const { pending } = useFormStatus();"),
  },
  {
    name: "inside an element that takes clicks",
    applies: (_, { place }) => isInClickable(place),
    example: inPage("<li onClick={open}><div><p><button>Open</button></p></div></li>"),
  },
  {
    name: "a parent with a listener, a ref or a directive",
    applies: (_, { place }) => parentsOf(place, PARENTS_THAT_MAY_WIRE).some(mayWire),
    example: inPage("<div onMouseEnter={open}><button>Company</button></div>"),
  },
  {
    name: "the one child that opens a menu or a dialog",
    applies: (_, { place }) => OPENED_BY_CHILD.test(tagOf(place.up?.node)),
    example: inPage("<DropdownMenu actions={actions}><Button>More</Button></DropdownMenu>"),
  },
  {
    name: "a menu that opens on hover, by CSS",
    applies({ control }, { place, model }) {
      const [parent] = parentsOf(place, 1);
      return parent !== undefined && shownOnHoverIn(model)(parent).some((menu) => menu !== control);
    },
    example: inPage('<div className="group"><button>Account</button><ul className="hidden group-hover:block" /></div>'),
  },
  {
    name: "a dropdown that attaches itself to the control before it",
    applies({ control }, { place }) {
      const parent = place.up?.node;
      if (!parent) return false;
      const siblings = visibleIn(parent);
      const ownIndex = lastStartingBy(siblings, control.range[0]);
      const next = siblings[ownIndex + 1];
      return /^(?:Dropdown|MegaMenu)$/.test(tagOf(next));
    },
    example: "<div><Button>More</Button><Dropdown>Edit</Dropdown></div>",
    file: "case.svelte",
  },
  {
    name: "a file input or a link that is laid over it",
    applies({ control }, { place }) {
      const parentAndGrandparent = [place.up, place.up?.up].filter((each) => each !== undefined);
      return parentAndGrandparent.some(({ node }) => overlaysIn(node).some((overlay) => overlay !== control));
    },
    example: inPage('<p><input type="file" /><Button>Upload</Button></p>'),
  },
  {
    name: "something in it that acts",
    applies: ({ control }, { model }) => nodesInside(control, model).some(actsOnClick),
    example: inPage('<v-btn>Edit<v-dialog activator="parent" /></v-btn>'),
  },
  {
    name: "content that is up to the caller",
    applies: ({ control }, { model }) => nodesInside(control, model).some(isCallersContent),
    example: inPage("<button>{children}</button>"),
  },
  {
    name: "a class that a library looks for",
    applies: ({ control }, { model }) =>
      classesOf(control, model).some((name) => /^(?:js|swiper|glide|splide)[-_]/.test(name)),
    example: inPage('<button className="swiper-next">Next</button>'),
  },
  {
    name: "styled so that nobody tries it",
    applies: ({ control }, { model }) =>
      classesOf(control, model).some((name) => /^(?:pointer-events-none|cursor-(?:default|not-allowed))$/.test(name)),
    example: inPage('<button className="cursor-not-allowed">Sold out</button>'),
  },
  {
    name: "a tag or class that a script of the file looks for",
    applies({ control }, { model }) {
      const names = [tagOf(control), attributeText(control, /^id$/) ?? "", ...classesOf(control, model)];
      return names.some((name) => selectorsIn(model).has(name));
    },
    example: inPage('<button className="copy">Copy</button>', 'wire(document.querySelector(".copy"));'),
  },
  {
    name: "an Astro page, whose scripts may be in any file",
    applies({ control }, { model }) {
      if (!model.parsed.filename?.endsWith(".astro")) return false;
      // <script src="./menu.js"> may wire any control, by code that is not in this file.
      if (model.text.includes("<script")) return true;
      // Without a script here, it takes a class such as `menu-toggle`, which one elsewhere may look for.
      return classesOf(control, model).some((name) => /.-(?:btn|button|toggle|trigger|close)$/.test(name));
    },
    example: '<nav><h1>Shop</h1><button class="menu-toggle">Menu</button></nav>',
    file: "case.astro",
  },
];

/** Whether an element has a listener, a `ref`, a directive or the like, which may make a control inside it work. */
function mayWire(parent: Node): boolean {
  return attributesOf(parent).some(({ name }) => MAY_WIRE.test(name) && !NEVER_WIRES.test(name));
}

function isWords(node: Node): boolean {
  return node.type === "JSXText" && /\S/.test(node.value);
}

/** Whether a node stands for content that the user of a component supplies: `<slot />` or `children`. */
function isCallersContent(node: Node): boolean {
  return tagOf(node) === "slot" || (node.type === "Identifier" && node.name === "children");
}

/** Whether a node is an element that does something when it is clicked. */
function actsOnClick(node: Node): boolean {
  if (catchesClicks(node)) return true;
  // Vuetify's <v-dialog activator="parent" /> opens on a click on the element around it.
  if (hasAttribute(node, /^activator$/)) return true;
  // A field, a label, any link, or a trigger such as `DialogTrigger`. A `SelectTrigger` only opens its own field.
  return /^(?:input|label)$|Link|(?<!Select)Trigger/.test(tagOf(node));
}

function nodesInside({ children }: TSESTree.JSXElement, { parsed }: Model): Node[] {
  return children.flatMap((child) => nodesWithin(child, parsed));
}

/** For each file, a function that tells whether one of its components calls `useFormStatus` or the like. */
const usesFormHook = memoize(({ parsed, text }: Model) => {
  const mayUse = text.includes("useForm");
  return memoize(
    (component: Node) => mayUse && nodesWithin(component, parsed).some((node) => FORM_HOOK.test(calledName(node))),
  );
});

/** For each file, a function that gives the children that CSS shows while their parent is hovered or has the focus. */
const shownOnHoverIn = memoize((model: Model) =>
  memoize((parent: Node) => {
    const isMenu = (child: Node) =>
      classesOf(child, model).some((name) => SHOWN_ON_HOVER.test(name) || name === "dropdown-content");
    const hasContent = (child: Node) => tagOf(child) === "ul" || visibleIn(child).length > 0;
    return shownIn(parent).filter((child) => isMenu(child) && hasContent(child));
  }),
);

/** The children of an element that may be laid over their neighbours, and so take their clicks. */
const overlaysIn = memoize((parent: Node) => shownIn(parent).filter(mayBeOverlay));

/** Whether an element may be laid over its neighbours: a file input, or a link that is stretched to fill its parent. */
function mayBeOverlay(element: Node): boolean {
  // <input type="file" />
  if (attributeText(element, /^type$/) === "file") return true;
  // <a className="absolute inset-0" />
  const classes = attributeText(element, /^class/) ?? "";
  return LINK.test(tagOf(element)) && classes.includes("inset-0");
}

/** The tags, ids and classes by which a file's scripts look for elements. */
const selectorsIn = memoize(({ ast, parsed }: Model) => {
  const nodes = ast.body.flatMap((statement) => nodesWithin(statement, parsed));
  return new Set(nodes.flatMap((node) => selectorIn(node).match(/[\w-]+/g) ?? []));
});

/** The selector in a call such as `querySelector("#save")`, or in a string such as `".save"`. "" for any other node. */
function selectorIn(node: Node): string {
  if (node.type === "CallExpression" && FINDS_ELEMENT.test(calledName(node))) {
    const [selector] = node.arguments;
    return (selector && stringOf(selector)) ?? "";
  }
  const text = stringOf(node) ?? "";
  // Outside such a call, only a selector for a class is told from other strings.
  return /^\.[a-z]/.test(text) ? text : "";
}
