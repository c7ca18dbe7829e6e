import { byId, fill, toast } from "./dom.ts";
import { acceptFiles, offerSaving } from "./files.ts";
import { Studio } from "./studio.ts";

const tabs = Array.from(byId("tabs").querySelectorAll("button"));

const studio = new Studio(() => {
  openTab(byId("tab-case"));
  byId("yaml").focus();
});

function openTab(chosen: HTMLElement): void {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", `${tab === chosen}`);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
  }
  studio.watch();
  studio.stage.diagnostics.draw();
}

function offerTabs(): void {
  tabs.forEach((tab, n) => {
    tab.onclick = () => openTab(tab);
    tab.onkeydown = ({ key }) => {
      const way = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
      const next = tabs.at((n + way) % tabs.length) ?? tab;
      if (way === 0) return;
      next.focus();
      openTab(next);
    };
  });
  openTab(tabs[0]);
}

function offerDialogs(): void {
  for (const dialog of document.querySelectorAll("dialog"))
    dialog.onclick = ({ target }) => (target as Element).matches("[data-close]") && dialog.close();
  byId("open-gallery").onclick = () => studio.showGallery();

  const world = byId<HTMLDialogElement>("world");
  byId("open-world").onclick = async () => {
    world.showModal();
    if (byId("globe").hasChildNodes()) return;
    const { drawWorld } = await import("./panels/world.ts");
    await drawWorld((text) => {
      world.close();
      studio.start({ text });
    });
  };

  const link = byId<HTMLInputElement>("link");
  byId("open-share").onclick = async () => {
    link.value = await studio.link();
    const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
    fill(
      byId("reach"),
      isLocal &&
        "It opens where rossby studio runs on this port. To reach everybody, put the files of rossby studio --export on a web host.",
    );
    byId<HTMLDialogElement>("share").showModal();
    fill(byId("copy"), "Copy").focus();
  };
  byId("copy").onclick = async () => {
    link.select();
    await navigator.clipboard?.writeText(link.value).then(
      () => fill(byId("copy"), "Copied"),
      () => {},
    );
  };
}

/** The theme follows the system's until it is switched. Storage may be forbidden. */
function offerThemes(): void {
  const { dataset } = document.documentElement;
  const kept = (theme?: string) => {
    try {
      if (theme) localStorage.setItem("rossby-theme", theme);
      return localStorage.getItem("rossby-theme") ?? "";
    } catch {
      return theme ?? "";
    }
  };
  dataset.theme = kept();
  byId("theme").onclick = () => {
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = kept(isDark ? "light" : "dark");
  };
}

/** Space plays and pauses, wherever it has no meaning of its own. */
function offerKeys(): void {
  addEventListener("keydown", (event) => {
    const isTaken = (event.target as Element).closest(
      "input, textarea, select, button, summary, dialog",
    );
    if (event.key !== " " || isTaken || studio.stage.state !== "live") return;
    event.preventDefault();
    byId("play").click();
  });
}

offerThemes();
offerTabs();
offerDialogs();
offerKeys();
acceptFiles(studio);
offerSaving(studio);
addEventListener("popstate", () => studio.follow());
addEventListener("unhandledrejection", ({ reason }) =>
  toast(`Something went wrong: ${reason?.message ?? reason}`),
);
void studio.follow();
