import { GROUPS, NOTES } from "../../gallery/notes.ts";
import { OPENING } from "../../gallery/opening.ts";
import type { GalleryCase } from "../../protocol.ts";
import { button, byId, element, fill } from "../dom.ts";
import { ask } from "../workers.ts";

let builtIn: GalleryCase[] | undefined;

/** Listing the cases loads every model, so it waits until somebody asks. */
export async function allCases(): Promise<GalleryCase[]> {
  builtIn ??= await ask({ kind: "list" });
  return [OPENING, ...builtIn];
}

export const watchFor = ({ name, summary }: GalleryCase): string =>
  NOTES.get(name)?.watch ?? `${summary}.`;

function card(each: GalleryCase, open: (name: string) => void): HTMLElement {
  const picture = element("img", { src: `pictures/${each.name}.webp`, alt: "", loading: "lazy" });
  picture.onerror = () => picture.replaceWith(element("span", { class: "blank" }));
  const parts = [picture, element("strong", {}, each.title), element("span", {}, watchFor(each))];
  return button(parts, () => open(each.name), { class: "card", "data-case": each.name });
}

function filter(wanted: string): void {
  for (const section of byId("cases").querySelectorAll("section")) {
    const cards = Array.from(section.querySelectorAll<HTMLElement>(".card"));
    for (const each of cards)
      each.hidden = !`${section.firstChild?.textContent} ${each.dataset.case} ${each.textContent}`
        .toLowerCase()
        .includes(wanted);
    section.hidden = cards.every(({ hidden }) => hidden);
  }
}

export async function showGallery(open: (name: string) => void): Promise<void> {
  const [dialog, shelf, search] = [
    byId<HTMLDialogElement>("gallery"),
    byId("cases"),
    byId<HTMLInputElement>("search"),
  ];
  dialog.showModal();
  if (shelf.querySelector("section")) return;
  fill(shelf, element("p", { class: "faint" }, "Loading the models…"));
  const choose = (name: string) => {
    dialog.close();
    open(name);
  };
  try {
    const order = [...NOTES.keys()];
    const cases = (await allCases()).toSorted(
      (a, b) => order.indexOf(a.name) - order.indexOf(b.name),
    );
    const groupOf = ({ name, model }: GalleryCase) => NOTES.get(name)?.group ?? model;
    const sections = [...new Set([...GROUPS, ...cases.map(groupOf)])].map((group) => {
      const cards = cases
        .filter((each) => groupOf(each) === group)
        .map((each) => card(each, choose));
      return element(
        "section",
        {},
        element("h3", {}, group),
        element("div", { class: "cards" }, ...cards),
      );
    });
    fill(shelf, ...sections);
    search.oninput = () => filter(search.value.trim().toLowerCase());
    filter(search.value.trim().toLowerCase());
  } catch (error) {
    fill(shelf, element("p", {}, (error as Error).message));
  }
}
