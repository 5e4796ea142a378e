import { InvalidArgumentError } from '@engine/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  InputAppState,
  InputManager,
  JoyAxisTrigger,
  JoyButtonTrigger,
  KeyTrigger,
  MouseAxisTrigger,
  MouseButtonTrigger,
  TouchAxisTrigger,
  TouchTrigger,
} from '../src/index.js';
import { createEngine } from './headless-engine.js';
import { countListeners, FakeElement, FakePage } from './support/fake-page.js';

const TPF = 0.0625;

/** A manager with these mappings, each a trigger or a list of them, on an element of a new page. */
async function setUp(mappings, options = {}) {
  const { engine, errors } = await createEngine();
  const page = new FakePage();
  const body = new FakeElement('body', page);
  const element = new FakeElement('div', body);
  const input = new InputManager({ element, ...options });
  const actions: string[] = [];
  for (const [name, triggers] of Object.entries(mappings)) {
    input.addMapping(name, ...[triggers].flat());
    input.addListener((_, pressed) => actions.push(`${name} ${pressed ? 'down' : 'up'}`), name);
  }
  engine.states.attach(input);
  /** Runs a frame, and returns the presses and releases since the last call. */
  const frame = () => {
    engine.renderFrame(TPF);
    return actions.splice(0);
  };
  frame();
  return {
    ...{ engine, errors, page, body, element, input, frame },
    down: (code, fields = {}) => body.send('keydown', { code, ...fields }),
    up: (code) => body.send('keyup', { code }),
    mouse: (type, buttons, clientX = 0, clientY = 0, fields = {}) =>
      element.send(`pointer${type}`, { pointerType: 'mouse', buttons, clientX, clientY, ...fields }),
    finger: (type, pointerId, clientX = 0, clientY = 0) =>
      element.send(`pointer${type}`, { pointerType: 'touch', pointerId, clientX, clientY }),
  };
}

describe('mappings', () => {
  test('a press, a hold and a release each show for their frames', async () => {
    const { input, frame, down, up } = await setUp({ Jump: 'Space' });
    const read = () => [
      frame(),
      input.isPressed('Jump'),
      input.wasPressed('Jump'),
      input.wasReleased('Jump'),
      input.getAnalog('Jump'),
    ];
    down('Space');
    expect(input.isPressed('Jump')).toBe(false);
    expect(read()).toEqual([['Jump down'], true, true, false, TPF]);
    down('Space', { repeat: true });
    expect(read()).toEqual([[], true, false, false, TPF]);
    up('Space');
    expect(read()).toEqual([['Jump up'], false, false, true, 0]);
    expect(read()).toEqual([[], false, false, false, 0]);
  });

  test('taps between two frames are all told, in order, and count for one frame', async () => {
    const { input, frame, down, up } = await setUp({ A: 'KeyA', B: 'KeyB' });
    for (const code of ['KeyB', 'KeyA', 'KeyB']) for (const send of [down, up]) send(code);
    expect(frame()).toEqual(['B down', 'B up', 'A down', 'A up', 'B down', 'B up']);
    expect([input.getLevel('B'), input.isPressed('B')]).toEqual([1, false]);
    frame();
    expect(input.getLevel('B')).toBe(0);
  });

  test('a name is held while any of its triggers is, and a trigger may serve two names', async () => {
    const { input, frame, down, up } = await setUp({
      Left: ['KeyA', 'ArrowLeft'],
      Right: 'KeyD',
      Any: ['KeyA', 'KeyD'],
    });
    down('KeyA');
    down('ArrowLeft');
    expect([frame(), input.getAxis('Left', 'Right')]).toEqual([['Left down', 'Any down'], -1]);
    down('KeyD');
    up('KeyA');
    expect([frame(), input.getAxis('Left', 'Right')]).toEqual([['Right down'], 0]);
  });

  test('an analog listener is told in each held frame, until it is removed', async () => {
    const { input, frame, down } = await setUp({ Go: 'KeyW' });
    const onAnalog = vi.fn();
    const remove = input.addListener({ onAnalog }, 'Go');
    frame();
    down('KeyW');
    frame();
    frame();
    remove();
    frame();
    expect(onAnalog.mock.calls).toEqual([
      ['Go', TPF, TPF],
      ['Go', TPF, TPF],
    ]);
  });

  test('deleting a held trigger releases its name, which keeps its listeners', async () => {
    const { input, frame, down } = await setUp({ Go: ['KeyW', 'ArrowUp'] });
    down('KeyW');
    frame();
    input.deleteTrigger('Go', new KeyTrigger('KeyW'));
    expect(frame()).toEqual(['Go up']);
    down('ArrowUp');
    expect(frame()).toEqual(['Go down']);
    input.deleteMapping('Go');
    expect([input.hasMapping('Go'), down('ArrowUp', { repeat: true }) && frame()]).toEqual([false, []]);
  });

  test('a listener that throws is reported, and costs the others nothing', async () => {
    const { input, errors, frame, down, up } = await setUp({ A: 'KeyA', B: 'KeyB' });
    const failure = new Error('Oops.');
    input.addListener((_, pressed) => {
      if (pressed) throw failure;
    }, 'A');
    down('KeyA');
    down('KeyB');
    up('KeyA');
    expect(frame()).toEqual(['A down', 'B down', 'A up']);
    expect(errors.map((error) => error.cause ?? error)).toEqual([failure]);
  });

  test('every listener that fails is reported, also an async one', async () => {
    const { input, errors, frame, down } = await setUp({ A: 'KeyA' });
    for (const message of ['first', 'second']) {
      input.addListener(() => {
        throw new Error(message);
      }, 'A');
    }
    input.addListener(() => Promise.reject(new Error('async')), 'A');
    down('KeyA');
    frame();
    await null;
    expect(errors.map(({ message }) => message)).toEqual(['first', 'second', 'async']);
  });

  test.each([
    [() => new InputManager().addMapping('Jump', 'Space').isPressed('jump'), /"jump".*exist: Jump/],
    [() => new KeyTrigger('w'), /"w" is not a key's code/],
    [() => new KeyTrigger('Shift'), /ShiftLeft/],
    [() => new MouseButtonTrigger(0), /mouse button/],
    [() => new MouseAxisTrigger('X', { during: 'left' }), /during/],
    [() => new TouchAxisTrigger('Z'), /touch axis/],
    [() => new JoyButtonTrigger(-1), /button/],
    [() => new JoyAxisTrigger(0, { joyId: Number.NaN }), /joyId/],
    [() => new InputManager({ axisDeadZone: 1 }), /axisDeadZone/],
  ])('bad input is a named error: %#', (attempt, message) => {
    expect(attempt).toThrow(InvalidArgumentError);
    expect(attempt).toThrow(message);
  });
});

describe('the keyboard', () => {
  test('only mapped keys are taken from the browser', async () => {
    const { down } = await setUp({ Jump: 'Space' });
    expect([down('Space'), down('Tab')]).toEqual([true, false]);
  });

  test('keys for a field, and those that work a button, are left alone', async () => {
    const { body } = await setUp({ Go: ['KeyW', 'Space'] });
    const taken = (tag, code, fields = {}) =>
      Object.assign(new FakeElement(tag, body), fields).send('keydown', { code });
    for (const tag of ['input', 'textarea', 'select']) expect(taken(tag, 'KeyW')).toBe(false);
    expect(taken('p', 'KeyW', { isContentEditable: true })).toBe(false);
    expect(body.send('keydown', { code: 'KeyW', isComposing: true })).toBe(false);
    expect([taken('button', 'Space'), taken('button', 'KeyW')]).toEqual([false, true]);
  });

  test('a shortcut is left alone unless its modifier is mapped', async () => {
    const { input, down } = await setUp({ Back: 'KeyS' });
    const taken = () => ['ctrlKey', 'metaKey', 'altKey', 'shiftKey'].map((key) => down('KeyS', { [key]: true }));
    expect(taken()).toEqual([false, false, false, true]);
    input.addMapping('Crouch', 'ControlLeft');
    expect(taken()).toEqual([true, false, false, true]);
  });

  test('with `Focus`, a press counts only in the element, and its release anywhere', async () => {
    const { element, body, frame, down } = await setUp({ Go: 'KeyW' }, { keys: 'Focus' });
    down('KeyW');
    expect(frame()).toEqual([]);
    element.send('keydown', { code: 'KeyW' });
    new FakeElement('input', body).send('keyup', { code: 'KeyW' });
    expect(frame()).toEqual(['Go down', 'Go up']);
  });

  test('letting go of Command releases the keys, but not the mouse', async () => {
    const { frame, down, up, mouse } = await setUp({ Go: 'KeyW', Fire: new MouseButtonTrigger('Left') });
    down('KeyW');
    mouse('down', 1);
    frame();
    up('MetaLeft');
    expect(frame()).toEqual(['Go up']);
  });

  test("key events without a code, as a form's autofill sends them, are passed over", async () => {
    const { body, frame, down } = await setUp({ Go: 'KeyW' });
    down('KeyW');
    for (const type of ['keydown', 'keyup']) new FakeElement('input', body).send(type);
    // Node throws a listener's error in the next tick, which would fail the run.
    await new Promise((resolve) => setImmediate(resolve));
    expect(frame()).toEqual(['Go down']);
  });
});

describe('the mouse', () => {
  test.each([
    ['Left', 1],
    ['Right', 2],
    ['Middle', 4],
    ['Back', 8],
    ['Forward', 16],
  ])('%s is bit %i of `buttons`', async (name, bit) => {
    const names = ['Left', 'Middle', 'Right', 'Back', 'Forward'];
    const { frame, mouse } = await setUp(Object.fromEntries(names.map((each) => [each, new MouseButtonTrigger(each)])));
    mouse('down', bit);
    mouse('cancel', 0);
    expect(frame()).toEqual([`${name} down`, `${name} up`]);
  });

  test('a second button comes as a move, but a drag that began elsewhere presses nothing', async () => {
    const { frame, mouse } = await setUp({ Aim: new MouseButtonTrigger('Right') });
    mouse('move', 2);
    expect(frame()).toEqual([]);
    mouse('down', 1);
    mouse('move', 3);
    mouse('move', 1);
    expect(frame()).toEqual(['Aim down', 'Aim up']);
  });

  test('500 pixels count as 1, with y upward, and each direction adds up for one frame', async () => {
    const { input, element, frame, mouse } = await setUp({
      Right: new MouseAxisTrigger('X'),
      Left: new MouseAxisTrigger('X', { negative: true }),
      Up: new MouseAxisTrigger('Y'),
    });
    const amounts = () => ['Right', 'Left', 'Up'].map((name) => input.getAnalog(name));
    for (const [x, y] of [
      [100, 500],
      [225, 500],
      [350, 0],
      [225, 0],
    ])
      mouse('move', 0, x, y);
    expect(frame()).toEqual(['Right down', 'Right up', 'Left down', 'Left up', 'Up down', 'Up up']);
    expect(amounts()).toEqual([0.5, 0.25, 1]);
    // Coming back in at another place is no movement.
    element.send('pointerout');
    mouse('move', 0, 900, 0);
    expect([frame(), amounts()]).toEqual([[], [0, 0, 0]]);
  });

  test('`during` counts only a drag, and two triggers that see one movement count it once', async () => {
    const drag = new MouseAxisTrigger('X', { during: 'Left' });
    const { input, frame, mouse } = await setUp({ Drag: drag, Either: [drag, new MouseAxisTrigger('X')] });
    mouse('move', 0, 0);
    mouse('move', 0, 250);
    mouse('down', 1, 250);
    mouse('move', 1, 375);
    frame();
    expect([input.getAnalog('Drag'), input.getAnalog('Either')]).toEqual([0.25, 0.75]);
  });

  test('the wheel counts pixels, lines and pages, and scrolls the page in a direction that is not mapped', async () => {
    const { input, element, frame } = await setUp({ Away: new MouseAxisTrigger('Wheel') });
    for (const [deltaMode, pixels] of [
      [0, 2],
      [1, 64],
      [2, 800],
    ]) {
      expect(element.send('wheel', { deltaY: -2, deltaMode })).toBe(true);
      frame();
      expect(input.getAnalog('Away')).toBe(pixels / 500);
    }
    expect(element.send('wheel', { deltaY: 2, deltaMode: 0 })).toBe(false);
  });

  test('canvases inside the element count, and capture a real pointer; other children do not', async () => {
    const { element, frame } = await setUp({ Fire: new MouseButtonTrigger('Left') });
    const [button, canvas] = ['button', 'canvas'].map((tag) => new FakeElement(tag, element));
    const press = { pointerType: 'pen', pointerId: 7, buttons: 1, isTrusted: true };
    button.send('pointerdown', press);
    expect(frame()).toEqual([]);
    canvas.send('pointerdown', press);
    expect([frame(), button.captured, canvas.captured]).toEqual([['Fire down'], [], [7]]);
  });

  test('the context menu is taken only once the right button is mapped', async () => {
    const { input, element } = await setUp({ Right: new MouseAxisTrigger('X') });
    expect(element.send('contextmenu')).toBe(false);
    input.addMapping('Pan', new MouseAxisTrigger('X', { during: 'Right' }));
    expect(element.send('contextmenu')).toBe(true);
  });

  test('a click locks the pointer where that is wanted and allowed, and then `movementX` counts', async () => {
    const { input, page, element, frame, mouse } = await setUp({
      Turn: new MouseAxisTrigger('X', { during: 'PointerLock' }),
    });
    const locksOn = (pointerType) => {
      element.send('click', { pointerType });
      return input.pointerLocked;
    };
    expect(locksOn('mouse')).toBe(false);
    input.pointerLock = page.refusesLock = true;
    expect(locksOn('mouse')).toBe(false);
    page.refusesLock = false;
    expect([locksOn('touch'), locksOn('mouse')]).toEqual([false, true]);
    mouse('move', 0, 0, 0, { movementX: 250, movementY: 0 });
    frame();
    expect(input.getAnalog('Turn')).toBe(0.5);
    input.pointerLock = false;
    expect(page.pointerLockElement).toBeNull();
  });
});

describe('touch', () => {
  test('it is held from the first finger to the last', async () => {
    const { frame, finger } = await setUp({ Touch: new TouchTrigger(), Fire: new MouseButtonTrigger('Left') });
    finger('down', 1);
    finger('down', 2);
    finger('up', 1);
    expect(frame()).toEqual(['Touch down']);
    finger('cancel', 2);
    expect(frame()).toEqual(['Touch up']);
  });

  test('one finger drags; two pan by their centre, and pinch by the logarithm of their ratio', async () => {
    const axes = ['X', 'Y', 'PanX', 'Pinch'];
    const { input, frame, finger } = await setUp(
      Object.fromEntries(axes.map((axis) => [axis, new TouchAxisTrigger(axis)])),
    );
    const amounts = () => frame() && axes.map((axis) => input.getAnalog(axis));
    finger('down', 1, 0, 250);
    finger('move', 1, 125, 0);
    finger('move', 9, 500, 0);
    expect(amounts()).toEqual([0.25, 0.5, 0, 0]);
    finger('down', 2, 250, 0);
    finger('move', 2, 500, 0);
    expect(amounts()).toEqual([0, 0, 0.25, Math.log(3)]);
  });

  test('the page scrolls unless touch is mapped', async () => {
    const { input, element } = await setUp({ Go: 'KeyW' });
    expect(element.send('touchmove')).toBe(false);
    input.addMapping('Go', new TouchTrigger());
    expect(element.send('touchmove')).toBe(true);
  });
});

describe('gamepads', () => {
  function plugIn(getGamepads) {
    vi.stubGlobal('navigator', { getGamepads });
    onTestFinished(() => void vi.unstubAllGlobals());
  }

  test('a stick is scaled beyond its dead zone, and is pressed beyond half way', async () => {
    const pad = { index: 0, axes: [0], buttons: [] };
    plugIn(() => [pad]);
    const mappings = {
      Left: new JoyAxisTrigger(0, { negative: true }),
      Right: new JoyAxisTrigger(0),
      None: new JoyAxisTrigger(5),
    };
    const { input, frame } = await setUp(mappings, { axisDeadZone: 0.25 });
    const push = (value) => {
      pad.axes[0] = value;
      return [frame(), input.getAxis('Left', 'Right')];
    };
    expect(push(0.2)).toEqual([[], 0]);
    expect(push(0.625)).toEqual([[], 0.5]);
    expect(input.getAnalog('Right')).toBe(0.5 * TPF);
    expect(push(1)).toEqual([['Right down'], 1]);
    const [actions, axis] = push(-1);
    expect([actions.sort(), axis]).toEqual([['Left down', 'Right up'], -1]);
  });

  test('a button follows any gamepad unless one is named, and is released when that is unplugged', async () => {
    const pad = (index, value) => ({ index, axes: [], buttons: [{ value }] });
    const pads = [null, pad(1, 0.25), pad(2, 1)];
    plugIn(() => pads);
    const { input, frame } = await setUp({ Any: new JoyButtonTrigger(0), One: new JoyButtonTrigger(0, { joyId: 1 }) });
    expect([input.getLevel('Any'), input.getLevel('One')]).toEqual([1, 0.25]);
    pads[2] = null;
    expect(frame()).toEqual(['Any up']);
  });

  test('where gamepads are forbidden, they are asked for once and keys still work', async () => {
    const getGamepads = vi.fn(() => {
      throw new DOMException('Not allowed.', 'SecurityError');
    });
    plugIn(getGamepads);
    const { errors, frame, down } = await setUp({ Jump: ['Space', new JoyButtonTrigger(0)] });
    down('Space');
    expect([frame(), errors, getGamepads.mock.calls.length]).toEqual([['Jump down'], [], 1]);
  });
});

describe('letting go', () => {
  test("losing the window's focus releases everything", async () => {
    const { page, frame, down, mouse, finger } = await setUp({
      Go: 'KeyW',
      Fire: new MouseButtonTrigger('Left'),
      Touch: new TouchTrigger(),
    });
    down('KeyW');
    mouse('down', 1);
    finger('down', 1);
    frame();
    page.defaultView.dispatchEvent(new Event('blur'));
    mouse('move', 1);
    expect(frame().sort()).toEqual(['Fire up', 'Go up', 'Touch up']);
  });

  test.each([
    ['disabling', ({ input }) => Object.assign(input, { enabled: false })],
    ['detaching', ({ engine, input }) => engine.states.detach(input)],
  ])('%s releases what is held at once, and removes every listener', async (_, end) => {
    const all = await setUp({ Go: 'KeyW' });
    const { input, page, element, frame, down } = all;
    const listeners = () => countListeners(page, page.defaultView, element);
    down('KeyW');
    frame();
    expect(listeners()).toBeGreaterThan(0);
    end(all);
    expect([input.isPressed('Go'), listeners(), frame()]).toEqual([false, 0, ['Go up']]);
  });

  test('a listener may disable its own manager, and enabling it starts afresh', async () => {
    const { input, frame, down } = await setUp({ Menu: 'Escape', Go: 'KeyW' });
    input.addListener(() => Object.assign(input, { enabled: false }), 'Menu');
    down('Escape');
    down('KeyW');
    expect(frame()).toEqual(['Menu down', 'Menu up']);
    input.enabled = true;
    expect(frame()).toEqual([]);
    down('KeyW');
    expect(frame()).toEqual(['Go down']);
  });

  test("a state's own manager listens only while the state is enabled", async () => {
    const { engine, element, frame, down } = await setUp({});
    const state = new InputAppState({ element });
    state.input.addMapping('Go', 'KeyW');
    engine.states.attach(state);
    frame();
    down('KeyW');
    frame();
    expect(state.input.isPressed('Go')).toBe(true);
    state.enabled = false;
    expect([state.input.isPressed('Go'), down('KeyW')]).toEqual([false, false]);
  });
});
