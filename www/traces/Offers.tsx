// The readings that a file leaves open, side by side. A click takes one.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import type { Control, Offer } from "../engine/types.ts";
import { roleOf } from "./words.ts";

type Options = [string, string][];

/** Where both have a key, the later one's value stands. */
export function merged(earlier: Options, later: Options): Options {
  return [...new Map([...earlier, ...later])];
}

function linkWith(link: string, options: Options): string {
  const fields = link.slice(link.indexOf("#") + 1).split("&");
  const kept = fields.filter((field) => !options.some(([key]) => field.startsWith(`${key}=`)));
  return `#${[...kept, ...options.map(([key, value]) => `${key}=${encodeURIComponent(value)}`)].join("&")}`;
}

/** Makes the edit that was refused again, with the options of one reading. */
function take(editor: Editor, controls: Control[], offer: Offer): Promise<boolean> {
  const { options } = offer;
  const { edit, file = editor.files.trace } = editor.asked.value ?? {};
  if (!edit) return Promise.resolve(false);
  if ("link" in edit && edit.link !== null) {
    return editor.apply({ ...edit, link: linkWith(edit.link, options) }, editor.asked.value?.file);
  }
  if (file && edit.kind === "trace") return editor.openTrace(file, merged(edit.options, options));
  const typed: Options = edit.kind === "type" ? [[edit.key, edit.text]] : [];
  if (!file || roleOf([offer]) !== "trace") {
    return editor.apply({ kind: "link", link: linkWith(editor.link, [...typed, ...options]) });
  }
  const present: Options = controls.map(({ key, text }) => [key, text]);
  return editor.openTrace(file, merged(present, [...typed, ...options]));
}

function Activity({ activity, span }: Offer): JSX.Element {
  const most = Math.max(...activity);
  const bar = (count: number, at: number): string => `M${at + 0.1} 1v${-count / most}h0.8V1z`;
  return (
    <span class="activity" aria-hidden="true">
      <svg viewBox={`0 0 ${activity.length} 1`} preserveAspectRatio="none" aria-hidden="true">
        {most > 0 && <path d={activity.map(bar).join("")} />}
      </svg>
      <span>0</span>
      <span>{most > 0 ? "contacts over time" : "no contacts"}</span>
      <span>{span}</span>
    </span>
  );
}

interface Props {
  editor: Editor;
  /** The options of the trace that is open. */
  controls?: Control[];
  onOpened?: () => void;
}

export function Offers({ editor, controls = [], onOpened }: Props): JSX.Element | null {
  const [asked, busy] = [useCell(editor.asked), useCell(editor.busy)];
  if (!asked) return null;
  const choose = async (offer: Offer): Promise<void> => {
    if (await take(editor, controls, offer)) onOpened?.();
  };
  return (
    <ul class="offers" aria-label="Ways to read the file">
      {asked.offers.map((offer) => {
        const [name, ...details] = offer.label.split(/[:;] /);
        return (
          <li key={offer.options.join()}>
            <button type="button" disabled={busy} onClick={() => choose(offer)}>
              <strong>{name}</strong>
              <span class="details">
                {details.map((detail) => (
                  <span key={detail}>{detail} </span>
                ))}
              </span>
              <span>{offer.extent}</span>
              {offer.activity.length > 0 && <Activity {...offer} />}
              <span class="take">Read it this way</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
