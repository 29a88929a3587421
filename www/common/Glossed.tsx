// Terms that explain themselves where they appear.

import type { JSX } from "preact";
import { Cell, useCell } from "./cell.ts";
import { GLOSSARY } from "./glossary.ts";

const TERMS = new RegExp(
  `(?<![\\p{L}-])(${Object.keys(GLOSSARY).join("|")})(?=s?(?![\\p{L}-]))`,
  "u",
);
const asked = new Cell<{ term: string; box: DOMRect } | null>(null);

/** A term is marked the first time that it comes. */
export function Glossed({ text }: { text: string }): JSX.Element {
  const parts = text.split(TERMS);
  const shown = parts.map((part, place) =>
    place % 2 === 0 || parts.indexOf(part) < place ? (
      part
    ) : (
      <button
        key={part}
        type="button"
        class="term"
        popovertarget="meaning"
        popovertargetaction="show"
        title={GLOSSARY[part]}
        aria-label={`${part}, explained`}
        onClick={({ currentTarget }) => {
          asked.value = { term: part, box: currentTarget.getBoundingClientRect() };
        }}
      >
        {part}
      </button>
    ),
  );
  return <>{shown}</>;
}

export function Meaning(): JSX.Element {
  const { term = "", box = new DOMRect() } = useCell(asked) ?? {};
  const across = `clamp(0.5rem, ${box.left}px, 100vw - 19.5rem)`;
  const down =
    box.top > innerHeight / 2
      ? { bottom: `${innerHeight - box.top + 6}px` }
      : { top: `${box.bottom + 6}px` };
  return (
    <p id="meaning" popover="auto" role="status" style={{ left: across, ...down }}>
      <strong>{term}</strong> {GLOSSARY[term]}
    </p>
  );
}
