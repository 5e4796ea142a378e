export const ROW_HEIGHT = 20;
export const TREE_ROWS = 9;

/** For what Tweakpane has no control for. It is in the panel's shadow root, so it meets none of the page's styles. */
export const STYLE = /* css */ `
:host { all: initial; display: block; color-scheme: dark; --tp-blade-value-width: 180px; --tp-label-foreground-color: #c4c6cc; }
.text, .tree, .search { color: #dcdee3; font: 11px/1.5 ui-monospace, Menlo, Consolas, monospace; }
.text { margin: 0; padding: 4px 8px; white-space: pre-wrap; overflow-wrap: anywhere; }
.text:empty { display: none; }
.problem { color: #ffb4a8; background: #28292e; position: sticky; bottom: 0; }
.code { max-height: 60vh; overflow: auto; white-space: pre; background: #1b1c20; }
.search { box-sizing: border-box; width: calc(100% - 8px); margin: 4px; padding: 2px 6px; border: 0; background: #3b3d44; }
.tree { height: ${TREE_ROWS * ROW_HEIGHT}px; overflow: hidden auto; background: #1b1c20; }
.rows { box-sizing: border-box; overflow-anchor: none; }
.row { display: flex; height: ${ROW_HEIGHT}px; line-height: ${ROW_HEIGHT}px; white-space: pre; cursor: pointer; }
.row[hidden] { display: none; }
.row[aria-selected=true] { background: #2f5aa8; }
.row.culled, .detail { color: #9a9da6; }
.arrow { flex: none; width: 20px; text-align: center; }
.line { display: flex; justify-content: space-between; gap: 8px; }
.line > :last-child { flex: none; }
.heading { margin-top: 6px; font-weight: bold; }
figure { display: inline-block; box-sizing: border-box; width: 50%; margin: 0; padding: 2px; vertical-align: top; }
canvas { display: block; max-width: 100%; max-height: 140px; }
`;
