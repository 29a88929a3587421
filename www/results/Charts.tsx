import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Parts } from "../app/Page.tsx";
import { surface } from "../common/canvas.ts";
import { useCell } from "../common/cell.ts";
import { Badge } from "../compare/Compare.tsx";

type Props = Pick<Parts, "run" | "theme">;

export function Charts({ run, theme }: Props): JSX.Element {
  const sides = useCell(run.sides);
  const heads = sides[0]?.charts ?? [];
  return (
    <section class="charts" aria-label="Charts">
      {heads.map(({ title, caption, help, reading, value, last, against }, index) => (
        <figure key={title} class="card" title={help}>
          <figcaption>
            <h2>{title}</h2>
            {sides.length > 1 ? (
              sides.map(({ charts }, side) => (
                <p key={side} class="reading paired">
                  <Badge side={side} />
                  <strong>{charts[index]?.value}</strong>
                  <span>{side === 0 && caption}</span>
                </p>
              ))
            ) : (
              <>
                <p class="reading">
                  <strong class={reading === null ? "absent" : undefined}>{value}</strong> {caption}
                </p>
                <p class={against ? "against" : undefined}>{against?.join(" ")}</p>
              </>
            )}
          </figcaption>
          <Curve
            run={run}
            theme={theme}
            index={index}
            label={`${title}: ${value} so far, and ${last} at the end of the run`}
          />
        </figure>
      ))}
    </section>
  );
}

function Curve({
  run,
  theme,
  index,
  label,
}: Props & { index: number; label: string }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    const draw = (ratio: number): void => {
      const [a, b] = run.sides.value;
      run.charts.value[index]?.draw(
        canvas,
        ratio,
        theme.palette.value,
        a?.time ?? 0,
        a?.charts[index]?.reading,
        b?.charts[index]?.reading,
      );
    };
    return surface(canvas, { draw }, [run.charts, run.sides, theme.palette]).close;
  }, [run, theme, index]);
  return (
    <div class="curve">
      <canvas ref={ref} role="img" aria-label={label} />
    </div>
  );
}
