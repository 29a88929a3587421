// The chosen node's latest messages, with time running down.

import type { JSX } from "preact";
import type { Sequence } from "../engine/types.ts";

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [240, 58, 20, 22, 25];

export function SequenceDiagram({ sequence }: { sequence: Sequence }): JSX.Element {
  const { lanes, arrows } = sequence;
  const x = (lane: number): number =>
    LEFT + ((WIDTH - LEFT - RIGHT) * lane) / Math.max(lanes.length - 1, 1);
  const height = TOP + ROW * (arrows.length + 0.4);
  const spoken = arrows.map(({ clock, label, lanes: [from, to] }) =>
    from === to ? `${clock} ${label}` : `${clock} ${label} from ${lanes[from]} to ${lanes[to]}`,
  );
  return (
    <section>
      <h3>Its messages</h3>
      <svg
        class="sequence"
        viewBox={`0 0 ${WIDTH} ${height}`}
        role="img"
        aria-label={spoken.join(". ") || "None so far"}
      >
        {lanes.map((name, lane) => (
          <g key={lane}>
            <text class="strong" x={x(lane)} y={12}>
              {name}
            </text>
            <path class="lane" d={`M${x(lane)} 18V${height}`} />
          </g>
        ))}
        {arrows.map(({ clock, label, lanes: [from, to], is_alarm }, row) => {
          const [y, back] = [TOP + ROW * (row + 0.8), to > from ? -6 : 6];
          return (
            <g key={row}>
              <text class="when" y={y + 3}>
                {clock}
              </text>
              {from === to ? (
                <>
                  <circle cx={x(from)} cy={y} r={is_alarm ? 4.5 : 2.5} />
                  <text class={is_alarm ? "local strong" : "local"} x={x(from) + 9} y={y + 4}>
                    {label}
                  </text>
                </>
              ) : (
                <>
                  <path
                    class="message"
                    d={`M${x(from)} ${y}H${x(to)}m${back} -3.5 ${-back} 3.5 ${back} 3.5`}
                  />
                  <text class="local" x={x(0) + 9} y={y - 5}>
                    {label}
                  </text>
                </>
              )}
            </g>
          );
        })}
      </svg>
    </section>
  );
}
