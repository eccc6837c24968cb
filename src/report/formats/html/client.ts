/** Runs in the page, which holds this function's source text, so it can use nothing from outside itself. */
export function client(): void {
  const form = document.querySelector<HTMLFormElement>("#filters");
  const status = document.querySelector("#shown");
  if (!form || !status) return;
  const field = (name: string) => form.elements.namedItem(name) as HTMLInputElement;
  const chosen = (name: string) => (form.elements.namedItem(name) as HTMLSelectElement | null)?.value;
  const groups = [...document.querySelectorAll<HTMLElement>(".file")].map((group) => ({
    group,
    items: [...group.querySelectorAll<HTMLElement>(".item")].map((item) => ({
      item,
      words: `${group.dataset.path} ${item.textContent}`.toLowerCase(),
      meanings: (item.dataset.meanings ?? "").split(" ").map((meaning) => meaning.split(":")),
    })),
  }));

  const filter = () => {
    const terms = field("search").value.toLowerCase().split(/\s+/);
    const wanted = [field("content").value, field("stage").value];
    let shown = 0;
    let total = 0;
    for (const { group, items } of groups) {
      const before = shown;
      for (const { item, words, meanings } of items) {
        const isWanted = meanings.some((meaning) =>
          wanted.every((value, index) => value === "" || value === meaning[index]),
        );
        const isChosen = ["kind", "tracked", "author", "change"].every((name) =>
          [undefined, "", item.dataset[name]].includes(chosen(name)),
        );
        item.hidden = !isWanted || !isChosen || !terms.every((term) => words.includes(term));
        total += Number(item.dataset.count);
        if (!item.hidden) shown += Number(item.dataset.count);
      }
      group.hidden = shown === before;
    }
    status.textContent = shown === 0 ? "No item matches." : `Showing ${shown} of ${total}`;
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  // The fields are cleared only after the event has been handled.
  form.addEventListener("reset", () => setTimeout(filter));
  document.querySelector("#map")?.addEventListener("click", ({ target }) => {
    const path = (target as Element).closest<HTMLElement>("button")?.dataset.path;
    if (path === undefined) return;
    field("search").value = path;
    filter();
    field("search").focus({ preventScroll: true });
    document.querySelector("#items")?.scrollIntoView();
  });
  form.hidden = false;
  filter();
}
