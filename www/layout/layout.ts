import { Cell } from "../common/cell.ts";
import { option } from "../engine/links.ts";

export type DialogName =
  | "Share"
  | "Room"
  | "Ask"
  | "Lessons"
  | "Help"
  | "Table"
  | "Reading"
  | "As text"
  | "For slides"
  | "Score"
  | "Drafts";

/** The parts of the page that an embedded stage may have, beside any parameter by its key. */
export const PARTS = ["sliders", "timeline", "charts", "inspector"];

const phone = matchMedia("(width < 860px)");

/** How the page is laid out: in full, for a projector, or inside someone else's page. */
export class Layout {
  readonly presenting = new Cell(false);
  /** The sliders that are left out while presenting, and the key of what a clicker moves. */
  readonly hidden = new Cell<string[]>([]);
  readonly active = new Cell<string | null>(null);
  /** The side whose scheme the space of designs is open for. */
  readonly designs = new Cell<number | null>(null);
  /** Whether the window is a phone's, either way up. */
  readonly narrow = new Cell(phone.matches);
  readonly sheet = new Cell<DialogName | null>(null);
  /** The place among the lab's charts of the one that is open under the stage. */
  readonly chart = new Cell<number | null>(null);
  /** Whether a chart shows the recent window, and not the whole run so far. */
  readonly recent = new Cell(false);
  /** Whether the whiteboard's panel is open, and taps on the stage draw. */
  readonly drawing = new Cell(false);
  /** What an embedded page shows. */
  readonly embedded = option("embed")?.split(",") ?? null;

  constructor() {
    document.documentElement.classList.toggle("embedded", this.embedded !== null);
    phone.addEventListener("change", () => {
      this.narrow.value = phone.matches;
    });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.present(false);
    });
  }

  show(sheet: DialogName): void {
    this.sheet.value = sheet;
  }

  draw(on: boolean): void {
    this.drawing.value = on && !this.embedded;
  }

  /** Where the browser refuses the full screen, the window serves. */
  present(on: boolean): void {
    this.presenting.value = on;
    document.documentElement.classList.toggle("presenting", on);
    if (on) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
}
