// The ways in which a scenario leaves the page.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { encode } from "uqr";
import { Copy } from "../common/Copy.tsx";
import { Cell, useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { Desk, Open } from "../drafts/desk.ts";
import { addressWith, LONGEST_LINK, linkWith } from "../drafts/sent.ts";
import { cargo, exported } from "../engine/assets.ts";
import { addressOf, isLoopback, shareable } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import { DialogButton } from "../layout/DialogButton.tsx";
import { PARTS } from "../layout/layout.ts";
import type { DialogProps } from "../layout/parts.ts";
import type { Tutor } from "../lessons/tutor.ts";
import { hostOf } from "../traces/remote.ts";
import { inUse, namesOf } from "../traces/words.ts";
import { Contacts } from "./Contacts.tsx";

/** Beyond this a phone cannot read the code from a projector. */
const LONGEST_QR = 1000;

export function Code({ text }: { text: string }): JSX.Element {
  if (text.length > LONGEST_QR) {
    return (
      <p>
        The link is too long for a QR code: it has {text.length} characters, and a code that a hall
        can read has {LONGEST_QR}. Put the link on your course's page or in a message, or send the
        offline page. A room, under <code>driftcache serve</code>, has a short code.
      </p>
    );
  }
  const { data, size } = encode(text, { border: 3 });
  const dots = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="The link as a QR code">
      <path d={dots.join("")} />
    </svg>
  );
}

function embedding(whole: URL, shown: string[]): string {
  const address = new URL(whole);
  address.search = [address.search.slice(1), `embed=${shown.join()}`].filter(Boolean).join("&");
  const frame = document.createElement("iframe");
  Object.assign(frame, { src: address.href, title: "Driftcache", width: "960", height: "640" });
  return frame.outerHTML;
}

/** A lesson at its first step, or a challenge with no answer. */
function afresh(open: Open): Open {
  return { ...open, lesson: open.lesson && { source: open.lesson.source, index: 0, told: null } };
}

type Props = DialogProps & { tutor: Tutor; desk: Desk; link: string };

export function Share(parts: Props): JSX.Element {
  const { run, editor, tutor, desk, layout, onClose } = parts;
  const [{ own, open, refusal }] = useState(() => ({
    own: parts.link,
    open: desk.open.value,
    refusal: new Cell<string | null>(null),
  }));
  const [home, setHome] = useState("");
  const named = `&trace=${encodeURIComponent(home)}`;
  const link = hostOf(home) ? own.replace(/&trace=[^&]*/, () => named) : own;
  const [setup, fault] = [useCell(run.setup), useCell(refusal)];
  const controls =
    setup?.groups.slice(0, 2).flatMap((group) => group.controls.filter(({ idle }) => !idle)) ?? [];
  // Sliders that belong to a scheme must be free to change with it.
  const first = controls.some(({ is_bound }) => is_bound)
    ? ["sliders"]
    : controls.slice(0, 3).map(({ key }) => key);
  const [shown, setShown] = useState(["timeline", ...first]);
  const [isAfresh, setAfresh] = useState(false);
  const taught = open.lesson ? "lesson" : open.challenge && "challenge";
  const sent: [string, Open] = isAfresh ? ["", afresh(open)] : [link, open];
  const whole = addressWith(addressOf(""), ...sent);
  const [address, code] = [shareable(whole), embedding(whole, shown)];
  const hasAddress = address === whole.href;
  const fits = whole.hash.length <= LONGEST_LINK;
  const isLocal = hasAddress && (cargo !== null || isLoopback(addressOf(link)));
  const file = (label: string, name: string, make: () => Promise<Blob>): JSX.Element => {
    const keep = (): Promise<unknown> =>
      make().then(
        (content) => save(name, content),
        (fault) => {
          refusal.value = `${name} could not be made: ${messageOf(fault)}`;
        },
      );
    return (
      <button type="button" onClick={keep}>
        <Icon name="save" />
        {label}
      </button>
    );
  };
  const choice = (key: string, label: string, leavesOut = false): JSX.Element => (
    <label key={key}>
      <input
        type="checkbox"
        checked={shown.includes(key) !== leavesOut}
        onChange={() =>
          setShown(shown.includes(key) ? shown.filter((it) => it !== key) : [...shown, key])
        }
      />
      {label}
    </label>
  );
  const [trace, files] = [editor.file, setup?.files ?? []];
  const offline = async (): Promise<Blob> => {
    const place = tutor.place.value;
    const watched = place?.lesson.steps.flatMap((step) => [step, step.prediction ?? step]) ?? [];
    const links = [link, ...watched.map((it) => it.link)];
    return exported(linkWith(...sent), trace && (await run.extract(trace.name, links)));
  };
  return (
    <Dialog
      kind="sheet share"
      title="Share"
      about={`This ${taught ?? "scenario"}, ${isAfresh ? "from its start" : "at this moment"}.`}
      onClose={onClose}
    >
      <Refusal text={fault} />
      <div class="halves">
        <section>
          <h3>Link</h3>
          {taught && (
            <label>
              <input type="checkbox" checked={isAfresh} onChange={() => setAfresh(!isAfresh)} />{" "}
              {open.lesson ? "Start at the first step" : "Leave out my answer"}
            </label>
          )}
          {fits ? (
            <>
              <div class="line">
                <input type="text" readOnly aria-label="Link" value={address} />
                <Copy label="Copy link" text={() => address} refusal={refusal} />
              </div>
              {hasAddress ? (
                <Code text={address} />
              ) : (
                <p>
                  This page has no address of its own. Give the link to a command or to Python, or
                  add it to the address of a hosted page.
                </p>
              )}
            </>
          ) : (
            <p>This is too long for a link. Send the offline page, or the {taught}'s file.</p>
          )}
          {isLocal && (
            <p>
              This address works on this computer alone. To reach others, host the page or send the
              file.
            </p>
          )}
          {trace && (
            <>
              <p>
                {hostOf(home) || hostOf(setup?.trace ?? "")
                  ? "Whoever opens the link is asked before the trace is fetched."
                  : `The link names ${namesOf(files)}, and asks whoever opens it for ${files.length > 1 ? "those files" : "that file"}.${setup?.trace ? " If the trace is on the web, give its https address." : ""}`}
              </p>
              {setup?.trace && (
                <input
                  type="text"
                  aria-label="Address of the trace"
                  placeholder="https://"
                  onInput={({ currentTarget }) => setHome(currentTarget.value.trim())}
                />
              )}
            </>
          )}
        </section>
        <section>
          <h3>Files</h3>
          <p>
            The offline page is one file with the simulator
            {trace && `, the ${inUse(files)} in use`}
            {taught && `, the ${taught}`} and this scenario inside. It needs no network.
          </p>
          <div class="line">
            {file("Offline page", "driftcache.html", offline)}
            <DialogButton name="For slides" host={layout} />
          </div>
          {setup && <Contacts link={link} setup={setup} trace={trace} refusal={refusal} />}
          {hasAddress && (
            <>
              <h3>Embed</h3>
              <fieldset>
                <legend>With the stage, show</legend>
                {choice("no-results", "The results", true)}
                {PARTS.map((part) => choice(part, `The ${part}`))}
                {controls.map(({ key, label }) => choice(key, label))}
              </fieldset>
              {fits ? (
                <div class="line">
                  <input type="text" readOnly aria-label="Embedding code" value={code} />
                  <Copy label="Copy code" text={() => code} refusal={refusal} />
                </div>
              ) : (
                <p>Embed the offline page instead.</p>
              )}
            </>
          )}
        </section>
      </div>
    </Dialog>
  );
}
