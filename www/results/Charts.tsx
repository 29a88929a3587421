import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Parts } from "../app/Page.tsx";
import { surface } from "../common/canvas.ts";
import { useCell } from "../common/cell.ts";
import { Badge, SIDES } from "../compare/Compare.tsx";

type Props = Pick<Parts, "run" | "theme">;

/** Every chart in a row, for an embedded page. */
export function Charts({ run, theme }: Props): JSX.Element {
  return (
    <section class="charts" aria-label="Charts">
      {useCell(run.sides)[0]?.charts.map(({ title }, index) => (
        <div key={title} class="card">
          <h2>{title}</h2>
          <Chart run={run} theme={theme} index={index} />
        </div>
      ))}
    </section>
  );
}

export function Chart({ run, theme, index }: Props & { index: number }): JSX.Element | null {
  const heads = useCell(run.sides).flatMap(({ charts }) => charts[index] ?? []);
  const [first, isPaired] = [heads[0], heads.length > 1];
  if (!first) return null;
  const courses = heads.map(
    ({ value, last }, side) =>
      `${isPaired ? `on side ${SIDES[side]} ` : ""}${value} so far, and ${last} at the end of the run`,
  );
  return (
    <figure class="chart" title={first.help}>
      <figcaption>
        {heads.map(({ reading, value }, side) => (
          <strong key={side} class={reading === null ? "absent" : undefined}>
            {isPaired && <Badge side={side} />}
            {value}
          </strong>
        ))}
        <span>{first.caption}</span>
        {!isPaired && first.against && <span class="against">{first.against.join(" ")}</span>}
      </figcaption>
      <Curve
        run={run}
        theme={theme}
        index={index}
        label={`${first.title}: ${courses.join("; ")}`}
      />
    </figure>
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
