import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import type { Readout } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

const MOST_CHIPS = 40;

/** The style that gives an element an item's colour as `--item`. */
export function itemStyle({ items }: Readout, item: number | null): Record<string, string> {
  const colour = items.find(({ id }) => id === item)?.colour;
  return { "--item": colour === undefined ? "var(--muted)" : `var(--item-${colour})` };
}

export function itemLabel({ items }: Readout, item: number): string {
  return items.find(({ id }) => id === item)?.label ?? String(item + 1);
}

/** Scrolls the row alone, where `scrollIntoView` would move the page too. */
function revealChosen(row: HTMLElement | null): void {
  const chip = row?.querySelector<HTMLElement>("[aria-pressed=true]");
  if (!row || !chip) return;
  const across = chip.offsetLeft - row.scrollLeft;
  if (across < 0 || across + chip.offsetWidth > row.clientWidth) {
    row.scrollLeft = chip.offsetLeft - row.clientWidth / 2;
  }
}

export function ItemPicker({ run, player }: Pick<Parts, "run" | "player">): JSX.Element | null {
  const [readout, sides] = [useCell(run.readout), useCell(run.sides)];
  const chips = useRef<HTMLFieldSetElement>(null);
  useLayoutEffect(() => revealChosen(chips.current), [readout?.chosen]);
  const copies = (item: number): string =>
    sides.map(({ items }) => items.find(({ id }) => id === item)?.copies ?? 0).join(" against ");
  // The first item, alone, leaves nothing to pick. A later one is alone only for a while.
  if (readout?.items.length === 1 && readout.items[0]?.id === 0) return null;
  return (
    <fieldset
      aria-label="Items"
      class="chips"
      ref={chips}
      onWheel={(event) => event.currentTarget.scrollBy(event.deltaY, 0)}
    >
      {readout?.items.length === 0 && <span>No item is alive</span>}
      {readout && readout.items.length > MOST_CHIPS && (
        <input
          type="text"
          inputMode="numeric"
          aria-label="Item number"
          placeholder={`${readout.items.length} alive`}
          title="Type an item's number"
          onInput={({ currentTarget: { value } }) => {
            const found = readout.items.find(({ label }) => label === value.trim());
            player.pick({ item: found?.id ?? null, copy: false });
          }}
        />
      )}
      {readout?.items
        .filter(({ id }, rank) => rank < MOST_CHIPS || id === readout.chosen)
        .map(({ id, label }) => (
          <button
            key={id}
            type="button"
            aria-label={`Item ${label}`}
            aria-pressed={id === readout.chosen}
            title={`Show item ${label}. Cached copies: ${copies(id)}`}
            style={itemStyle(readout, id)}
            onClick={() => player.pick({ item: player.view.item === id ? null : id, copy: false })}
          >
            {label}
          </button>
        ))}
    </fieldset>
  );
}
