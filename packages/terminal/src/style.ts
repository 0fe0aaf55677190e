export const STYLE = `
.terminal { --text: #eee; --paper: #000; display: flex; flex-direction: column; position: relative; height: 100%;
  min-height: 0; overflow: clip; color: var(--text); background: var(--paper); color-scheme: dark;
  font: 1rem/1.25 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; font-variant-ligatures: none; }
.terminal [role=log] { flex: 1; min-height: 0; margin: 8px 0 8px 8px; padding-right: 8px; overflow: hidden auto;
  scrollbar-gutter: stable; overscroll-behavior: contain; white-space: pre-wrap; overflow-wrap: anywhere; }
.terminal [role=log] > * { min-height: 1.25em; }
.terminal form { display: flex; gap: 8px; padding: 8px; background: #222; }
.terminal input, .terminal button { box-sizing: border-box; min-height: 44px; padding: 0 12px; border: 1px solid #999;
  border-radius: 4px; color: inherit; background: #111; font: inherit; }
.terminal input { flex: 1; min-width: 0; }
.terminal input::placeholder { color: #aaa; }
.terminal :focus-visible { outline: 2px solid #729fcf; }
.terminal .ruler { position: absolute; width: 100ch; height: 1.25em; pointer-events: none; }
.terminal .announcer { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%);
  white-space: pre; user-select: none; }
@media (max-width: 600px) { .terminal [role=log], .terminal .ruler { font-size: 0.875rem; } }
`;
