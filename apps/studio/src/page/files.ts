// Files that come in, and files that go out.

import { InputError } from "@rossby/core";
import { formatBytes } from "@rossby/core/internal";
import { decodeText } from "@rossby/core/internal/text";
import { openBytes } from "@rossby/io";
import { problemOf } from "../problems.ts";
import { byId, download, fill, toast } from "./dom.ts";
import { LONGEST_CASE } from "./link.ts";
import { pictureOf } from "./saving.ts";
import type { Studio } from "./studio.ts";

const LARGEST_FILE = 2 ** 30;

/** A coast in GeoJSON is often named .json too. */
async function isCase(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return /\.ya?ml$/i.test(file.name);
  const start = decodeText(new Uint8Array(await file.slice(0, LONGEST_CASE).arrayBuffer()));
  return /"model"\s*:/i.test(start) || !/"coordinates"\s*:\s*\[/.test(start);
}

async function bytesOf(file: File, most = LARGEST_FILE): Promise<Uint8Array> {
  if (file.size <= most) return new Uint8Array(await file.arrayBuffer());
  throw new InputError(
    `${file.name} has ${formatBytes(file.size)}, and the studio reads at most ${formatBytes(most)}.`,
  );
}

/** A case is run, and a run's output is shown. Any other file is kept for the cases that name it. */
async function take(studio: Studio, files: File[]): Promise<void> {
  const given = files[(await Promise.all(files.map(isCase))).indexOf(true)];
  const inputs = files.filter((file) => file !== given);
  for (const file of inputs) {
    const bytes = await bytesOf(file);
    const dataset = /\.(nc4?|cdf)$/i.test(file.name) ? openBytes(bytes, file.name) : undefined;
    const isOutput =
      dataset?.attributes.rossby_format &&
      !given &&
      !studio.job.text.includes(`file: ${file.name}`);
    if (isOutput) return studio.replay(dataset);
    studio.files.set(file.name.normalize("NFC"), bytes);
  }
  if (given) return studio.start({ text: decodeText(await bytesOf(given, LONGEST_CASE)) });
  toast(`A case can now read ${inputs.map(({ name }) => name).join(", ")}.`);
  studio.retry();
}

const complain = (error: unknown) => toast(problemOf(error).message);

export function acceptFiles(studio: Studio): void {
  const input = byId<HTMLInputElement>("file");
  const accept = (files: FileList | null | undefined) => {
    if (files?.length) take(studio, [...files]).catch(complain);
  };
  byId("open-file").onclick = () => input.click();
  input.onchange = () => {
    accept(input.files);
    input.value = "";
  };
  for (const kind of ["dragover", "dragleave", "drop"] as const)
    addEventListener(kind, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", kind === "dragover");
      if (kind === "drop") accept(event.dataTransfer.files);
    });
}

export function offerSaving(studio: Studio): void {
  const { stage } = studio;
  const dialog = byId<HTMLDialogElement>("save");
  const stem = () =>
    `${byId("title").textContent}`
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.slice(0, 8)
      .join("-") ?? "case";
  const makers: Record<string, [extension: string, make: () => Blob | Promise<Blob>]> = {
    case: ["yaml", () => new Blob([studio.job.text], { type: "application/yaml" })],
    picture: [
      "png",
      () => pictureOf(stage.state === "live" ? stage.viewer.still(true)() : stage.results.figures),
    ],
    animation: [
      "gif",
      async () => {
        const recording = await stage.film();
        toast("Making the animation…");
        return recording.toGif();
      },
    ],
  };
  for (const [kind, [extension, make]] of Object.entries(makers))
    byId(`save-${kind}`).onclick = () => {
      const name = `${stem()}.${extension}`;
      dialog.close();
      Promise.resolve(make()).then((blob) => download(name, blob), complain);
    };
  byId("open-save").onclick = () => {
    const can = {
      case: studio.job.text !== "",
      picture: ["live", "results"].includes(stage.state),
      animation: stage.state === "live",
    };
    for (const [kind, able] of Object.entries(can))
      byId<HTMLButtonElement>(`save-${kind}`).disabled = !able;
    fill(byId("command"), `YAML, for rossby ${studio.task} ${stem()}.yaml`);
    dialog.showModal();
  };
}
