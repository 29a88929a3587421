// What the Experiments and Papers views share.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Cell, useCell } from "../common/cell.ts";
import { pngFile, save, svgFile } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import { messageOf } from "../engine/messages.ts";
import type { Pool } from "../engine/pool.ts";

export const counted = (count: number): string => count.toLocaleString("en");

interface WorkingProps {
  done: number;
  runs: number;
  /** Whether `runs` is an estimate. */
  isRough?: boolean;
  onCancel: () => void;
}

export function Working({ done, runs, isRough, onCancel }: WorkingProps): JSX.Element {
  return (
    <div class="working">
      <label>
        {counted(done)} of {isRough && "about "}
        {counted(runs)} runs
        <progress value={done} max={runs} />
      </label>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

export function Fault({ pool }: { pool: Pool }): JSX.Element {
  return <Refusal text={useCell(pool.fault)} />;
}

/** The markup is the simulator's own, which escapes every text in it. */
export function Drawing(props: { svg: string; onPoint?: (point: number) => void }): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const { svg, onPoint } = props;
  useLayoutEffect(() => {
    const drawn = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    ref.current?.replaceChildren(drawn);
  }, [svg]);
  useLayoutEffect(() => {
    if (!ref.current) return;
    // Not a click, which is lost if the figure is redrawn while the button is down.
    ref.current.onpointerup = ({ target, button }) => {
      const point = (target as Element).closest("[data-point]")?.getAttribute("data-point");
      if (point && button === 0) onPoint?.(Number(point));
    };
  }, [onPoint]);
  return <div ref={ref} class="drawing" />;
}

interface ExportsProps {
  name: string;
  svg: string;
  csv?: () => string;
  fault: Cell<string | null>;
}

export function Exports({ name, svg, csv, fault }: ExportsProps): JSX.Element {
  const button = (type: string, make: () => Blob | Promise<Blob>): JSX.Element => {
    const download = async (): Promise<void> => {
      try {
        save(`${name}.${type.toLowerCase()}`, await make());
      } catch (cause) {
        fault.value = `The ${type} could not be made: ${messageOf(cause)}`;
      }
    };
    return (
      <button type="button" title={`Save as ${type}`} onClick={download}>
        <Icon name="save" />
        {type}
      </button>
    );
  };
  return (
    <div class="actions">
      {csv && button("CSV", () => new Blob([csv()], { type: "text/csv" }))}
      {button("SVG", () => svgFile(svg))}
      {button("PNG", () => pngFile(svg))}
    </div>
  );
}
