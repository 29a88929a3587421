import type { JSX } from "preact";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { Badge } from "../compare/Compare.tsx";

/** The lab's three main results so far. Each opens its chart. */
export function Headlines({ run, layout }: Pick<AllParts, "run" | "layout">): JSX.Element {
  const [sides, open] = [useCell(run.sides), useCell(layout.chart)];
  return (
    <div class={sides.length > 1 ? "headlines paired" : "headlines"}>
      {sides[0]?.charts.map(
        ({ title, caption, help, is_headline }, index) =>
          is_headline && (
            <button
              key={title}
              type="button"
              class="plain"
              title={`${title}, ${caption}. ${help}`}
              aria-expanded={index === open}
              onClick={() => {
                layout.chart.value = index === open ? null : index;
              }}
            >
              <span>{title}</span>
              {sides.map(({ charts }, side) => (
                <strong key={side}>
                  {sides.length > 1 && <Badge side={side} />}
                  {charts[index]?.value}
                </strong>
              ))}
            </button>
          ),
      )}
    </div>
  );
}
