import type { TSESTree } from "@typescript-eslint/utils";
import { memoize } from "../../../collections.js";
import type { Model } from "../../../core/model/model.js";
import { nodesWithin } from "../../../core/outline/ancestry.js";
import { lastStartingBy, type Node } from "../../../core/outline/source.js";
import { calledName, stringOf, tagOf } from "../../../core/outline/syntax.js";
import { attributesOf, attributeText, catchesClicks, classesOf, hasAttribute, LINK } from "./controls.js";
import type { Exception } from "./detector.js";
import {
  componentAround,
  isAlone,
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

export interface Control {
  readonly control: TSESTree.JSXElement;
}

/** A listener, a `ref`, a directive, or an attribute that a script may look for. */
const MAY_WIRE = /^(?:on.+|ref|(?:data|hx|x|v)-.+|(?:use|bind):.+|aria-(?:haspopup|expanded|controls)|popovertarget)$/;
const NEVER_WIRES =
  /^(?:on(?:submit|change|input)|v-(?:if|else|else-if|show|for|slot.*)|data-(?:test.*|cy|aos.*|slot))$/;
// Further out, a `ref` or a hover is there for a whole card or section.
const NEAREST_WIRING = 2;
/** In some libraries these have parts, and in others their one child opens them. */
const OPENED_BY_CHILD = /^(?:DropdownMenu|Dialog|Sheet)$/;
const SHOWN_ON_HOVER =
  /^(?:\w+:)?(?:group|peer)-(?:hover|focus\S*?)(?:\/\w+)?:(?:block|flex|grid|visible|opacity-100|scale-100)$/;
const FORM_HOOK = /^useForm(?:Status|Context|ikContext)$/;

const inPage = (jsx: string, code = "") =>
  `function Page() {\n  ${code}\n  return <div><h1>Orders</h1>${jsx}</div>;\n}`;

export const WIRINGS: readonly Exception<Control>[] = [
  {
    name: "JSX that is passed on, and may end up inside anything",
    applies: (_, { place }) => !componentAround(place.up),
    example: "const columns = [{ cell: () => <p>More: <button>Open</button></p> }];",
  },
  {
    name: "all that a component returns",
    applies: (_, { place }) => isAlone(place),
    example: "const Save = () => <button>Save</button>;",
  },
  {
    name: "a badge without words, in a wrapper of its own",
    applies: ({ control, part }, { place, model }) =>
      part === "button" && isAlone(place, ["div", "span"]) && !partsOf(control, model).some(isWords),
    example: "const Plays = ({ count }) => <div><Button><Play />{count}</Button></div>;",
  },
  {
    name: "inside a component that is not known to be mere layout",
    applies: (_, { place }) => isInUnknownElement(place.up) === true,
    example: inPage("<Options list={list}><Button>More</Button></Options>"),
  },
  {
    name: "a button in a label, whose field takes the click",
    applies: ({ part }, { place }) => part !== "field" && isInLabel(place.up) === true,
    example: inPage('<label htmlFor="photo"><Button>Choose</Button></label>'),
  },
  {
    name: "a button in a form",
    applies: ({ part }, { place }) => part === "button" && isInForm(place.up) === true,
    example: inPage('<Box component="form"><button>Sign in</button></Box>'),
  },
  {
    name: "a field in a form that may read it",
    applies: ({ part }, { place }) => part === "field" && isInReadingForm(place.up) === true,
    example: inPage('<form action={find}><div><p><input placeholder="Search" /></p></div></form>'),
  },
  {
    name: "in a component that asks about the form around it",
    applies({ part }, { place, model }) {
      const component = componentAround(place.up);
      return part !== "link" && !!component && usesFormHook(model)(component);
    },
    example: inPage("<button>Send</button>", "const { pending } = useFormStatus();"),
  },
  {
    name: "inside an element that takes clicks",
    applies: (_, { place }) => isInClickable(place.up) === true,
    example: inPage("<li onClick={open}><div><p><button>Open</button></p></div></li>"),
  },
  {
    name: "a parent with a listener, a ref or a directive",
    applies: (_, { place }) => parentsOf(place, NEAREST_WIRING).some(mayWire),
    example: inPage("<div onMouseEnter={open}><button>Company</button></div>"),
  },
  {
    name: "the one child that opens a menu or a dialog",
    applies: (_, { place }) => OPENED_BY_CHILD.test(tagOf(place.up?.node)),
    example: inPage("<DropdownMenu actions={actions}><Button>More</Button></DropdownMenu>"),
  },
  {
    name: "a menu that opens on hover, by CSS",
    applies: ({ control }, { place, model }) =>
      parentsOf(place, 1).some((parent) => revealedIn(model)(parent).some((each) => each !== control)),
    example: inPage('<div className="group"><button>Account</button><ul className="hidden group-hover:block" /></div>'),
  },
  {
    name: "a dropdown that attaches itself to the control before it",
    applies({ control }, { place }) {
      const siblings = place.up ? visibleIn(place.up.node) : [];
      return /^(?:Dropdown|MegaMenu)$/.test(tagOf(siblings[lastStartingBy(siblings, control.range[0]) + 1]));
    },
    example: "<div><Button>More</Button><Dropdown>Edit</Dropdown></div>",
    file: "case.svelte",
  },
  {
    name: "a file input or a link that is laid over it",
    applies: ({ control }, { place }) =>
      [place.up, place.up?.up].some((around) => around && coversIn(around.node).some((each) => each !== control)),
    example: inPage('<p><input type="file" /><Button>Upload</Button></p>'),
  },
  {
    name: "something in it that acts",
    applies: ({ control }, { model }) => partsOf(control, model).some(acts),
    example: inPage('<v-btn>Edit<v-dialog activator="parent" /></v-btn>'),
  },
  {
    name: "content that is up to the caller",
    applies: ({ control }, { model }) =>
      partsOf(control, model).some(
        (node) => tagOf(node) === "slot" || (node.type === "Identifier" && node.name === "children"),
      ),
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
    applies: ({ control }, { model }) =>
      [tagOf(control), attributeText(control, /^id$/) ?? "", ...classesOf(control, model)].some((name) =>
        selectorsIn(model).has(name),
      ),
    example: inPage('<button className="copy">Copy</button>', 'wire(document.querySelector(".copy"));'),
  },
  {
    name: "an Astro page, whose scripts may be in any file",
    applies: ({ control }, { model }) =>
      model.parsed.filename?.endsWith(".astro") === true &&
      (model.text.includes("<script") ||
        classesOf(control, model).some((name) => /.-(?:btn|button|toggle|trigger|close)$/.test(name))),
    example: '<nav><h1>Shop</h1><button class="menu-toggle">Menu</button></nav>',
    file: "case.astro",
  },
];

function mayWire(parent: Node): boolean {
  return attributesOf(parent).some(({ name }) => MAY_WIRE.test(name) && !NEVER_WIRES.test(name));
}

function isWords(node: Node): boolean {
  return node.type === "JSXText" && /\S/.test(node.value);
}

function acts(node: Node): boolean {
  const tag = tagOf(node);
  return (
    catchesClicks(node) || hasAttribute(node, /^activator$/) || /^(?:input|label)$|Link|(?<!Select)Trigger/.test(tag)
  );
}

function partsOf({ children }: TSESTree.JSXElement, { parsed }: Model): Node[] {
  return children.flatMap((child) => nodesWithin(child, parsed));
}

const usesFormHook = memoize(({ parsed, text }: Model) => {
  const mayUse = text.includes("useForm");
  return memoize(
    (component: Node) => mayUse && nodesWithin(component, parsed).some((node) => FORM_HOOK.test(calledName(node))),
  );
});

/** The children of an element that CSS shows while the element is hovered or has the focus. */
const revealedIn = memoize((model: Model) =>
  memoize((parent: Node) => {
    const isMenu = (child: Node) =>
      classesOf(child, model).some((name) => SHOWN_ON_HOVER.test(name) || name === "dropdown-content");
    const hasContent = (child: Node) => tagOf(child) === "ul" || visibleIn(child).length > 0;
    return shownIn(parent).filter((child) => isMenu(child) && hasContent(child));
  }),
);

/** An invisible file input or link that is laid over its neighbours takes their clicks. */
const coversIn = memoize((parent: Node) =>
  shownIn(parent).filter(
    (node) =>
      attributeText(node, /^type$/) === "file" ||
      (LINK.test(tagOf(node)) && /inset-0/.test(attributeText(node, /^class/) ?? "")),
  ),
);

/** The tags, ids and classes by which a file's scripts look for elements. */
const selectorsIn = memoize(({ ast, parsed }: Model) => {
  const selectors = ast.body
    .flatMap((each) => nodesWithin(each, parsed))
    .flatMap((node) => {
      const isQuery =
        node.type === "CallExpression" &&
        /^(?:querySelector|getElements?By|closest$|matches$|\$$)/.test(calledName(node));
      const text = stringOf((isQuery && node.arguments[0]) || node) ?? "";
      return isQuery || /^\.[a-z]/.test(text) ? (text.match(/[\w-]+/g) ?? []) : [];
    });
  return new Set(selectors);
});
