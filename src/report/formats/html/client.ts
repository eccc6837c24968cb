/** Runs in the page, which holds this function's source text, so it can use nothing from outside itself. */
export function client(): void {
  const form = document.querySelector<HTMLFormElement>("#filters");
  const status = document.querySelector("#shown");
  if (!form || !status) return;
  const search = form.elements.namedItem("search") as HTMLInputElement;
  /** The value of a menu. It is empty for "Any", and for a menu that the page does not have. */
  const chosen = (name: string) => (form.elements.namedItem(name) as HTMLSelectElement | null)?.value ?? "";
  const allows = (menu: string, value: string | undefined) => chosen(menu) === "" || chosen(menu) === value;

  const itemsIn = (parent: ParentNode) => [...parent.querySelectorAll<HTMLElement>(".item")];
  const countOf = (items: HTMLElement[]) => items.reduce((sum, item) => sum + Number(item.dataset.count), 0);
  const isShown = (item: HTMLElement) => !item.hidden;

  const matchesMenus = (item: HTMLElement) => {
    // As in "Code:Draft Tests:No".
    const meanings = (item.dataset.meanings ?? "").split(" ").map((meaning) => meaning.split(":"));
    if (!meanings.some(([content, stage]) => allows("content", content) && allows("stage", stage))) return false;
    return ["kind", "tracked", "author", "change"].every((menu) => allows(menu, item.dataset[menu]));
  };
  const matchesSearch = (item: HTMLElement) => {
    const path = item.closest<HTMLElement>(".file")?.dataset.path;
    const words = `${path} ${item.querySelector(".about")?.textContent}`.toLowerCase();
    const terms = search.value.toLowerCase().split(/\s+/);
    return terms.every((term) => words.includes(term));
  };

  const filter = () => {
    const items = itemsIn(document);
    for (const item of items) item.hidden = !matchesMenus(item) || !matchesSearch(item);
    for (const group of document.querySelectorAll<HTMLElement>(".file, .part")) {
      group.hidden = !itemsIn(group).some(isShown);
    }
    const shown = countOf(items.filter(isShown));
    status.textContent = shown === 0 ? "No item matches." : `Showing ${shown} of ${countOf(items)}`;
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  // The fields are cleared only after the event has been handled.
  form.addEventListener("reset", () => setTimeout(filter));
  document.querySelector("#map")?.addEventListener("click", ({ target }) => {
    const path = (target as Element).closest<HTMLElement>("button")?.dataset.path;
    if (path === undefined) return;
    search.value = path;
    filter();
    search.focus({ preventScroll: true });
    document.querySelector("#items")?.scrollIntoView();
  });
  form.hidden = false;
  filter();
}
