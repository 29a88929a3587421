// A figure that can be saved: on show, with its titles to edit, and as files.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Cell } from "../common/cell.ts";
import { pngFile, save, svgFile } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { scriptAddress } from "../engine/assets.ts";
import { messageOf } from "../engine/messages.ts";
import type { FigureStyle } from "../engine/types.ts";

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

interface Styling {
  style: FigureStyle;
  onStyle: (style: FigureStyle) => void;
}

interface ExportsProps {
  name: string;
  svg: string;
  csv?: () => string;
  styling?: Styling;
  fault: Cell<string | null>;
}

export function Exports({ name, svg, csv, styling, fault }: ExportsProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const pdf = async (): Promise<Blob> => {
    const { pdfFile }: typeof import("./pdf.ts") = await import(scriptAddress("pdf.js"));
    const { file, lacking } = await pdfFile(svg);
    fault.value = lacking ? `The PDF's font lacks “${lacking}”. SVG has every letter.` : null;
    return file;
  };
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
    <>
      <div class="actions">
        {styling && (
          <button
            type="button"
            aria-expanded={isOpen}
            title="The figure's title and labels, and its form for print"
            onClick={() => setOpen(!isOpen)}
          >
            Edit
          </button>
        )}
        {csv && button("CSV", () => new Blob([csv()], { type: "text/csv" }))}
        {button("SVG", () => svgFile(svg))}
        {button("PDF", pdf)}
        {button("PNG", () => pngFile(svg))}
      </div>
      {styling && isOpen && <StyleForm {...styling} />}
    </>
  );
}

const TEXTS = [
  ["title", "Title"],
  ["subtitle", "Subtitle"],
  ["x_label", "X label"],
  ["y_label", "Y label"],
] as const;

function StyleForm({ style, onStyle }: Styling): JSX.Element {
  const isBare = style.title === "";
  const heading = isBare ? undefined : "";
  const tick = (label: string, checked: boolean, changes: Partial<FigureStyle>): JSX.Element => (
    <label class="tick">
      <input type="checkbox" checked={checked} onChange={() => onStyle({ ...style, ...changes })} />
      {label}
    </label>
  );
  return (
    <div class="styling">
      {TEXTS.slice(isBare ? 2 : 0).map(([key, label]) => (
        <label key={key}>
          {label}
          <input
            type="text"
            placeholder="Automatic"
            autocomplete="off"
            value={style[key] ?? ""}
            onInput={({ currentTarget }) =>
              onStyle({ ...style, [key]: currentTarget.value || undefined })
            }
          />
        </label>
      ))}
      {tick("No heading", isBare, { title: heading, subtitle: heading })}
      {tick("Grey, for print", style.print, { print: !style.print })}
    </div>
  );
}
