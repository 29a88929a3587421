// The style sheet owns the colours. This picks its theme, and hands the colours to the canvases.

import { Cell } from "../common/cell.ts";
import { Palette } from "../generated/driftcache.js";

const STORED_AS = "driftcache-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

// At once, so that a dark room gets no white page while the wasm loads.
document.documentElement.dataset.theme = prefersDark() ? "dark" : "light";

export class Theme {
  readonly dark = new Cell(false);
  #palette: Cell<Palette> | undefined;

  constructor() {
    this.#apply(prefersDark());
    system.addEventListener("change", () => this.#apply(prefersDark()));
    // A canvas keeps the fallback font until it is drawn again, and a palette keeps that font's widths.
    document.fonts.addEventListener("loadingdone", () => this.#apply(this.dark.value));
  }

  /** Made on first use, when there is wasm to make it. */
  get palette(): Cell<Palette> {
    this.#palette ??= new Cell(this.#read());
    return this.#palette;
  }

  toggle(): void {
    this.#apply(!this.dark.value);
    try {
      localStorage.setItem(STORED_AS, this.dark.value ? "dark" : "light");
    } catch {
      // Where storage is blocked, the choice lasts as long as the page.
    }
  }

  #apply(dark: boolean): void {
    this.dark.value = dark;
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    if (this.#palette) this.#palette.value = this.#read();
  }

  #read(): Palette {
    const style = getComputedStyle(document.documentElement);
    // The minifier shortens #ffffff to #fff, and a canvas writes any colour back in full.
    const canvas = document.createElement("canvas").getContext("2d");
    const colour = (name: string): string => {
      const value = style.getPropertyValue(`--${name}`);
      if (!canvas || !value) return value;
      canvas.fillStyle = value;
      return canvas.fillStyle;
    };
    const items: string[] = [];
    while (colour(`item-${items.length}`)) items.push(colour(`item-${items.length}`));
    const names = ["paper", "ink", "muted", "quiet", "line", "changed", "alarm"];
    return new Palette({ ...Object.fromEntries(names.map((name) => [name, colour(name)])), items });
  }
}

function prefersDark(): boolean {
  try {
    const stored = localStorage.getItem(STORED_AS);
    return stored ? stored === "dark" : system.matches;
  } catch {
    return system.matches;
  }
}
