import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { surface } from "../common/canvas.ts";
import { useCell } from "../common/cell.ts";
import { Badge, SIDES } from "../compare/Compare.tsx";
import type { Parts } from "../layout/parts.ts";

type Props = Pick<Parts, "run" | "theme"> & { recent: boolean };

/** More charts than this would be too narrow to read. */
const IN_A_ROW = 4;

/** The first charts in a row, for an embedded page. */
export function Charts({ run, theme, recent }: Props): JSX.Element {
  return (
    <section class="charts" aria-label="Charts">
      {useCell(run.sides)[0]
        ?.charts.slice(0, IN_A_ROW)
        .map(({ title }, index) => (
          <div key={title} class="card">
            <h2>{title}</h2>
            <Chart {...{ run, theme, recent, index }} />
          </div>
        ))}
    </section>
  );
}

export function Chart({
  run,
  theme,
  recent,
  index,
}: Props & { index: number }): JSX.Element | null {
  const heads = useCell(run.sides).flatMap(({ charts }) => charts[index] ?? []);
  const [first, isPaired] = [heads[0], heads.length > 1];
  if (!first) return null;
  const courses = heads.map(
    ({ value, last, recent: [, lately, window] }, side) =>
      (isPaired ? `on side ${SIDES[side]} ` : "") +
      (recent
        ? `${lately} over the last ${window}`
        : `${value} so far, and ${last} at the end of the run`),
  );
  const shown = heads.map((head) => (recent ? head.recent : [head.reading, head.value]));
  return (
    <figure class="chart" title={first.help}>
      <figcaption>
        {shown.map(([reading, value], side) => (
          <strong key={side} class={reading === null ? "absent" : undefined}>
            {isPaired && <Badge side={side} />}
            {value}
          </strong>
        ))}
        <span>
          {first.caption}
          {recent && `, over the last ${first.recent[2]}`}
        </span>
        {!isPaired && !recent && first.against && (
          <span class="against">{first.against.join(" ")}</span>
        )}
      </figcaption>
      <Curve
        run={run}
        theme={theme}
        recent={recent}
        index={index}
        label={`${first.title}: ${courses.join("; ")}`}
      />
      {!isPaired && !recent && first.assumptions && <small>Dashed: {first.assumptions}</small>}
    </figure>
  );
}

function Curve({
  run,
  theme,
  recent,
  index,
  label,
}: Props & { index: number; label: string }): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    const draw = (ratio: number): undefined => {
      const [sides, plots] = [run.sides.value, run.charts.value];
      const [a, b] = sides.map(({ charts }) =>
        recent ? charts[index]?.recent[0] : charts[index]?.reading,
      );
      const plot = plots[recent ? plots.length / 2 + index : index];
      plot?.draw(canvas, ratio, theme.palette.value, sides[0]?.time ?? 0, a, b);
    };
    return surface(canvas, { draw }, [run.charts, run.sides, theme.palette]);
  }, [run, theme, recent, index]);
  return (
    <div class="curve">
      <canvas ref={ref} role="img" aria-label={label} />
    </div>
  );
}
