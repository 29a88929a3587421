import type { JSX } from "preact";

const PATHS = {
  play: "M8 5.5v13l10.5-6.5z",
  pause: "M7.5 5.5h2.5v13H7.5zM14 5.5h2.5v13H14z",
  step: "M6 6.5v11l8.5-5.5zM18 6v12",
  back: "M18 6.5v11L9.5 12zM6 6v12",
  pin: "M9 4h6M10 4v6l-3 4h10l-3-4V4M12 14v6.5",
  replay: "M4.5 4.5v5h5M4.8 9.5A7.7 7.7 0 1 1 5 15",
  plus: "M12 6v12M6 12h12",
  minus: "M6 12h12",
  fit: "M4.5 9V4.5H9M15 4.5h4.5V9M19.5 15v4.5H15M9 19.5H4.5V15",
  close: "m6.5 6.5 11 11m0-11-11 11",
  check: "m5 12.5 4.5 4.5L19 7.5",
  file: "M12 15V4M7.5 8.5 12 4l4.5 4.5M4.5 14.5v5h15v-5",
  dice: "M7 4h10a3 3 0 0 1 3 3v10a3 3 0 0 1-3 3H7a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3zM8.4 8.5h.2M11.9 12h.2M15.4 15.5h.2",
  link: "m9.5 14.5 5-5M11 6.5l1.3-1.3a4.6 4.6 0 0 1 6.5 6.5L17.5 13M13 17.5l-1.3 1.3a4.6 4.6 0 0 1-6.5-6.5L6.5 11",
  moon: "M19.5 14.2A8 8 0 1 1 9.8 4.5a6.9 6.9 0 0 0 9.7 9.7z",
  sun: "M12 8.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7zM12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6 7 7M17 17l1.4 1.4M5.6 18.4 7 17M17 7l1.4-1.4",
  undo: "M9 5 4.5 9.5 9 14M4.5 9.5H14a4.8 4.8 0 0 1 0 9.6h-3",
  redo: "m15 5 4.5 4.5L15 14M19.5 9.5H10a4.8 4.8 0 0 0 0 9.6h3",
  pen: "m4.5 19.5 1-4.5L16 4.5 19.5 8 9 18.5zM13.5 7l3.5 3.5",
  code: "m8.5 7.5-4.5 4.5 4.5 4.5M15.5 7.5 20 12l-4.5 4.5",
  film: "M4 5h16v14H4zM8 5v14M16 5v14M4 12h4M16 12h4",
  sides: "M3.5 5.5h7v13h-7zM13.5 5.5h7v13h-7z",
  bars: "M5 19V5M9.7 19V9.5M14.3 19v-6M19 19v-3",
  flask: "M9 4h6M10 4v5.5L5 18a1.3 1.3 0 0 0 1.1 2h11.8a1.3 1.3 0 0 0 1.1-2l-5-8.5V4M7.3 14.5h9.4",
  paper: "M6 3.5h8l4 4v13H6zM9.5 11.5h5M9.5 15.5h5",
  save: "M12 4v11M7.5 10.5 12 15l4.5-4.5M5 19.5h14",
  book: "M12 6.5C10 5 7 4.5 4 5v13c3-.5 6 0 8 1.5 2-1.5 5-2 8-1.5V5c-3-.5-6 0-8 1.5v13",
  table: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
  help: "M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17zM9.6 9.6a2.5 2.5 0 1 1 3.6 2.3c-.8.4-1.2 1-1.2 1.7M12 16.6v.1",
  phone: "M7 3.5h10v17H7zM11 17.5h2",
  screen: "M3.5 4.5h17v11h-17zM12 15.5v2M8 20.5l4-3 4 3",
  down: "m7.5 10 4.5 4.5 4.5-4.5",
  sliders: "M4.5 8h8M17.5 8h2M15 5.5v5M4.5 16h2M11.5 16h8M9 13.5v5",
  warning: "M12 4 3 19.5h18zM12 10v4.5M12 17v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  const solid = ["play", "pause", "step", "back"].includes(name);
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} fill={solid ? "currentColor" : "none"} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  class?: string;
  disabled?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, ...rest }: IconButtonProps): JSX.Element {
  return (
    <button type="button" class="plain" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
