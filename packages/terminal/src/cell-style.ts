import type { IBufferCell } from "@xterm/headless";

const DARK = [0x2e3436, 0xcc0000, 0x4e9a06, 0xc4a000, 0x3465a4, 0x75507b, 0x06989a, 0xd3d7cf];
const BRIGHT = [0x555753, 0xef2929, 0x8ae234, 0xfce94f, 0x729fcf, 0xad7fa8, 0x34e2e2, 0xeeeeec];
const LEVELS = [0, 95, 135, 175, 215, 255];
const CUBE = LEVELS.flatMap((red) =>
  LEVELS.flatMap((green) => LEVELS.map((blue) => (red << 16) | (green << 8) | blue)),
);
const GREYS = Array.from({ length: 24 }, (_, step) => (8 + 10 * step) * 0x010101);
const PALETTE = [...DARK, ...BRIGHT, ...CUBE, ...GREYS];

/** A Chinese character is 1em wide. This widens it to two columns, so that tables and maps line up. */
const TWO_COLUMNS = "letter-spacing:calc(2ch - 1em);";

/** The CSS of one cell. It is made of numbers and fixed words, never of the game's text. */
export function styleOf(cell: IBufferCell): string {
  const width = cell.getWidth() === 2 ? TWO_COLUMNS : "";
  if (cell.isAttributeDefault()) return width;
  const brightening = cell.isBold() && cell.getFgColor() < DARK.length ? DARK.length : 0;
  const text = cell.isFgDefault() ? "var(--text)" : colour(cell.getFgColor(), cell.isFgPalette(), brightening);
  const paper = cell.isBgDefault() ? "var(--paper)" : colour(cell.getBgColor(), cell.isBgPalette(), 0);
  const lines = [cell.isUnderline() && "underline", cell.isStrikethrough() && "line-through"].filter(Boolean);
  return [
    width,
    `color:${cell.isInverse() ? paper : text};`,
    (cell.isInverse() || !cell.isBgDefault()) && `background:${cell.isInverse() ? text : paper};`,
    cell.isBold() && "font-weight:bold;",
    cell.isItalic() && "font-style:italic;",
    cell.isDim() && "opacity:0.6;",
    cell.isInvisible() && "visibility:hidden;",
    lines.length > 0 && `text-decoration:${lines.join(" ")};`,
  ]
    .filter(Boolean)
    .join("");
}

function colour(value: number, isIndex: boolean, brightening: number): string {
  return `#${(isIndex ? PALETTE[value + brightening] : value).toString(16).padStart(6, "0")}`;
}
