import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { surface } from "../common/canvas.ts";
import { Cell } from "../common/cell.ts";
import type { Figure } from "../engine/types.ts";
import { drawFigure } from "../generated/driftcache.js";
import type { Parts } from "../layout/parts.ts";

export function FigureCard({
  figure,
  theme,
}: Pick<Parts, "theme"> & { figure: Figure }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  const [shown] = useState(() => new Cell(figure));
  shown.value = figure;
  useLayoutEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    const draw = (ratio: number): undefined => {
      drawFigure(shown.value, canvas, ratio, theme.palette.value);
    };
    return surface(canvas, { draw }, [shown, theme.palette]);
  }, [shown, theme]);
  const drawn = figure.series.filter(({ points }) => points.length > 0);
  return (
    <figure class="figure-card">
      <h3>{figure.title}</h3>
      <p>{figure.caption}</p>
      <div class="curve">
        <canvas ref={ref} role="img" aria-label={`${figure.y.label} against ${figure.x.label}`} />
      </div>
      <ul class="legend">
        {drawn.length === 0 && <li>This run has nothing to plot here.</li>}
        {figure.series.length > 1 &&
          drawn.map(({ label, style }) => (
            <li key={label}>
              <i class={style.toLowerCase()} />
              {label}
            </li>
          ))}
      </ul>
    </figure>
  );
}
