import { FrameRecorder } from '@engine/core/inspection';
import { Pane } from 'tweakpane';
import type { Page, PanelContext, PanelOptions } from './context.js';
import { element, setText } from './dom.js';
import { FramePage } from './frame-page.js';
import { MemoryPage } from './memory-page.js';
import { ScenePage } from './scene-page.js';
import { ShaderPage } from './shader-page.js';
import { STYLE } from './style.js';

const PAGES = { Scene: ScenePage, Frame: FramePage, Shader: ShaderPage, Memory: MemoryPage };
/** By the clock, for an engine may be stopped or at rest. */
const REFRESH_MILLISECONDS = 250;

/** Shows the panel until the signal aborts. */
export function openPanel(options: PanelOptions): void {
  const { engine, canvas, container, selection, signal } = options;
  const host = element('div', 'engine-inspector');
  const root = host.attachShadow({ mode: 'open' });
  const pane = createPane(root);
  const problem = element('p', 'text problem');
  problem.setAttribute('role', 'alert');
  root.append(problem);
  (container ?? canvas.ownerDocument.body).append(host);

  const ownRecorder = engine.states.getState(FrameRecorder) ? undefined : new FrameRecorder();
  if (ownRecorder) engine.states.attach(ownRecorder);
  const context: PanelContext = {
    ...options,
    recorder: engine.states.getState(FrameRecorder) as FrameRecorder,
    select(entry) {
      selection.selected = entry;
      context.complain();
      refresh();
    },
    complain: (error = '') => setText(problem, error instanceof Error ? error.message : String(error)),
  };
  const tabs = pane.addTab({ pages: Object.keys(PAGES).map((title) => ({ title })) });
  const pages: Page[] = Object.values(PAGES).map((Type, index) => new Type(tabs.pages[index], context));

  let shown: Page | undefined;
  const show = (page: Page | undefined): void => {
    if (page !== shown) shown?.leave?.();
    shown = page;
    page?.refresh();
  };
  function refresh(): void {
    if (!container) floatOver(host, canvas);
    show(pane.expanded ? pages[tabs.pages.findIndex(({ selected }) => selected)] : undefined);
  }
  tabs.on('select', ({ index }) => show(pages[index]));
  const timer = setInterval(refresh, REFRESH_MILLISECONDS);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    show(undefined);
    if (ownRecorder) engine.states.detach(ownRecorder);
    pane.dispose();
    host.remove();
    engine.requestFrame();
  });
  refresh();
  engine.requestFrame();
}

/** Tweakpane puts its styles in the page's head. They belong in the shadow root, and stay in the head only if they were there. */
function createPane(root: ShadowRoot): Pane {
  const styles = (): Element[] => [...document.querySelectorAll('style[data-tp-style]')];
  const before = styles();
  const container = root.appendChild(element('div', ''));
  const pane = new Pane({ container, title: 'Inspector' });
  root.append(...styles().map((style) => (before.includes(style) ? style.cloneNode(true) : style)));
  root.append(element('style', '', STYLE));
  return pane;
}

function floatOver(host: HTMLElement, canvas: HTMLCanvasElement): void {
  const box = canvas.getBoundingClientRect();
  const top = Math.max(0, box.top);
  const right = Math.max(0, canvas.ownerDocument.documentElement.clientWidth - box.right);
  host.style.cssText = `position: fixed; z-index: 1000; top: ${top}px; right: ${right}px; width: min(320px, 100vw - ${right}px);
    max-height: calc(100vh - ${top}px); overflow: hidden auto`;
}
