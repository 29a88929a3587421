import type { JSX } from "preact";
import { Badge } from "../compare/Compare.tsx";
import type { Readout } from "../engine/types.ts";

/** Every metric that the run ever has a value for. */
export function Metrics({ sides }: { sides: Readout[] }): JSX.Element {
  const isPaired = sides.length > 1;
  return (
    <section class={isPaired ? "metrics paired" : "metrics"}>
      <h3>
        Metrics so far
        {isPaired && sides.map((_, side) => <Badge key={side} side={side} />)}
      </h3>
      {sides[0]?.metrics.map(([{ key, label, help }], index) => (
        <div
          key={key}
          class="row"
          title={help}
          data-metric={key}
          hidden={!sides.some(({ metrics }) => metrics[index]?.[2])}
        >
          <span>{label}</span>
          {sides.map(({ metrics }, side) => (
            <b key={side}>{metrics[index]?.[1]}</b>
          ))}
        </div>
      ))}
    </section>
  );
}
