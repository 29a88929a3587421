import type { JSX } from "preact";
import { Dialog } from "../common/Dialog.tsx";
import { GLOSSARY } from "../common/glossary.ts";
import type { DialogProps } from "../layout/parts.ts";
import { KEYS } from "./keys.ts";

export function Help({ onClose }: DialogProps): JSX.Element {
  const list = (title: string, entries: [string, string][]): JSX.Element => (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <section aria-label={title} tabIndex={0}>
      <h3>{title}</h3>
      <dl>
        {entries.map(([name, meaning]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
  return (
    <Dialog kind="sheet" title="Help" about="Tab reaches every control." onClose={onClose}>
      <div class="halves">
        {list("Keys", KEYS)}
        {list("Glossary", Object.entries(GLOSSARY))}
      </div>
    </Dialog>
  );
}
